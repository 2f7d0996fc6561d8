/* eDP words of two or four whole units: 20 or 40 bits of codes, 16 or 32 bits of symbols. No word
 * reaches outside its cell. With two lanes, a and b, and four units to a word:
 *
 *     units    a0 b0 a1 b1 a2 b2 a3 b3
 *     sorted   a0 a1 a2 a3 b0 b1 b2 b3
 *     joined   aaaaa...    bbbbb...       in bytes
 *     stored   aaaaabbbbb
 *
 * Four units of four lanes would fill two cells, so those are first parted into two pairs of lanes.
 */
#ifndef PF_KERNELS_VECTOR_WORDS_WHOLE_H
#define PF_KERNELS_VECTOR_WORDS_WHOLE_H

#include "words_bits.h"

#define CELL_UNITS (CELL / 2)

/* A block's last cell spills into at most this many rows. */
#define SPILL_ROWS 2U

PF_INLINE bool has_whole_units(const struct pf_word_format *format) {
    if (format->unit == PF_UNIT_CODE) {
        return format->word_bits == 20 || format->word_bits == 40;
    }
    return format->unit == PF_UNIT_SYMBOL;
}

struct whole_words {
    size_t units; /* in a word */
    bool symbols, msb_first, parted;
    size_t cell_size; /* of a cell's words */
    uint8_t sort[CELL], pick[CELL];
};

static void plan_sort(struct whole_words *plan, size_t lanes) {
    const bool backwards = plan->symbols && plan->msb_first;

    uint8_t *next = plan->sort;
    for (size_t row = 0; row < CELL_UNITS; row += lanes * plan->units) {
        for (size_t lane = 0; lane < lanes; lane++) {
            for (size_t i = 0; i < plan->units; i++) {
                const size_t clock = backwards ? plan->units - 1 - i : i;
                const size_t unit = row + clock * lanes + lane;
                *next++ = (uint8_t)(2 * unit);
                *next++ = (uint8_t)(2 * unit + 1);
            }
        }
    }
}

/* Where a word's byte lies once its units are joined. It has one byte more than it has units. */
PF_INLINE size_t joined_byte(const struct whole_words *plan, size_t byte) {
    if (plan->symbols) {
        return byte < plan->units ? 2 * byte : 1;
    }
    return plan->msb_first ? plan->units - byte : byte;
}

static void plan_pick(struct whole_words *plan) {
    memset(plan->pick, NO_BYTE, CELL);

    uint8_t *next = plan->pick;
    for (size_t word = 0; word < CELL; word += 2 * plan->units) {
        for (size_t byte = 0; byte <= plan->units; byte++) {
            *next++ = (uint8_t)(word + joined_byte(plan, byte));
        }
    }
}

/* Gathers a word's K flags in the byte of its first one. */
PF_INLINE vec join_symbols(vec symbols, size_t units) {
    vec flags = vec_and(symbols, vec64_splat(0x0100010001000100));
    flags = vec_or(flags, vec64_right(flags, 16 - 1));
    if (units == 4) {
        flags = vec_or(flags, vec64_right(flags, 32 - 2));
    }
    return vec_or(vec_and(symbols, vec64_splat(0x00FF00FF00FF00FF)), flags);
}

PF_INLINE vec join_whole_units(const struct whole_words *plan, vec sorted) {
    if (plan->symbols) {
        return join_symbols(sorted, plan->units);
    }

    const vec pairs = join_codes(sorted);
    if (plan->units == 4) {
        const vec words = join_halves(pairs, 20);
        return plan->msb_first ? vec_reverse_bits(words) : words;
    }

    /* All 24 bits are reversed, so the four spare ones go to the other end first. */
    return plan->msb_first ? vec_reverse_bits(vec64_left(pairs, 4)) : pairs;
}

/* The even bytes come from lanes 0 and 1, and the odd ones from lanes 2 and 3. */
#define PAIRS_ZIPPED(i, unused) ((i) / 8 * 8 + (i) % 2 * 4 + (i) % 8 / 2)

/* Takes two vectors of units, and returns where the next words go. */
PF_INLINE uint8_t *regroup_whole_block(const struct whole_words *plan, const uint8_t *in,
                                       uint8_t *out) {
    static const uint8_t pairs_zipped[CELL] = {SEQUENCE_16(PAIRS_ZIPPED, 0)};

    vec values[2] = {vec_load(in), vec_load(in + VEC)};
    if (plan->parted) {
        vec_unzip(shuffle_cells(values[0], pairs_zipped), shuffle_cells(values[1], pairs_zipped),
                  values);
    }

    UNROLLED for (size_t i = 0; i < 2; i++) {
        const vec joined = join_whole_units(plan, shuffle_cells(values[i], plan->sort));
        values[i] = shuffle_cells(joined, plan->pick);
    }

    if (plan->parted) {
        return store_cells(out, values, 2, plan->cell_size);
    }
    out = store_cells(out, &values[0], 1, plan->cell_size);
    return store_cells(out, &values[1], 1, plan->cell_size);
}

#define CACHE_LINE ((size_t)64)

/* A call's words are mostly followed by those of the next line, which would miss the cache. Asking
 * for them a call ahead hides that behind the work on this line. */
PF_INLINE void prefetch_next_call(const uint8_t *out, size_t call_bytes) {
    enum {
        FOR_WRITING = 1,
        INTO_FIRST_LEVEL = 3
    };
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    __builtin_prefetch((const void *)((uintptr_t)out + call_bytes), FOR_WRITING, INTO_FIRST_LEVEL);
}

/* The plan is a copy that no store can reach, so it stays in registers. */
PF_INLINE void regroup_whole_blocks(struct whole_words plan, const uint8_t *in, size_t blocks,
                                    uint8_t *out, size_t units, bool symbols) {
    plan.units = units;
    plan.symbols = symbols;
    plan.cell_size = CELL_UNITS / units * (units + 1);

    const size_t block_bytes = 2 * CELLS * plan.cell_size;
    for (size_t block = 0; block < blocks; block++) {
        UNROLLED for (size_t at = 0; at < block_bytes; at += CACHE_LINE) {
            prefetch_next_call(out + at, blocks * block_bytes);
        }
        out = regroup_whole_block(&plan, in + block * 2 * VEC, out);
    }
}

PF_NOINLINE static void regroup_whole_units(const struct pf_word_format *format, const uint8_t *in,
                                            size_t rows, uint8_t *out) {
    struct whole_words plan = {.units = pf_word_bytes(format) - 1,
                               .symbols = format->unit == PF_UNIT_SYMBOL,
                               .msb_first = format->msb_first};
    plan.parted = plan.units * format->lanes > CELL_UNITS;
    plan_sort(&plan, plan.parted ? 2 : format->lanes);
    plan_pick(&plan);

    const size_t block_rows = 2 * VEC / (plan.units * pf_clock_bytes(format));
    const size_t blocks = (size_t)pf_rest(rows, SPILL_ROWS) / block_rows;
    if (plan.symbols && plan.units == 4) {
        regroup_whole_blocks(plan, in, blocks, out, 4, true);
    } else if (plan.symbols) {
        regroup_whole_blocks(plan, in, blocks, out, 2, true);
    } else if (plan.units == 4) {
        regroup_whole_blocks(plan, in, blocks, out, 4, false);
    } else {
        regroup_whole_blocks(plan, in, blocks, out, 2, false);
    }

    const size_t done = blocks * block_rows;
    pf_portable_regroup(format, in + blocks * 2 * VEC, 0, rows - done,
                        out + done * pf_row_bytes(format));
}

#endif
