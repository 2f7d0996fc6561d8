/* The operations of vector/tier.h in SSSE3. */
#ifndef PF_KERNELS_SSSE3_SSSE3_H
#define PF_KERNELS_SSSE3_SSSE3_H

#include "../kernels.h"

#include <simde/x86/ssse3.h>

#ifndef SIMDE_X86_SSSE3_NATIVE
#error "compile this file with -mssse3, or SIMDe emulates it"
#endif

#define TIER(name) pf_ssse3_##name
#define VEC ((size_t)16)
#define SQUEEZE_CODES VEC
#define X86(name) simde_mm_##name
#define X86_BITS(name) simde_mm_##name##_si128

typedef simde__m128i vec;

PF_INLINE vec vec_load_repeated(const uint8_t *bytes, size_t count) {
    (void)count;
    return simde_mm_loadu_si128((const void *)bytes);
}

#include "../vector/x86_lanes.h"

#define vec_unzip unzip_lanes

PF_INLINE void vec_zip(vec a, vec b, vec out[2]) {
    out[0] = simde_mm_unpacklo_epi8(a, b);
    out[1] = simde_mm_unpackhi_epi8(a, b);
}

/* SSSE3 has no blend, so each result is the OR of three shuffles that zero what they lack. The
 * second argument is 3 x result + source. */
#define RESULT(n) ((n) / 3)
#define SOURCE(n) ((n) % 3)

/* Where byte i of a result lies among a block's 48 bytes, if the result is a plane or a third. */
#define IN_PLANE(i, n) (3 * (i) + RESULT(n))
#define IN_THIRD(i, n) (16 * RESULT(n) + (i))

#define GATHERED(i, n) (IN_PLANE(i, n) / 16 == SOURCE(n) ? IN_PLANE(i, n) % 16 : GIVES_ZERO)
#define SCATTERED(i, n) (IN_THIRD(i, n) % 3 == SOURCE(n) ? IN_THIRD(i, n) / 3 : GIVES_ZERO)
#define NINE_ORDERS(F)                                                                             \
    THREE_TABLES(SEQUENCE_16, F, 0), THREE_TABLES(SEQUENCE_16, F, 3),                              \
        THREE_TABLES(SEQUENCE_16, F, 6)

PF_INLINE vec merge_three(const vec in[3], const uint8_t orders[3][16]) {
    return vec_or(vec_or(shuffle_lanes(in[0], orders[0]), shuffle_lanes(in[1], orders[1])),
                  shuffle_lanes(in[2], orders[2]));
}

PF_INLINE void vec_load3(const uint8_t *pixels, vec planes[3]) {
    static const uint8_t orders[9][16] = {NINE_ORDERS(GATHERED)};

    const vec in[3] = {vec_load(pixels), vec_load(pixels + 16), vec_load(pixels + 32)};
    UNROLLED for (size_t i = 0; i < 3; i++) {
        planes[i] = merge_three(in, orders + 3 * i);
    }
}

PF_INLINE void vec_store3(uint8_t *pixels, const vec planes[3]) {
    static const uint8_t orders[9][16] = {NINE_ORDERS(SCATTERED)};

    UNROLLED for (size_t i = 0; i < 3; i++) {
        vec_store(pixels + i * VEC, merge_three(planes, orders + 3 * i));
    }
}

PF_INLINE void vec_load4(const uint8_t *pixels, vec planes[3]) {
    const vec in[4] = {vec_load(pixels), vec_load(pixels + 16), vec_load(pixels + 32),
                       vec_load(pixels + 48)};
    split_lanes4(in, planes);
}

PF_INLINE void vec_store4(uint8_t *pixels, const vec planes[4]) {
    vec out[4];
    join_lanes4(planes, out);
    UNROLLED for (size_t i = 0; i < 4; i++) {
        vec_store(pixels + i * VEC, out[i]);
    }
}

/* By 16-bit word i of a block, for its even or odd byte. The scale brings the lane's first bit from
 * bit 2 + lane to bit 8 of the product's low half (odd) or to bit 0 of its high half (even). The
 * mask keeps the lane's colour slots. */
#define LANE_OF(i, odd) ((2 * (i) + (odd)) % 3)
#define WORD_SCALE(i, odd) (1 << (((odd) ? 6 : 14) - LANE_OF(i, odd)))
#define WORD_MASK(i, odd) ((LANE_OF(i, odd) == 2 ? 0x0F : 0x7F) << 8 * (odd))

/* A byte's code and the next one's make twelve bits, and a multiplication shifts them by the lane:
 *
 *     aaaaaa00 bbbbbb00   ->   00bbbbbb aaaaaa00   ->   seven bits from bit 2 + lane up */
PF_INLINE void vec_lvds_words(const vec values[3], const vec flips[3], vec words[3]) {
    static const uint16_t scales[2][32] = {{SEQUENCE_32(WORD_SCALE, 0)},
                                           {SEQUENCE_32(WORD_SCALE, 1)}};
    static const uint16_t masks[2][32] = {{SEQUENCE_32(WORD_MASK, 0)}, {SEQUENCE_32(WORD_MASK, 1)}};

    const vec top_six = vec_splat(0xFC);
    const vec codes[3] = {vec_and(values[0], top_six), vec_and(values[1], top_six),
                          vec_and(values[2], top_six)};
    const vec weights = simde_mm_set1_epi16(1 | 64 << 8); /* a + 64 b */

    UNROLLED for (size_t i = 0; i < 3; i++) {
        const vec following = simde_mm_alignr_epi8(codes[(i + 1) % 3], codes[i], 1);
        const vec even = simde_mm_mulhi_epu16(simde_mm_maddubs_epi16(codes[i], weights),
                                              vec_load((const uint8_t *)scales[0] + i * VEC));
        const vec odd = simde_mm_mullo_epi16(simde_mm_maddubs_epi16(following, weights),
                                             vec_load((const uint8_t *)scales[1] + i * VEC));

        words[i] = vec_or(vec_and(even, vec_load((const uint8_t *)masks[0] + i * VEC)),
                          vec_and(odd, vec_load((const uint8_t *)masks[1] + i * VEC)));
        words[i] = vec_xor(words[i], flips[i]);
    }
}

PF_INLINE void vec_squeeze(const uint8_t *codes, uint8_t *out) {
    vec_store(out, squeeze_lanes(codes));
}

#endif
