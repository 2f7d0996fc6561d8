/* 32-bit words of interleaved LVDS lanes, for tiers whose shuffles stay within a cell. Each lane
 * has 32 bits of the vector, and keeps them throughout. Four clocks make a group of 28 bits, and
 * eight groups make seven words:
 *
 *     clocks   a0 b0 c0 a1 b1 c1 | a2 b2 c2 a3 b3 c3        two loads
 *     sorted   a0 a1 a2 a3  b0 b1 b2 b3  c0 c1 c2 c3
 *
 *     groups   [  28  ][  28  ][  28  ][  28  ] ...
 *     words    [   32   ][   32   ][   32   ] ...           each starts 4 bits further in */
#ifndef PF_KERNELS_VECTOR_WORDS_LVDS_32_H
#define PF_KERNELS_VECTOR_WORDS_LVDS_32_H

#include "../portable/little_endian.h"
#include "words_bits.h"

#define GROUP_BITS 28
#define LAST_OFFSET 24 /* a word that starts here ends with its second group */
#define PERIOD_ROWS 7U
#define MOST_ROW_BYTES ((size_t)32)

/* The loop reads and writes past its rows, by less than this many. They reach into ten clocks. */
#define TAIL_ROWS ((size_t)2)
#define TAIL_BYTES ((size_t)10 * 8)

PF_INLINE bool can_regroup_lvds_32(const struct pf_word_format *format, size_t rows) {
    const bool link_fills_cell = format->lanes >= 3 && format->lanes + format->clock_lane <= 4;
    return format->unit == PF_UNIT_SLOTS && format->word_bits == 32 && link_fills_cell && rows > 0;
}

/* A walk through the lanes that one vector holds. */
struct lane_walk {
    vec early, late; /* the shuffles of a group's first and second pair of clocks */
    vec clocks;      /* the clock lanes' words, or zero */
    vec group;       /* in which the next word starts */
    const uint8_t *in;
    uint8_t *out;
    size_t pair_bytes, row_bytes;
};

/* Byte i of a row: its lane in a clock of the input. With clock lanes there are three to a link. */
#define LANE_OF_BYTE(i, unused) ((i) / 4)
#define LANE_AMONG_CLOCKS(i, unused) ((i) % 16 / 4 == 3 ? NO_BYTE : (i) / 16 * 3 + (i) % 16 / 4)
#define LINK_OF_CLOCK(i, unused) ((i) % 16 / 4 == 3 ? (i) / 16 : NO_BYTE)

PF_INLINE vec splat_32(uint32_t bytes) {
    return vec64_splat((uint64_t)bytes << 32 | bytes);
}

/* For the lanes from byte `first` of a row. A group has its first clock lowest, or else highest. */
PF_INLINE struct lane_walk plan_walk(const struct pf_word_format *format, size_t first,
                                     bool msb_first, bool clock_lane) {
    static const uint8_t lanes[2][MOST_ROW_BYTES] = {{SEQUENCE_32(LANE_OF_BYTE, 0)},
                                                     {SEQUENCE_32(LANE_AMONG_CLOCKS, 0)}};
    static const uint8_t links[MOST_ROW_BYTES] = {SEQUENCE_32(LINK_OF_CLOCK, 0)};

    const uint32_t clock_bytes = (uint32_t)pf_clock_bytes(format);
    const uint32_t pair = msb_first ? clock_bytes : clock_bytes << 8;
    const uint32_t neither = NO_BYTE << 8 | NO_BYTE;
    const vec lane = vec_load(lanes[clock_lane] + first);
    const vec low = vec_add_saturated(lane, splat_32(neither << 16 | pair));
    const vec high = vec_add_saturated(lane, splat_32(pair << 16 | neither));

    const vec clock_words = splat_32(pf_load_le16(format->clock_words));
    return (struct lane_walk){
        .early = msb_first ? high : low,
        .late = msb_first ? low : high,
        .clocks = vec_lookup16(clock_words, vec_load(links + first)),
        .pair_bytes = 2 * (size_t)clock_bytes,
        .row_bytes = 4 * pf_row_words(format),
    };
}

PF_INLINE vec next_group(struct lane_walk *walk, bool msb_first, bool clock_lane) {
    const vec early = vec_load_repeated(walk->in, CELL);
    const vec late = vec_load_repeated(walk->in + walk->pair_bytes, CELL);
    walk->in += 2 * walk->pair_bytes;

    vec slots = vec_or(vec_lookup16(early, walk->early), vec_lookup16(late, walk->late));
    if (clock_lane) {
        slots = vec_or(slots, walk->clocks);
    }
    return vec_join_slots(msb_first ? vec_and(slots, vec_splat(0x7F)) : reverse_slots(slots));
}

