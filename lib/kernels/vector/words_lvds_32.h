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

/* A row's store spills into at most this many more. */
#define TAIL_ROWS ((size_t)2)

/* The input is first copied, a batch at a time, with each slot where its group wants it. Whole
 * vectors of input take fewer steps for that than groups would. The copy has margins, since a
 * group may start up to three clocks before a batch or end as many after it. */
#define BATCH_ROWS ((size_t)40 * PERIOD_ROWS)
#define BATCH_BYTES ((BATCH_ROWS * 32 / PF_UNIT_SLOTS + 1) * 8)
#define BATCH_MARGIN ((size_t)64)

PF_INLINE bool can_regroup_lvds_32(const struct pf_word_format *format, size_t rows) {
    const bool link_fills_cell = format->lanes >= 3 && format->lanes + format->clock_lane <= 4;
    const bool fills_vector = rows > TAIL_ROWS; /* three rows are at least 42 bytes of input */
    return format->unit == PF_UNIT_SLOTS && format->word_bits == 32 && link_fills_cell &&
           fills_vector;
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

PF_INLINE vec ordered_slots(vec words, bool msb_first) {
    return msb_first ? vec_and(words, vec_splat(0x7F)) : reverse_slots(words);
}

/* `size` is at least VEC. */
PF_INLINE void copy_ordered(uint8_t *copy, const uint8_t *in, size_t size, bool msb_first) {
    const size_t last = size - VEC;

    UNROLLED for (size_t at = 0; at < last; at += VEC) {
        vec_store(copy + at, ordered_slots(vec_load(in + at), msb_first));
    }
    vec_store(copy + last, ordered_slots(vec_load(in + last), msb_first));
    memset(copy + size, 0, BATCH_MARGIN);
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

    const vec clock_words = ordered_slots(splat_32(pf_load_le16(format->clock_words)), msb_first);
    return (struct lane_walk){
        .early = msb_first ? high : low,
        .late = msb_first ? low : high,
        .clocks = vec_lookup16(clock_words, vec_load(links + first)),
        .pair_bytes = 2 * (size_t)clock_bytes,
        .row_bytes = 4 * pf_row_words(format),
    };
}

PF_INLINE vec next_group(struct lane_walk *walk, bool clock_lane) {
    const vec early = vec_load_repeated(walk->in, CELL);
    const vec late = vec_load_repeated(walk->in + walk->pair_bytes, CELL);
    walk->in += 2 * walk->pair_bytes;

    vec slots = vec_or(vec_lookup16(early, walk->early), vec_lookup16(late, walk->late));
    if (clock_lane) {
        slots = vec_or(slots, walk->clocks);
    }
    return vec_join_slots(slots);
}

/* Writes the words that start `offset` bits into walk->group, or into a new group if that is 0. */
PF_INLINE void write_row(struct lane_walk *walk, int offset, bool msb_first, bool clock_lane) {
    if (offset == 0) {
        walk->group = next_group(walk, clock_lane);
    }
    const vec first = walk->group;
    const vec second = next_group(walk, clock_lane);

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

/* Goes back so many clocks that the first word starts at a multiple of 4 bits into a group, and
 * returns that offset. */
PF_INLINE int join_period(struct lane_walk *walk, size_t skip, bool clock_lane) {
    const size_t clocks_before = skip % 4;
    walk->in -= clocks_before * walk->pair_bytes / 2;

    if (skip != 0) {
        walk->group = next_group(walk, clock_lane);
    }
    return (int)(clocks_before * PF_UNIT_SLOTS + skip);
}

PF_INLINE int next_offset(int offset) {
    return offset == LAST_OFFSET ? 0 : offset + 4;
}

/* The last rows go to `tail`, which has room for what they spill. */
PF_INLINE void walk_rows(struct lane_walk walk, size_t skip, size_t rows, uint8_t *tail,
                         bool msb_first, bool clock_lane) {
    int offset = join_period(&walk, skip, clock_lane);

    while (rows > 0) {
        if (offset == 0 && rows >= PERIOD_ROWS + TAIL_ROWS) {
            /* Here every shift is a constant. */
            UNROLLED for (int at = 0; at <= LAST_OFFSET; at += 4) {
                write_row(&walk, at, msb_first, clock_lane);
            }
            rows -= PERIOD_ROWS;
            continue;
        }

        if (rows == TAIL_ROWS) {
            walk.out = tail;
        }
        write_row(&walk, offset, msb_first, clock_lane);
        offset = next_offset(offset);
        rows--;
    }
}

/* A row's last vector may spill into the next row, so the last lanes go first. */
PF_INLINE void regroup_batch(const struct pf_word_format *format, const uint8_t *copy, size_t skip,
                             size_t rows, uint8_t *out, bool msb_first, bool clock_lane) {
    const size_t row_bytes = 4 * pf_row_words(format);
    uint8_t tail[TAIL_ROWS * MOST_ROW_BYTES];

    for (size_t end = pf_round_up(row_bytes, VEC); end > 0; end -= VEC) {
        struct lane_walk walk = plan_walk(format, end - VEC, msb_first, clock_lane);
        walk.in = copy;
        walk.out = out + end - VEC;
        walk_rows(walk, skip, rows, tail + end - VEC, msb_first, clock_lane);
    }
    memcpy(out + (rows - TAIL_ROWS) * row_bytes, tail, TAIL_ROWS * row_bytes);
}

PF_INLINE void regroup_batches(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                               size_t rows, uint8_t *out, bool msb_first) {
    _Alignas(VEC) uint8_t room[BATCH_MARGIN + BATCH_BYTES + BATCH_MARGIN];
    uint8_t *const copy = room + BATCH_MARGIN;
    memset(room, 0, BATCH_MARGIN);

    while (rows > 0) {
        /* Any batch but the last is whole periods, so `skip` stays, and leaves enough for one. */
        const size_t count = rows <= BATCH_ROWS ? rows : BATCH_ROWS - PERIOD_ROWS;
        const size_t clocks = (skip + 32 * count + PF_UNIT_SLOTS - 1) / PF_UNIT_SLOTS;
        copy_ordered(copy, in, clocks * pf_clock_bytes(format), msb_first);

        if (format->clock_lane) {
            regroup_batch(format, copy, skip, count, out, msb_first, true);
        } else {
            regroup_batch(format, copy, skip, count, out, msb_first, false);
        }

        in += 32 * count / PF_UNIT_SLOTS * pf_clock_bytes(format);
        out += 4 * count * pf_row_words(format);
        rows -= count;
    }
}

PF_NOINLINE static void regroup_lvds_32(const struct pf_word_format *format, const uint8_t *in,
                                        size_t skip, size_t rows, uint8_t *out) {
    if (format->msb_first) {
        regroup_batches(format, in, skip, rows, out, true);
    } else {
        regroup_batches(format, in, skip, rows, out, false);
    }
}

#endif
