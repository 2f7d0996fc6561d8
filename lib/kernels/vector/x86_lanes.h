/* The operations that SSSE3 and AVX2 share. Their shuffles stay within 16 bytes, so these work on
 * each 16-byte lane alone, and the includer puts the lanes in order. It also defines one_byte_on(a,
 * b): all of a but its first byte, then the first of b. */
#ifndef PF_KERNELS_VECTOR_X86_LANES_H
#define PF_KERNELS_VECTOR_X86_LANES_H

#include "x86_bytes.h"

#define vec_equal X86(cmpeq_epi8)
#define vec_left(v, n, mask) vec_and(X86(slli_epi16)(v, n), vec_splat(mask))
#define vec_right(v, n, mask) vec_and(X86(srli_epi16)(v, n), vec_splat(mask))

PF_INLINE vec vec_splat64(const uint8_t bytes[8]) {
    return X86(set1_epi64x)(load_64_bits(bytes));
}

PF_INLINE vec vec_sign(vec value) {
    return X86(cmpgt_epi8)(vec_splat(0), value);
}

PF_INLINE vec shuffle_lanes(vec value, const uint8_t order[16]) {
    return vec_lookup16(value, vec_load_repeated(order, 16));
}

/* A shuffle gives 0 for an index with its top bit set, which picks one half of the table. */
PF_INLINE vec vec_lookup32(const uint8_t table[32], vec indices) {
    const vec low = vec_add(vec_and(indices, vec_splat(31)), vec_splat(0x70));
    return vec_or(vec_lookup16(vec_load_repeated(table, 16), low),
                  vec_lookup16(vec_load_repeated(table + 16, 16), vec_xor(low, vec_splat(0x80))));
}

#define BYTE_OF_BIT(i, unused) ((i) / 8)

PF_INLINE vec vec_running_parity(vec flips, vec_parity *parity) {
    static const uint8_t byte_of_bit[32] = {SEQUENCE_32(BYTE_OF_BIT, 0)};
    static const uint8_t bit_of_byte[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    const uint64_t before = parity_before_each((uint32_t)X86(movemask_epi8)(flips), VEC, parity);
    const vec spread = vec_lookup16(X86(set1_epi32)((int32_t)before), vec_load(byte_of_bit));
    return vec_equal(vec_and(spread, vec_splat64(bit_of_byte)), vec_splat64(bit_of_byte));
}

#define TRANSPOSED(i, n) ((i) % (n) * (16 / (n)) + (i) / (n))

PF_INLINE void unzip_lanes(vec a, vec b, vec out[2]) {
    static const uint8_t evens_then_odds[16] = {SEQUENCE_16(TRANSPOSED, 8)};
    a = shuffle_lanes(a, evens_then_odds);
    b = shuffle_lanes(b, evens_then_odds);
    out[0] = X86(unpacklo_epi64)(a, b);
    out[1] = X86(unpackhi_epi64)(a, b);
}

/* Four times four pixels of four bytes, into planes. */
PF_INLINE void split_lanes4(const vec pixels[4], vec planes[3]) {
    static const uint8_t by_colour[16] = {SEQUENCE_16(TRANSPOSED, 4)};
    vec sorted[4];
    UNROLLED for (size_t i = 0; i < 4; i++) {
        sorted[i] = shuffle_lanes(pixels[i], by_colour);
    }
    const vec early = X86(unpacklo_epi32)(sorted[0], sorted[1]);
    const vec late = X86(unpacklo_epi32)(sorted[2], sorted[3]);
    planes[0] = X86(unpacklo_epi64)(early, late);
    planes[1] = X86(unpackhi_epi64)(early, late);
    planes[2] = X86(unpacklo_epi64)(X86(unpackhi_epi32)(sorted[0], sorted[1]),
                                    X86(unpackhi_epi32)(sorted[2], sorted[3]));
}

PF_INLINE void join_lanes4(const vec planes[4], vec pixels[4]) {
    const vec early[2] = {X86(unpacklo_epi8)(planes[0], planes[1]),
                          X86(unpacklo_epi8)(planes[2], planes[3])};
    const vec late[2] = {X86(unpackhi_epi8)(planes[0], planes[1]),
                         X86(unpackhi_epi8)(planes[2], planes[3])};
    pixels[0] = X86(unpacklo_epi16)(early[0], early[1]);
    pixels[1] = X86(unpackhi_epi16)(early[0], early[1]);
    pixels[2] = X86(unpacklo_epi16)(late[0], late[1]);
    pixels[3] = X86(unpackhi_epi16)(late[0], late[1]);
}

#define HAS_INTERLEAVED_LVDS

PF_INLINE bool vec_can_load_rgb(size_t pixel_size, bool reversed) {
    return pixel_size == 3 && !reversed;
}

PF_INLINE void vec_load_rgb(const uint8_t *pixels, size_t pixel_size, bool reversed, vec out[3]) {
    (void)pixel_size;
    (void)reversed;
    UNROLLED for (size_t i = 0; i < 3; i++) {
        out[i] = vec_load(pixels + i * VEC);
    }
}

/* By 16-bit word i of a block, for its even or odd byte. */
#define LANE_OF(i, odd) ((2 * (i) + (odd)) % 3)
#define WORD_SCALE(i, odd) (1 << (((odd) ? 6 : 14) - LANE_OF(i, odd)))
#define WORD_MASK(i, odd) ((LANE_OF(i, odd) == 2 ? 0x0F : 0x7F) << 8 * (odd))

/* A byte's code and the next one's make twelve bits, and a multiplication shifts them by the lane.
 */
PF_INLINE void vec_lvds_words(const vec values[3], const vec flips[3], vec words[3]) {
    static const uint16_t scales[2][64] = {{SEQUENCE_64(WORD_SCALE, 0)},
                                           {SEQUENCE_64(WORD_SCALE, 1)}};
    static const uint16_t masks[2][64] = {{SEQUENCE_64(WORD_MASK, 0)}, {SEQUENCE_64(WORD_MASK, 1)}};
    const vec codes[3] = {vec_and(values[0], vec_splat(0xFC)), vec_and(values[1], vec_splat(0xFC)),
                          vec_and(values[2], vec_splat(0xFC))};
    const vec weights = X86(set1_epi16)(0x4001);
    UNROLLED for (size_t i = 0; i < 3; i++) {
        const vec following = one_byte_on(codes[i], codes[(i + 1) % 3]);
        const vec even = X86(mulhi_epu16)(X86(maddubs_epi16)(codes[i], weights),
                                          vec_load((const uint8_t *)scales[0] + i * VEC));
        const vec odd = X86(mullo_epi16)(X86(maddubs_epi16)(following, weights),
                                         vec_load((const uint8_t *)scales[1] + i * VEC));
        words[i] = vec_or(vec_and(even, vec_load((const uint8_t *)masks[0] + i * VEC)),
                          vec_and(odd, vec_load((const uint8_t *)masks[1] + i * VEC)));
        words[i] = vec_xor(words[i], flips[i]);
    }
}

/* Twelve bytes at the start of each lane. */
PF_INLINE vec squeeze_lanes(const uint8_t *codes) {
    static const uint8_t order[16] = {SEQUENCE_16(SQUEEZED_BYTE, 16)};
    return shuffle_lanes(merge_codes(vec_load(codes)), order);
}

#endif