/* Writes the words that start `offset` bits into walk->group, or into a new group if that is 0. */
PF_INLINE void write_row(struct lane_walk *walk, int offset, bool msb_first, bool clock_lane) {
    if (offset == 0) {
        walk->group = next_group(walk, msb_first, clock_lane);
    }
    const vec first = walk->group;
    const vec second = next_group(walk, msb_first, clock_lane);

    if (msb_first) {
        vec_store(walk->out, vec_or(vec32_left_by(first, 32 - GROUP_BITS + offset),
                                    vec32_right_by(second, LAST_OFFSET - offset)));
    } else {
        vec_store(walk->out, vec_or(vec32_right_by(first, offset),
                                    vec32_left_by(second, GROUP_BITS - offset)));
    }
    walk->group = second;
    walk->out += walk->row_bytes;
}

/* Makes up a first group that begins so many clocks before the input that the first word starts at
 * a multiple of 4 bits. Returns that offset. */
PF_INLINE int join_period(struct lane_walk *walk, size_t skip, bool msb_first, bool clock_lane) {
    if (skip == 0) {
        return 0;
    }

    const size_t clocks_before = skip % 4;
    const int bits_before = (int)clocks_before * PF_UNIT_SLOTS;
    const vec group = next_group(walk, msb_first, clock_lane);
    walk->group =
        msb_first ? vec32_right_by(group, bits_before) : vec32_left_by(group, bits_before);
    walk->in -= clocks_before * walk->pair_bytes / 2;
    return bits_before + (int)skip;
}

PF_INLINE void walk_rows(struct lane_walk walk, size_t skip, size_t rows, bool msb_first,
                         bool clock_lane) {
    int offset = join_period(&walk, skip, msb_first, clock_lane);

    while (rows > 0) {
        if (offset == 0 && rows >= PERIOD_ROWS) {
            /* Here every shift is a constant. */
            UNROLLED for (int at = 0; at <= LAST_OFFSET; at += 4) {
                write_row(&walk, at, msb_first, clock_lane);
            }
            rows -= PERIOD_ROWS;
        } else {
            write_row(&walk, offset, msb_first, clock_lane);
            offset = offset == LAST_OFFSET ? 0 : offset + 4;
            rows--;
        }
    }
}

/* A row's last vector may spill into the next row, so the last lanes go first. */
PF_INLINE void walk_lanes(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                          size_t rows, uint8_t *out, bool msb_first, bool clock_lane) {
    for (size_t end = pf_round_up(4 * pf_row_words(format), VEC); end > 0; end -= VEC) {
        struct lane_walk walk = plan_walk(format, end - VEC, msb_first, clock_lane);
        walk.in = in;
        walk.out = out + end - VEC;
        walk_rows(walk, skip, rows, msb_first, clock_lane);
    }
}

PF_NOINLINE static void regroup_with_overrun(const struct pf_word_format *format, const uint8_t *in,
                                             size_t skip, size_t rows, uint8_t *out) {
    if (format->msb_first && format->clock_lane) {
        walk_lanes(format, in, skip, rows, out, true, true);
    } else if (format->msb_first) {
        walk_lanes(format, in, skip, rows, out, true, false);
    } else if (format->clock_lane) {
        walk_lanes(format, in, skip, rows, out, false, true);
    } else {
        walk_lanes(format, in, skip, rows, out, false, false);
    }
}

/* The last rows go through buffers that have room for the overrun. Their input is copied first, so
 * that those stores are long done when it is loaded. */
static void regroup_lvds_32(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                            size_t rows, uint8_t *out) {
    const size_t tail_rows = pf_min(rows, TAIL_ROWS);
    const size_t body_rows = rows - tail_rows;
    const size_t tail_bit = skip + 32 * body_rows;
    const size_t tail_clock = tail_bit / PF_UNIT_SLOTS;
    const size_t clocks = (skip + 32 * rows + PF_UNIT_SLOTS - 1) / PF_UNIT_SLOTS;
    const size_t clock_bytes = pf_clock_bytes(format);
    const size_t row_bytes = 4 * pf_row_words(format);

    uint8_t tail_in[TAIL_BYTES + 2 * CELL] = {0};
    memcpy(tail_in, in + tail_clock * clock_bytes, (clocks - tail_clock) * clock_bytes);
    if (body_rows > 0) {
        regroup_with_overrun(format, in, skip, body_rows, out);
    }

    uint8_t tail_out[TAIL_ROWS * MOST_ROW_BYTES];
    regroup_with_overrun(format, tail_in, tail_bit % PF_UNIT_SLOTS, tail_rows, tail_out);
    memcpy(out + body_rows * row_bytes, tail_out, tail_rows * row_bytes);
}

#endif
