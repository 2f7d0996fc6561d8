/* The operations of deep_tier.h that SSSE3, AVX2 and AVX-512 spell alike. */
#ifndef PF_KERNELS_VECTOR_X86_DEEP_H
#define PF_KERNELS_VECTOR_X86_DEEP_H

#define vec16_add X86(add_epi16)
#define vec16_add_saturated X86(adds_epu16)
#define vec16_low_product X86(mullo_epi16)
#define vec64_left X86(slli_epi64)
#define vec64_right X86(srli_epi64)

PF_INLINE vec vec16_splat(uint16_t word) {
    return X86(set1_epi16)((int16_t)word);
}

PF_INLINE vec vec16_right(vec words, int count) {
    return X86(srl_epi16)(words, simde_mm_cvtsi32_si128(count));
}

PF_INLINE vec vec64_splat(uint64_t bits) {
    return vec_splat64((const uint8_t *)&bits);
}

#endif
