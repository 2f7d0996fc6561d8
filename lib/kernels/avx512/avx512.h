/* The operations of vector/tier.h in AVX-512. VBMI shuffles bytes across the whole register, and
 * GFNI shifts and masks them in one step. */
#ifndef PF_KERNELS_AVX512_AVX512_H
#define PF_KERNELS_AVX512_AVX512_H

#include "../kernels.h"

#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>

/* A test builds this tier as an emulation, under other names, for CPUs that lack AVX-512. */
#ifdef PF_EMULATED
#define TIER(name) emulated_avx512_##name
#elif defined(SIMDE_X86_AVX512VBMI_NATIVE) && defined(SIMDE_X86_AVX512BW_NATIVE) &&                \
    defined(SIMDE_X86_GFNI_NATIVE)
#define TIER(name) pf_avx512_##name
#else
#error "compile this file with its flags from ../tiers.cmake, or SIMDe emulates it"
#endif

#define VEC ((size_t)64)
#define SQUEEZE_CODES VEC
#define X86(name) simde_mm512_##name
#define X86_BITS(name) simde_mm512_##name##_si512

typedef simde__m512i vec;

#include "../vector/x86_bytes.h"

PF_INLINE vec vec_load_repeated(const uint8_t *bytes, size_t count) {
    if (count == 16) {
        return simde_mm512_broadcast_i32x4(simde_mm_loadu_si128((const void *)bytes));
    }
    if (count == 32) {
        return simde_mm512_broadcast_i64x4(simde_mm256_loadu_si256((const void *)bytes));
    }
    return vec_load(bytes);
}

PF_INLINE vec vec_splat64(const uint8_t bytes[8]) {
    return simde_mm512_set1_epi64(load_64_bits(bytes));
}

PF_INLINE vec vec_equal(vec a, vec b) {
    return simde_mm512_movm_epi8(simde_mm512_cmpeq_epi8_mask(a, b));
}

/* Byte 7 - n of the matrix names the source bits of result bit n. */
PF_INLINE vec transform_bits(vec value, uint64_t matrix) {
    return simde_mm512_gf2p8affine_epi64_epi8(value, simde_mm512_set1_epi64((int64_t)matrix), 0);
}

/* The arguments are constants, so the compiler works the matrix out. */
PF_INLINE vec vec_left(vec value, int shift, unsigned mask) {
    uint64_t matrix = 0;
    UNROLLED for (int bit = 0; bit < 8; bit++) {
        const uint64_t kept = mask >> bit & 1;
        const int source_bit = (bit - shift) & 7;
        matrix |= kept << source_bit << 8 * (7 - bit);
    }
    return transform_bits(value, matrix);
}

PF_INLINE vec vec_right(vec value, int shift, unsigned mask) {
    return vec_left(value, -shift, mask);
}

PF_INLINE vec vec_sign(vec value) {
    const uint64_t all_from_bit_7 = 0x8080808080808080;
    return transform_bits(value, all_from_bit_7);
}

PF_INLINE vec vec_lookup32(const uint8_t table[32], vec indices) {
    return simde_mm512_permutexvar_epi8(indices, vec_load_repeated(table, 32));
}

PF_INLINE vec vec_running_parity(vec flips, vec_parity *parity) {
    const uint64_t signs = simde_mm512_movepi8_mask(flips);
    return simde_mm512_movm_epi8(parity_before_each(signs, VEC, parity));
}

#define SPAN 64
#define SEQUENCE_SPAN SEQUENCE_64

PF_INLINE vec shuffle_spans(vec value, const uint8_t order[64]) {
    return simde_mm512_permutexvar_epi8(vec_load(order), value);
}

PF_INLINE vec blend_columns(vec a, vec b, unsigned third) {
    const uint64_t every_third_bit = 0x9249249249249249;
    return simde_mm512_mask_blend_epi8(every_third_bit << third, a, b);
}

#include "../vector/thirds.h"

/* Indices from 64 on are in b. */
PF_INLINE vec shuffle_two(vec a, vec b, const uint8_t order[64]) {
    return simde_mm512_permutex2var_epi8(a, vec_load(order), b);
}

