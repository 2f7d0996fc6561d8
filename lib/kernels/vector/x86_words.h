/* The operations of words_tier.h that SSSE3, AVX2 and AVX-512 spell alike. */
#ifndef PF_KERNELS_VECTOR_X86_WORDS_H
#define PF_KERNELS_VECTOR_X86_WORDS_H

#include "x86_deep.h"

#define vec32_left_by(v, n) X86(sll_epi32)(v, simde_mm_cvtsi32_si128(n))
#define vec32_right_by(v, n) X86(srl_epi32)(v, simde_mm_cvtsi32_si128(n))
#define vec64_left_by(v, n) X86(sll_epi64)(v, simde_mm_cvtsi32_si128(n))
#define vec64_right_by(v, n) X86(srl_epi64)(v, simde_mm_cvtsi32_si128(n))

/*     a b c d   ->   a + 128 b, c + 128 d   ->   a + 128 b + 16384 (c + 128 d) */
PF_INLINE vec vec_join_slots(vec slots) {
    const uint16_t slot_weights = 1 | 128 << 8;
    const int32_t pair_weights = 1 | 16384 << 16;

    const vec pairs = X86(maddubs_epi16)(vec16_splat(slot_weights), slots);
    return X86(madd_epi16)(pairs, X86(set1_epi32)(pair_weights));
}

#endif
