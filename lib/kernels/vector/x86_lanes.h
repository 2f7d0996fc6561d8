/* The operations that SSSE3 and AVX2 share. Their shuffles stay within 16 bytes, so these work on
 * each 16-byte lane alone, and the includer puts the lanes in order. */
#ifndef PF_KERNELS_VECTOR_X86_LANES_H
#define PF_KERNELS_VECTOR_X86_LANES_H

#include "x86_bytes.h"

#define vec_equal X86(cmpeq_epi8)

/* There are no byte shifts; the mask drops the bits that a 16-bit shift brings in. */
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

/* A shuffle gives 0 for an index with this bit set. */
#define GIVES_ZERO 0x80

PF_INLINE vec vec_lookup32(const uint8_t table[32], vec indices) {
    /* The sum sets that bit from index 16 on, so each index finds one half of the table. */
    const vec low = vec_add(vec_and(indices, vec_splat(31)), vec_splat(GIVES_ZERO - 16));
    const vec high = vec_xor(low, vec_splat(GIVES_ZERO));

    return vec_or(vec_lookup16(vec_load_repeated(table, 16), low),
                  vec_lookup16(vec_load_repeated(table + 16, 16), high));
}

#define BYTE_OF_BIT(i, unused) ((i) / 8)

PF_INLINE vec vec_running_parity(vec flips, vec_parity *parity) {
    static const uint8_t byte_of_bit[32] = {SEQUENCE_32(BYTE_OF_BIT, 0)};
    static const uint8_t bit_of_byte[8] = {1, 2, 4, 8, 16, 32, 64, 128};

    const uint32_t signs = (uint32_t)X86(movemask_epi8)(flips);
    const uint64_t before = parity_before_each(signs, VEC, parity);

    /* Back from bits to bytes: byte i fetches the byte that holds bit i, and tests that bit. */
    const vec spread = vec_lookup16(X86(set1_epi32)((int32_t)before), vec_load(byte_of_bit));
    return vec_equal(vec_and(spread, vec_splat64(bit_of_byte)), vec_splat64(bit_of_byte));
}

/* Reads 16 bytes, taken as n rows, column by column. */
#define TRANSPOSED(i, n) ((i) % (n) * (16 / (n)) + (i) / (n))

PF_INLINE void unzip_lanes(vec a, vec b, vec out[2]) {
    static const uint8_t evens_then_odds[16] = {SEQUENCE_16(TRANSPOSED, 8)};
    a = shuffle_lanes(a, evens_then_odds);
    b = shuffle_lanes(b, evens_then_odds);

    out[0] = X86(unpacklo_epi64)(a, b);
    out[1] = X86(unpackhi_epi64)(a, b);
}

/* Four times four pixels of four bytes, into planes. Each vector is sorted by colour, and then the
 * groups of four are transposed:
 *
 *     RGBX RGBX RGBX RGBX   ->   RRRR GGGG BBBB XXXX   ->   RRRR RRRR RRRR RRRR */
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

/* Any other format would need shuffles from one lane to another. */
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

/* Twelve bytes at the start of each lane. */
PF_INLINE vec squeeze_lanes(const uint8_t *codes) {
    static const uint8_t order[16] = {SEQUENCE_16(SQUEEZED_BYTE, 16)};
    return shuffle_lanes(merge_codes(vec_load(codes)), order);
}

#endif