#define ZIPPED(i, half) ((i) % 2 * 64 + (half)*32 + (i) / 2)
#define UNZIPPED(i, odd) (2 * (i) + (odd))

PF_INLINE void vec_zip(vec a, vec b, vec out[2]) {
    static const uint8_t orders[2][64] = {{SEQUENCE_64(ZIPPED, 0)}, {SEQUENCE_64(ZIPPED, 1)}};
    out[0] = shuffle_two(a, b, orders[0]);
    out[1] = shuffle_two(a, b, orders[1]);
}

PF_INLINE void vec_unzip(vec a, vec b, vec out[2]) {
    static const uint8_t orders[2][64] = {{SEQUENCE_64(UNZIPPED, 0)}, {SEQUENCE_64(UNZIPPED, 1)}};
    out[0] = shuffle_two(a, b, orders[0]);
    out[1] = shuffle_two(a, b, orders[1]);
}

PF_INLINE void vec_load3(const uint8_t *pixels, vec planes[3]) {
    const vec spans[3] = {vec_load(pixels), vec_load(pixels + VEC), vec_load(pixels + 2 * VEC)};
    split_thirds(spans, planes);
}

PF_INLINE void vec_store3(uint8_t *pixels, const vec planes[3]) {
    vec spans[3];
    join_thirds(planes, spans);
    UNROLLED for (size_t i = 0; i < 3; i++) {
        vec_store(pixels + i * VEC, spans[i]);
    }
}

PF_INLINE void vec_load4(const uint8_t *pixels, vec planes[3]) {
    /* The even bytes are the first and third colours, and the odd ones are green and X. */
    vec early[2];
    vec late[2];
    vec_unzip(vec_load(pixels), vec_load(pixels + VEC), early);
    vec_unzip(vec_load(pixels + 2 * VEC), vec_load(pixels + 3 * VEC), late);

    vec picked[2];
    vec_unzip(early[1], late[1], picked);
    planes[1] = picked[0];

    vec_unzip(early[0], late[0], picked);
    planes[0] = picked[0];
    planes[2] = picked[1];
}

PF_INLINE void vec_store4(uint8_t *pixels, const vec planes[4]) {
    vec even[2];
    vec odd[2];
    vec_zip(planes[0], planes[2], even);
    vec_zip(planes[1], planes[3], odd);

    UNROLLED for (size_t half = 0; half < 2; half++) {
        vec out[2];
        vec_zip(even[half], odd[half], out);
        vec_store(pixels + 2 * half * VEC, out[0]);
        vec_store(pixels + (2 * half + 1) * VEC, out[1]);
    }
}

#define HAS_INTERLEAVED_LVDS

PF_INLINE bool vec_can_load_rgb(size_t pixel_size, bool reversed) {
    (void)pixel_size;
    (void)reversed;
    return true;
}

/* A block of R, G, B bytes is three vectors, and each is one shuffle of 128 bytes of source. Each
 * format has three orders in a row, so order n is for vector n % 3. */
enum {
    FROM_BGR = 0,
    FROM_RGBX = 3,
    FROM_BGRX = 6
};

#define THREE_ORDERS(F, n) THREE_TABLES(SEQUENCE_64, F, n)

/* Byte i of vector n % 3: its pixel and its colour. */
#define RGB_BYTE(i, n) ((i) + (n) % 3 * 64)
#define PIXEL(i, n) (RGB_BYTE(i, n) / 3)
#define COLOUR(i, n) (RGB_BYTE(i, n) % 3)

/* Where that is in the source, counted from the start of the vector's 128 bytes. */
#define SOURCE_SIZE(n) ((n) < FROM_RGBX ? 3 : 4)
#define SOURCE_COLOUR(i, n) ((n) / 3 == FROM_RGBX / 3 ? COLOUR(i, n) : 2 - COLOUR(i, n))
#define SOURCE_START(n) ((n) % 3 * ((n) < FROM_RGBX ? 32 : 64))
#define SOURCE_BYTE(i, n) (PIXEL(i, n) * SOURCE_SIZE(n) + SOURCE_COLOUR(i, n) - SOURCE_START(n))

