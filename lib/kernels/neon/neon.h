/* The operations of vector/tier.h in NEON, for AArch64 and 32-bit ARM. Its structure loads and
 * stores do all the interleaving. */
#ifndef PF_KERNELS_NEON_NEON_H
#define PF_KERNELS_NEON_NEON_H

#include "../kernels.h"

#include "../vector/sequence.h"

#include <simde/arm/neon.h>

#if !defined(SIMDE_ARM_NEON_A32V7_NATIVE) || defined(__ARM_BIG_ENDIAN)
#error "compile this file for little-endian ARM with NEON, or SIMDe emulates it"
#endif

#define TIER(name) pf_neon_##name
#define VEC ((size_t)16)
#define SQUEEZE_CODES (4 * VEC)

typedef simde_uint8x16_t vec;

#define vec_load simde_vld1q_u8
#define vec_store simde_vst1q_u8
#define vec_splat simde_vdupq_n_u8
#define vec_and simde_vandq_u8
#define vec_or simde_vorrq_u8
#define vec_xor simde_veorq_u8
#define vec_and_not simde_vbicq_u8
#define vec_add simde_vaddq_u8
#define vec_sub simde_vsubq_u8
#define vec_add_saturated simde_vqaddq_u8
#define vec_average simde_vrhaddq_u8
#define vec_equal simde_vceqq_u8

/* A byte shift brings in zeros, so a mask that keeps all the other bits costs nothing. */
#define vec_left(v, n, mask) keep_bits(simde_vshlq_n_u8(v, n), mask, 0xFF << (n)&0xFF)
#define vec_right(v, n, mask) keep_bits(simde_vshrq_n_u8(v, n), mask, 0xFF >> (n))

PF_INLINE vec keep_bits(vec value, uint8_t wanted, unsigned present) {
    return wanted == present ? value : vec_and(value, vec_splat(wanted));
}

PF_INLINE vec vec_load_repeated(const uint8_t *bytes, size_t count) {
    (void)count;
    return vec_load(bytes);
}

PF_INLINE vec vec_splat64(const uint8_t bytes[8]) {
    return simde_vcombine_u8(simde_vld1_u8(bytes), simde_vld1_u8(bytes));
}

PF_INLINE vec vec_sign(vec value) {
    return simde_vreinterpretq_u8_s8(simde_vshrq_n_s8(simde_vreinterpretq_s8_u8(value), 7));
}

#ifdef SIMDE_ARM_NEON_A64V8_NATIVE

#define vec_lookup16 simde_vqtbl1q_u8

PF_INLINE vec vec_lookup32(const uint8_t table[32], vec indices) {
    const simde_uint8x16x2_t halves = {{vec_load(table), vec_load(table + 16)}};
    return simde_vqtbl2q_u8(halves, vec_and(indices, vec_splat(31)));
}

#else /* 32-bit ARM looks up eight bytes at a time; SIMDe would emulate the wide form. */

PF_INLINE vec vec_lookup16(vec table, vec indices) {
    const simde_uint8x8x2_t halves = {{simde_vget_low_u8(table), simde_vget_high_u8(table)}};
    return simde_vcombine_u8(simde_vtbl2_u8(halves, simde_vget_low_u8(indices)),
                             simde_vtbl2_u8(halves, simde_vget_high_u8(indices)));
}

PF_INLINE vec vec_lookup32(const uint8_t table[32], vec indices) {
    /* An index past the table gives 0, so each index finds one half. */
    const vec low = vec_and(indices, vec_splat(31));
    return vec_or(vec_lookup16(vec_load(table), low),
                  vec_lookup16(vec_load(table + 16), vec_xor(low, vec_splat(16))));
}

#endif

PF_INLINE void vec_zip(vec a, vec b, vec out[2]) {
    const simde_uint8x16x2_t zipped = simde_vzipq_u8(a, b);
    out[0] = zipped.val[0];
    out[1] = zipped.val[1];
}

PF_INLINE void vec_unzip(vec a, vec b, vec out[2]) {
    const simde_uint8x16x2_t unzipped = simde_vuzpq_u8(a, b);
    out[0] = unzipped.val[0];
    out[1] = unzipped.val[1];
}

PF_INLINE void vec_load3(const uint8_t *pixels, vec planes[3]) {
    const simde_uint8x16x3_t loaded = simde_vld3q_u8(pixels);
    UNROLLED for (size_t i = 0; i < 3; i++) {
        planes[i] = loaded.val[i];
    }
}

PF_INLINE void vec_load4(const uint8_t *pixels, vec planes[3]) {
    const simde_uint8x16x4_t loaded = simde_vld4q_u8(pixels);
    UNROLLED for (size_t i = 0; i < 3; i++) {
        planes[i] = loaded.val[i];
    }
}

PF_INLINE void vec_store3(uint8_t *pixels, const vec planes[3]) {
    const simde_uint8x16x3_t stored = {{planes[0], planes[1], planes[2]}};
    simde_vst3q_u8(pixels, stored);
}

PF_INLINE void vec_store4(uint8_t *pixels, const vec planes[4]) {
    const simde_uint8x16x4_t stored = {{planes[0], planes[1], planes[2], planes[3]}};
    simde_vst4q_u8(pixels, stored);
}

/* 00aaaaaa 00bbbbbb 00cccccc 00dddddd   ->   aaaaaabb bbbbcccc ccdddddd */
PF_INLINE void vec_squeeze(const uint8_t *codes, uint8_t *out) {
    const simde_uint8x16x4_t in = simde_vld4q_u8(codes);
    const vec bytes[3] = {vec_or(vec_left(in.val[0], 2, 0xFC), vec_right(in.val[1], 4, 0x0F)),
                          vec_or(vec_left(in.val[1], 4, 0xF0), vec_right(in.val[2], 2, 0x3F)),
                          vec_or(vec_left(in.val[2], 6, 0xC0), in.val[3])};
    vec_store3(out, bytes);
}

typedef vec vec_parity; /* all ones or zero */

PF_INLINE vec_parity vec_parity_from(unsigned bit) {
    return vec_splat(bit ? 0xFF : 0);
}

PF_INLINE unsigned vec_parity_bit(vec_parity parity) {
    return simde_vgetq_lane_u8(parity, 0) & 1U;
}

#define move_up(value, bytes) simde_vextq_u8(vec_splat(0), value, 16 - (bytes))

PF_INLINE vec vec_running_parity(vec flips, vec_parity *parity) {
    const vec own = vec_sign(flips);

    /* Each step doubles the run of earlier bytes that a byte has taken in. */
    vec through = vec_xor(own, move_up(own, 1));
    through = vec_xor(through, move_up(through, 2));
    through = vec_xor(through, move_up(through, 4));
    through = vec_xor(through, move_up(through, 8));
    through = vec_xor(through, *parity);

    /* The last byte's parity is carried on. */
    *parity = simde_vdupq_lane_u8(simde_vget_high_u8(through), 7);
    return vec_xor(through, own);
}

#endif
