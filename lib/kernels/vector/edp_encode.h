/* 8b/10b in byte shuffles. Whether a symbol flips the disparity depends on the symbol alone, so the
 * disparity before each one is a running parity.
 *
 *     symbol     y y y x x x x x
 *     six[x]     F A i e d c b a    F: flips the disparity; A: inverted when that is positive
 *     four[y]    g f 7 7 . . j h    7: y is 7; a second half serves a positive disparity
 *     code       low byte g f i e d c b a, high byte j h
 *
 * The tables hold data symbols. Those named "control" hold what to XOR in for a K symbol. */
#ifndef PF_KERNELS_VECTOR_EDP_ENCODE_H
#define PF_KERNELS_VECTOR_EDP_ENCODE_H

#include "../tables/edp_code_blocks.h"
#include "edp_words.h"

#define ALL_ONES(i, unused) 0xFF
#define NEUTRAL_SYMBOL 0x4A /* D10.2 leaves the disparity alone */

#define BITS_ABCDEI 0x3F
#define BITS_HJ 0x03
#define BITS_EI 0x30       /* in four[y], the same two say that y is 7 */
#define BITS_FJ 0x42       /* in which the two forms of D.x.7 differ */
#define POSITIVE_HALF 0x08 /* of four[] */

PF_INLINE vec lookup(const uint8_t table[16], vec indices) {
    return vec_lookup16(vec_load_repeated(table, 16), indices);
}

/* Symbols whose disparity is known. It takes long to come, so each block's is worked out while the
 * block before is being finished. */
struct half_coded {
    vec six, y, positive;
};

PF_INLINE struct half_coded start_codes(vec bytes, vec control, vec_parity *disparity) {
    /* Only K28 has six bits of its own, and its low four bits tell it from the other K symbols. */
    const vec low_bits = vec_and(bytes, vec_splat(0x0F));
    const vec k28 = vec_and(control, lookup(edp_six_bits_control, low_bits));
    const vec six = vec_xor(vec_lookup32(edp_six_bits, bytes), k28);

    /* A symbol flips the disparity if just one of its sub-blocks does. */
    const vec y = vec_right(bytes, 5, 0x07);
    const vec flips = vec_xor(six, lookup(edp_four_bits_flip, y));
    return (struct half_coded){six, y, vec_running_parity(flips, disparity)};
}

PF_INLINE void finish_codes(struct half_coded half, vec control, vec code[2]) {
    /* The disparity between the sub-blocks follows from F. Doubling makes A the sign bit. */
    const vec middle = vec_xor(half.positive, vec_sign(half.six));
    const vec alternates = vec_sign(vec_add(half.six, half.six));
    const vec six = vec_xor(half.six, vec_and(half.positive, alternates));

    const vec index = vec_or(half.y, vec_and(middle, vec_splat(POSITIVE_HALF)));
    vec four = lookup(edp_four_bits, index);

    /* D.x.7 takes its alternate form where e and i would begin a run of five. */
    const vec run = vec_and(vec_and(vec_xor(six, middle), four), vec_splat(BITS_EI));
    four = vec_xor(four, vec_and(vec_equal(run, vec_splat(BITS_EI)), vec_splat(BITS_FJ)));
    four = vec_xor(four, vec_and(control, lookup(edp_four_bits_control, index)));

    code[0] =
        vec_or(vec_and(six, vec_splat(BITS_ABCDEI)), vec_and_not(four, vec_splat(BITS_ABCDEI)));
    code[1] = vec_and(four, vec_splat(BITS_HJ));
}

/* Only the first `length` symbols count. The rest pass as neutral ones, and the next block
 * overwrites their codes. */
PF_INLINE void start_block(const struct pf_symbols *symbols, size_t lanes, size_t at, size_t length,
                           vec_parity disparities[4], struct half_coded halves[4]) {
    /* 64 zeros and then ones, so a load from 64 - n on starts with n zeros. */
    static const uint8_t surplus_masks[128] = {[64] = SEQUENCE_64(ALL_ONES, 0)};

    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        vec bytes = vec_load(symbols->bytes[lane] + at);
        vec control = vec_load(symbols->control[lane] + at);

        if (length != VEC) {
            const vec surplus = vec_load(surplus_masks + 64 - length);
            bytes =
                vec_or(vec_and_not(bytes, surplus), vec_and(surplus, vec_splat(NEUTRAL_SYMBOL)));
            control = vec_and_not(control, surplus);
        }

        halves[lane] = start_codes(bytes, control, &disparities[lane]);
    }
}

/* Finishes the block at `at`. If `goes_on`, also starts the whole block at `next`. */
PF_INLINE void finish_block(const struct pf_symbols *symbols, size_t lanes, size_t at, bool goes_on,
                            size_t next, vec_parity disparities[4], struct half_coded halves[4],
                            uint8_t *out) {
    vec planes[8];
    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        const struct half_coded started = halves[lane];
        if (goes_on) {
            halves[lane] = start_codes(vec_load(symbols->bytes[lane] + next),
                                       vec_load(symbols->control[lane] + next), &disparities[lane]);
        }
        finish_codes(started, vec_load(symbols->control[lane] + at), planes + 2 * lane);
    }

    store_words(out + 2 * lanes * at, planes, lanes);
}

/* The symbols in the first block of a run, when `left` remain. A short block aligns the stores at
 * the start, and another leaves a whole one for the end. */
PF_INLINE size_t first_block_length(size_t left, size_t lanes, const uint8_t *out) {
    const size_t before_last = left - VEC;
    const size_t bytes_to_align = (0 - (uintptr_t)out) % VEC;
    const size_t to_align = bytes_to_align / (2 * lanes);

    if (before_last == 0) {
        return VEC;
    }
    return before_last < VEC ? before_last : to_align;
}

PF_INLINE unsigned encode_lanes(struct pf_symbols symbols, size_t lanes, size_t count,
                                unsigned disparity, uint8_t *out) {
    vec_parity disparities[4];
    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        disparities[lane] = vec_parity_from(disparity >> lane & 1);
    }

    /* Each turn is a run: one block that may be short, then as many whole ones as fit. */
    for (size_t at = 0; at < count;) {
        const size_t length = first_block_length(count - at, lanes, out);
        struct half_coded halves[4];
        start_block(&symbols, lanes, at, length, disparities, halves);

        size_t next = at + length;
        for (; next + 2 * VEC <= count; at = next, next += VEC) {
            prefetch_for_block(&symbols, lanes, at, out);
            finish_block(&symbols, lanes, at, true, next, disparities, halves, out);
        }

        finish_block(&symbols, lanes, at, false, 0, disparities, halves, out);
        at = next;
    }

    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        disparity = pf_disparity_with(disparity, lane, vec_parity_bit(disparities[lane]));
    }
    return disparity;
}

static unsigned vector_encode(const struct pf_symbols *symbols, size_t count, unsigned disparity,
                              uint8_t *out) {
    if (count < VEC) {
        return pf_portable_encode(symbols, count, disparity, out);
    }

    if (symbols->lanes == 1) {
        disparity = encode_lanes(*symbols, 1, count, disparity, out);
    } else if (symbols->lanes == 2) {
        disparity = encode_lanes(*symbols, 2, count, disparity, out);
    } else {
        disparity = encode_lanes(*symbols, 4, count, disparity, out);
    }
    return disparity;
}

#endif
