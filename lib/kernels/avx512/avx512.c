/* The operations of vector/tier.h in AVX-512. VBMI shuffles bytes across the whole register, and
 * GFNI shifts and masks them in one step. */
#include "../kernels.h"

#ifdef PF_WITH_AVX512

#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>

#if !defined(SIMDE_X86_AVX512VBMI_NATIVE) || !defined(SIMDE_X86_AVX512BW_NATIVE) ||                \
    !defined(SIMDE_X86_GFNI_NATIVE)
#error "compile this file with -mavx512vbmi -mavx512bw -mavx512vl -mgfni, or SIMDe emulates it"
#endif

#define TIER_OVERRIDE pf_avx512_override
#define VEC ((size_t)64)
#define SQUEEZE_CODES VEC
#define X86(name) simde_mm512_##name
#define X86_BITS(name) simde_mm512_##name##_si512

typedef simde__m512i vec;

#include "../vector/x86_bytes.h"

PF_INLINE vec vec_load_repeated(const uint8_t *bytes, size_t count) {
    return count == 16   ? simde_mm512_broadcast_i32x4(simde_mm_loadu_si128((const void *)bytes))
           : count == 32 ? simde_mm512_broadcast_i64x4(simde_mm256_loadu_si256((const void *)bytes))
                         : vec_load(bytes);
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

PF_INLINE vec vec_left(vec value, int shift, unsigned mask) {
    uint64_t matrix = 0;
    UNROLLED for (int bit = 0; bit < 8; bit++) {
        matrix |= (uint64_t)(mask >> bit & 1) << ((bit - shift) & 7) << 8 * (7 - bit);
    }
    return transform_bits(value, matrix);
}

PF_INLINE vec vec_right(vec value, int shift, unsigned mask) {
    return vec_left(value, -shift, mask);
}

PF_INLINE vec vec_sign(vec value) {
    return transform_bits(value, 0x8080808080808080);
}

PF_INLINE vec vec_lookup32(const uint8_t table[32], vec indices) {
    return simde_mm512_permutexvar_epi8(indices, vec_load_repeated(table, 32));
}

PF_INLINE vec vec_running_parity(vec flips, vec_parity *parity) {
    return simde_mm512_movm_epi8(parity_before_each(simde_mm512_movepi8_mask(flips), VEC, parity));
}

#define SPAN 64
#define SEQUENCE_SPAN SEQUENCE_64

PF_INLINE vec shuffle_spans(vec value, const uint8_t order[64]) {
    return simde_mm512_permutexvar_epi8(vec_load(order), value);
}

PF_INLINE vec blend_columns(vec a, vec b, unsigned third) {
    return simde_mm512_mask_blend_epi8(0x9249249249249249 << third, a, b);
}

#include "../vector/thirds.h"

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
    vec early[2];
    vec late[2];
    vec picked[2];
    vec_unzip(vec_load(pixels), vec_load(pixels + VEC), early);
    vec_unzip(vec_load(pixels + 2 * VEC), vec_load(pixels + 3 * VEC), late);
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

/* Byte i of result n % 3 in 128 bytes of source, for the format n / 3: BGR, RGBX or BGRX. */
#define SOURCE_START(n) ((n) % 3 * ((n) < 3 ? 32 : 64))
#define RGB_BYTE(i, n) ((i) + (n) % 3 * 64)
#define SOURCE_BYTE(i, n)                                                                          \
    (RGB_BYTE(i, n) / 3 * ((n) < 3 ? 3 : 4) +                                                      \
     ((n) / 3 == 1 ? RGB_BYTE(i, n) % 3 : 2 - RGB_BYTE(i, n) % 3) - SOURCE_START(n))
#define THREE_ORDERS(F, n)                                                                         \
    {SEQUENCE_64(F, n)}, {SEQUENCE_64(F, (n) + 1)}, {                                              \
        SEQUENCE_64(F, (n) + 2)                                                                    \
    }

PF_INLINE void vec_load_rgb(const uint8_t *pixels, size_t pixel_size, bool reversed, vec out[3]) {
    static const uint8_t orders[9][64] = {
        THREE_ORDERS(SOURCE_BYTE, 0), THREE_ORDERS(SOURCE_BYTE, 3), THREE_ORDERS(SOURCE_BYTE, 6)};
    UNROLLED for (size_t i = 0; i < 3; i++) {
        const size_t n = i + (pixel_size == 3 ? 0 : reversed ? 6 : 3);
        const uint8_t *source = pixels + SOURCE_START(n);
        out[i] = pixel_size == 3 && !reversed
                     ? vec_load(pixels + i * VEC)
                     : shuffle_two(vec_load(source), vec_load(source + VEC), orders[n]);
    }
}

#define LANE(i, n) (RGB_BYTE(i, n) % 3)
#define OWN_SHIFT(i, n) ((i) % 8 * 8 + 2 + LANE(i, n))
#define NEXT_SHIFT(i, n) (((i) % 8 * 8 + 60 + LANE(i, n)) % 64)
#define OWN_BITS(i, n) (0x3F >> LANE(i, n))
#define NEXT_BITS(i, n) (LANE(i, n) == 0 ? 0x40 : LANE(i, n) == 1 ? 0x60 : 0)
#define ONE_ON(i, unused) ((i) + 1)

PF_INLINE vec xor_masked(vec into, vec bits, const uint8_t mask[64]) {
    return simde_mm512_ternarylogic_epi32(bits, into, vec_load(mask), 0x6C);
}

/* A multishift moves each byte by a distance of its own. */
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

#include "../vector/tier.h"

#endif