PF_INLINE size_t first_order(size_t pixel_size, bool reversed) {
    if (pixel_size == 3) {
        return FROM_BGR;
    }
    return reversed ? FROM_BGRX : FROM_RGBX;
}

PF_INLINE void vec_load_rgb(const uint8_t *pixels, size_t pixel_size, bool reversed, vec out[3]) {
    static const uint8_t orders[9][64] = {THREE_ORDERS(SOURCE_BYTE, FROM_BGR),
                                          THREE_ORDERS(SOURCE_BYTE, FROM_RGBX),
                                          THREE_ORDERS(SOURCE_BYTE, FROM_BGRX)};

    UNROLLED for (size_t i = 0; i < 3; i++) {
        if (pixel_size == 3 && !reversed) {
            out[i] = vec_load(pixels + i * VEC);
        } else {
            const size_t n = first_order(pixel_size, reversed) + i;
            const uint8_t *source = pixels + SOURCE_START(n);
            out[i] = shuffle_two(vec_load(source), vec_load(source + VEC), orders[n]);
        }
    }
}

/* A lane's word stands where the colour of the same number stood. It is its own byte shifted right
 * by 2 + lane, and the next byte shifted left by 4 - lane:
 *
 *     lane    own bits    next bits
 *     0       0111111     1000000
 *     1       0011111     1100000
 *     2       0001111     none: these are the control signals' slots
 *
 * A multishift gives each byte the eight bits from any bit of its 64-bit word on, wrapping round.
 */
#define LANE(i, n) COLOUR(i, n)
#define FIRST_BIT(i) ((i) % 8 * 8)
#define OWN_SHIFT(i, n) (FIRST_BIT(i) + 2 + LANE(i, n))
#define NEXT_SHIFT(i, n) ((FIRST_BIT(i) + 64 - (4 - LANE(i, n))) % 64)
#define OWN_BITS(i, n) (0x3F >> LANE(i, n))
#define NEXT_BITS(i, n) (LANE(i, n) == 2 ? 0 : 0x7F - OWN_BITS(i, n))
#define ONE_ON(i, unused) ((i) + 1)

PF_INLINE vec xor_masked(vec into, vec bits, const uint8_t mask[64]) {
    /* The instruction takes a truth table: its formula, applied to these three columns. */
    enum {
        BITS = 0xF0,
        INTO = 0xCC,
        MASK = 0xAA
    };
    return simde_mm512_ternarylogic_epi32(bits, into, vec_load(mask), INTO ^ (BITS & MASK));
}

PF_INLINE void vec_lvds_words(const vec values[3], const vec flips[3], vec words[3]) {
    static const uint8_t shifts[6][64] = {THREE_ORDERS(OWN_SHIFT, 0), THREE_ORDERS(NEXT_SHIFT, 0)};
    static const uint8_t masks[6][64] = {THREE_ORDERS(OWN_BITS, 0), THREE_ORDERS(NEXT_BITS, 0)};
    static const uint8_t one_on[64] = {SEQUENCE_64(ONE_ON, 0)};

    UNROLLED for (size_t i = 0; i < 3; i++) {
        const vec following = shuffle_two(values[i], values[(i + 1) % 3], one_on);
        const vec own = simde_mm512_multishift_epi64_epi8(vec_load(shifts[i]), values[i]);
        const vec next = simde_mm512_multishift_epi64_epi8(vec_load(shifts[3 + i]), following);
        words[i] = xor_masked(xor_masked(flips[i], own, masks[i]), next, masks[3 + i]);
    }
}

PF_INLINE void vec_squeeze(const uint8_t *codes, uint8_t *out) {
    static const uint8_t order[64] = {SEQUENCE_64(SQUEEZED_BYTE, 64)};
    vec_store(out, shuffle_spans(merge_codes(vec_load(codes)), order));
}

#endif
