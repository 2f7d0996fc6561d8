/* A NEON vector as 16-bit and 64-bit words, for the deep kernels and for regrouping. */
#ifndef PF_KERNELS_NEON_NEON_WIDE_H
#define PF_KERNELS_NEON_NEON_WIDE_H

#define as_words simde_vreinterpretq_u16_u8
#define of_words simde_vreinterpretq_u8_u16
#define as_64_bits simde_vreinterpretq_u64_u8
#define of_64_bits simde_vreinterpretq_u8_u64

#define vec64_splat(bits) of_64_bits(simde_vdupq_n_u64(bits))
#define vec64_left(v, n) of_64_bits(simde_vshlq_n_u64(as_64_bits(v), n))
#define vec64_right(v, n) of_64_bits(simde_vshrq_n_u64(as_64_bits(v), n))

#endif
