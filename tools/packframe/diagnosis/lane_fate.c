#include "diagnosis/lane_fate.h"

#include <stdlib.h>

/* A set of columns has a bit for each. */
struct columns {
    uint32_t live; /* not stuck */
    uint32_t inverted, slipped, delayed;
    uint32_t disordered_links, dead_links; /* these two have a bit for each link */
    uint32_t stuck;                        /* outside a dead link */

    /* How each column's offset divides into bits of slip and words of delay. */
    int32_t slips[PF_MAX_BUFFERS], delays[PF_MAX_BUFFERS];
};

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

static uint32_t column_count(const pf_link_shape *shape) {
    return shape->links * shape->lanes;
}

static uint32_t columns_of_link(const pf_link_shape *shape, uint32_t link) {
    return ((1U << shape->lanes) - 1) << link * shape->lanes;
}

static bool has_column(uint32_t set, uint32_t column) {
    return (set >> column & 1) != 0;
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

static struct columns sort_columns(const struct lane_fate *fates, const pf_link_shape *shape) {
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

kind_set kinds_of_fates(const struct lane_fate *fates, const pf_link_shape *shape) {
    const struct columns columns = sort_columns(fates, shape);
    return (columns.inverted != 0 ? KIND(INVERTED) : 0) | (columns.slipped != 0 ? KIND(SLIP) : 0) |
           (columns.delayed != 0 ? KIND(LANE_DELAY) : 0) |
           (columns.disordered_links != 0 ? KIND(LANE_ORDER) : 0) |
           (columns.dead_links != 0 ? KIND(MISSING_LANES) : 0) |
           (columns.stuck != 0 ? KIND(STUCK_BIT) : 0);
}

/* "lane 1", "lanes 0 and 1", "lanes 0, 1 and 3". */
static struct phrase list_lanes(uint32_t lanes) {
    struct phrase list = phrase_of("lane%s", plural_s(count_bits(lanes)));
    const char *separator = " ";
    for (uint32_t lane = 0; lanes >> lane != 0; lane++) {
        if (has_column(lanes, lane)) {
            list = phrase_of("%s%s%u", list.text, separator, lane);
            separator = count_bits(lanes >> (lane + 1)) > 1 ? ", " : " and ";
        }
    }
    return list;
}

/* Such as "link 1 lane 2 is", "lanes 0 and 1 are" or "every lane is". */
static struct phrase columns_are(uint32_t set, const pf_link_shape *shape) {
    const uint32_t whole_link = columns_of_link(shape, 0);
    const uint32_t of_link_0 = set & whole_link;
    const uint32_t of_link_1 = set >> shape->lanes;
    const char *verb = count_bits(set) == 1 ? "is" : "are";

    if (count_bits(set) == column_count(shape) && column_count(shape) > 1) {
        return phrase_of("every lane is");
    }
    if (shape->links == 1) {
        return phrase_of("%s %s", list_lanes(set).text, verb);
    }
    if (of_link_0 == of_link_1) {
        return phrase_of("on both links, %s %s", list_lanes(of_link_0).text,
                         count_bits(of_link_0) == 1 ? "is" : "are");
    }
    if (of_link_0 != 0 && of_link_1 != 0) {
        return phrase_of("link 0 %s and link 1 %s are", list_lanes(of_link_0).text,
                         list_lanes(of_link_1).text);
    }

    const uint32_t lanes = of_link_0 | of_link_1;
    if (lanes == whole_link) {
        return phrase_of("all of link %d is", of_link_1 != 0);
    }
    return phrase_of("link %d %s %s", of_link_1 != 0, list_lanes(lanes).text, verb);
}

/* Takes out of `set` its first column and all others that have the same amount. */
static uint32_t take_alike(uint32_t *set, const int32_t amounts[], int32_t *amount) {
    uint32_t alike = 0;
    for (uint32_t column = 0; *set >> column != 0; column++) {
        if (has_column(*set, column) && (alike == 0 || amounts[column] == *amount)) {
            *amount = amounts[column];
            alike |= 1U << column;
        }
    }
    *set &= ~alike;
    return alike;
}

static void describe_slips(const struct columns *columns, const pf_link_shape *shape,
                           struct explanation *explanation) {
    for (uint32_t left = columns->slipped; left != 0;) {
        int32_t slip = 0;
        const uint32_t alike = take_alike(&left, columns->slips, &slip);
        const unsigned bits = (unsigned)abs(slip);

        /* Data that is late means words that start early. */
        struct phrase text =
            phrase_of("%s slipped: the words start %u bit%s %s", columns_are(alike, shape).text,
                      bits, plural_s(bits), slip > 0 ? "early" : "late");

        const bool counted_from_clock_edge = (shape->flags & PF_SHAPE_CLOCK_LANE) != 0 && slip == 2;
        if (alike == columns->live && counted_from_clock_edge) {
            text = phrase_of("%s; a word starts two bits after the clock's rising edge", text.text);
        }
        explanation_add(explanation, MISTAKE_SLIP, text);
    }
}

static void describe_delays(const struct columns *columns, const pf_link_shape *shape,
                            struct explanation *explanation) {
    for (uint32_t left = columns->delayed; left != 0;) {
        int32_t delay = 0;
        const uint32_t alike = take_alike(&left, columns->delays, &delay);
        const unsigned words = (unsigned)abs(delay);
        explanation_add(explanation, MISTAKE_LANE_DELAY,
                        phrase_of("%s %u clock%s %s", columns_are(alike, shape).text, words,
                                  plural_s(words), delay > 0 ? "late" : "early"));
    }
}

/* `fates` are those of one link. */
static struct phrase describe_order(const struct lane_fate *fates, uint32_t lanes) {
    uint32_t moved = 0;
    struct phrase order = phrase_of("the lanes are in the order");
    for (uint32_t column = 0; column < lanes; column++) {
        moved |= (uint32_t)(fates[column].lane != column) << column;
        order = phrase_of("%s%s %u", order.text, column > 0 ? "," : "", fates[column].lane);
    }
    return count_bits(moved) == 2 ? phrase_of("%s are swapped", list_lanes(moved).text) : order;
}

static void describe_link_faults(const struct lane_fate *fates, const struct columns *columns,
                                 const pf_link_shape *shape, struct explanation *explanation) {
    for (uint32_t link = 0; link < shape->links; link++) {
        if (has_column(columns->disordered_links, link)) {
            struct phrase text = describe_order(fates + (size_t)link * shape->lanes, shape->lanes);
            if (shape->links > 1) {
                text = phrase_of("on link %u, %s", link, text.text);
            }
            explanation_add(explanation, MISTAKE_LANE_ORDER, text);
        }
        if (has_column(columns->dead_links, link)) {
            explanation_add(explanation, MISTAKE_MISSING_LANES,
                            phrase_of("one link of two: link %u carries nothing", link));
        }
    }
}

static struct phrase describe_level(uint32_t word, const pf_link_shape *shape) {
    if (word == 0 || word == (1U << shape->word_bits) - 1) {
        return phrase_of("%d", word != 0);
    }
    return phrase_of("the word %02X", word);
}

void describe_fates(const struct lane_fate *fates, const pf_link_shape *shape,
                    struct explanation *explanation) {
    const struct columns columns = sort_columns(fates, shape);
    if (columns.inverted != 0) {
        explanation_add(explanation, MISTAKE_INVERTED,
                        phrase_of("%s inverted: P and N are swapped",
                                  columns_are(columns.inverted, shape).text));
    }
    describe_slips(&columns, shape, explanation);
    describe_delays(&columns, shape, explanation);
    describe_link_faults(fates, &columns, shape, explanation);

    for (uint32_t column = 0; column < column_count(shape); column++) {
        if (has_column(columns.stuck, column)) {
            explanation_add(explanation, MISTAKE_STUCK_BIT,
                            phrase_of("%s stuck at %s", columns_are(1U << column, shape).text,
                                      describe_level(fates[column].stuck_word, shape).text));
        }
    }
}
