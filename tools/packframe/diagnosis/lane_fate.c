#include "diagnosis/lane_fate.h"

bool nth_lane_order(uint32_t index, uint32_t columns, uint32_t lanes, uint32_t order[]) {
    /* Each digit of the number says by how much one column's lane differs from its own. */
    uint32_t taken = 0;
    for (uint32_t column = 0; column < columns; column++) {
        order[column] = (column + index) % lanes;
        index /= lanes;
        taken |= 1U << order[column];
    }
    return index == 0 && count_bits(taken) == columns;
}

/* Divides the offsets, taking `origin` as on time, and returns how many lanes that leaves delayed.
 * A slip is less than a word either way, and lanes with the same word boundary slipped alike: the
 * bits of `early` say which boundaries did so backwards. */
static unsigned divide_offsets(const struct lane_fate *fates, const pf_link_shape *shape,
                               int32_t origin, uint32_t early, struct columns *columns) {
    const int32_t word_bits = (int32_t)shape->word_bits;
    columns->slipped = 0;
    columns->delayed = 0;
    for (uint32_t column = 0; column < column_count(shape); column++) {
        if (!has_column(columns->live, column)) {
            continue;
        }

        const int32_t phase = floor_remainder(fates[column].offset, word_bits);
        columns->slips[column] = (early >> phase & 1) != 0 ? phase - word_bits : phase;
        columns->delays[column] =
            (fates[column].offset - columns->slips[column] - origin) / word_bits;
        columns->slipped |= (uint32_t)(phase != 0) << column;
        columns->delayed |= (uint32_t)(columns->delays[column] != 0) << column;
    }
    return count_bits(columns->delayed);
}

/* The boundaries, other than the right one, at which some lane comes just before `origin`. */
static uint32_t boundaries_before(const struct lane_fate *fates, const pf_link_shape *shape,
                                  uint32_t live, int32_t origin) {
    const int32_t word_bits = (int32_t)shape->word_bits;
    int votes[32] = {0};
    for (uint32_t column = 0; column < column_count(shape); column++) {
        if (has_column(live, column)) {
            votes[floor_remainder(fates[column].offset, word_bits)] +=
                fates[column].offset < origin ? 1 : -1;
        }
    }

    uint32_t early = 0;
    for (int32_t phase = 1; phase < word_bits; phase++) {
        early |= (uint32_t)(votes[phase] > 0) << phase;
    }
    return early;
}

/* Offsets have no zero of their own, so it is put where the fewest lanes are delayed. */
static void find_slips_and_delays(const struct lane_fate *fates, const pf_link_shape *shape,
                                  struct columns *columns) {
    const int32_t word_bits = (int32_t)shape->word_bits;
    struct columns trial = *columns;
    unsigned least = UINT32_MAX;
    for (uint32_t i = 0; i < 2 * column_count(shape); i++) {
        /* The word boundaries on either side of each lane. */
        const int32_t offset = fates[i / 2].offset;
        const int32_t origin =
            offset - floor_remainder(offset, word_bits) + (int32_t)(i % 2) * word_bits;

        const uint32_t early = boundaries_before(fates, shape, columns->live, origin);
        const unsigned delayed = divide_offsets(fates, shape, origin, early, &trial);
        if (delayed < least) {
            least = delayed;
            *columns = trial;
        }
    }
}

struct columns sort_columns(const struct lane_fate *fates, const pf_link_shape *shape) {
    struct columns columns = {0};
    for (uint32_t column = 0; column < column_count(shape); column++) {
        const struct lane_fate *fate = &fates[column];
        columns.live |= (uint32_t)!fate->stuck << column;
        columns.stuck |= (uint32_t)fate->stuck << column;
        columns.inverted |= (uint32_t)(fate->inverted && !fate->stuck) << column;

        const bool follows_in_link = column % shape->lanes != 0;
        if (follows_in_link && fate->lane < fates[column - 1].lane) {
            columns.disordered_links |= 1U << column / shape->lanes;
        }
    }

    for (uint32_t link = 0; link < shape->links; link++) {
        if ((columns.live & columns_of_link(shape, link)) == 0) {
            columns.dead_links |= 1U << link;
            columns.stuck &= ~columns_of_link(shape, link);
        }
    }

    find_slips_and_delays(fates, shape, &columns);
    return columns;
}
