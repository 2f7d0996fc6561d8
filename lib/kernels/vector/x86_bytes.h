/* The operations that SSSE3, AVX2 and AVX-512 spell alike. The includer defines vec, X86(name) for
 * the intrinsic of its width, and X86_BITS(name) for a whole-register one. */
#ifndef PF_KERNELS_VECTOR_X86_BYTES_H
#define PF_KERNELS_VECTOR_X86_BYTES_H

#include "../../core/memory.h"
#include "bit_parity.h"

#define vec_and X86_BITS(and)
#define vec_or X86_BITS(or)
#define vec_xor X86_BITS(xor)
#define vec_and_not(a, b) X86_BITS(andnot)(b, a)
#define vec_add X86(add_epi8)
#define vec_sub X86(sub_epi8)
#define vec_add_saturated X86(adds_epu8)
#define vec_average X86(avg_epu8)
#define vec_lookup16 X86(shuffle_epi8)

PF_INLINE vec vec_load(const uint8_t *bytes) {
    return X86_BITS(loadu)((const void *)bytes);
}

PF_INLINE void vec_store(uint8_t *bytes, vec value) {
    X86_BITS(storeu)((void *)bytes, value);
}

PF_INLINE vec vec_splat(uint8_t byte) {
    return X86(set1_epi8)((int8_t)byte);
}

PF_INLINE int64_t load_64_bits(const uint8_t bytes[8]) {
    int64_t bits = 0;
    memcpy(&bits, bytes, sizeof bits);
    return bits;
}

/* Each four codes, first in the low byte, become 24 bits with the first on top:
 *
 *     a b c d   ->   64 a + b, 64 c + d   ->   4096 (64 a + b) + 64 c + d */
PF_INLINE vec merge_codes(vec codes) {
    const int16_t code_weights = 64 | 1 << 8;
    const int32_t pair_weights = 4096 | 1 << 16;

    const vec pairs = X86(maddubs_epi16)(codes, X86(set1_epi16)(code_weights));
    return X86(madd_epi16)(pairs, X86(set1_epi32)(pair_weights));
}

/* Output byte i of the squeeze, among those words: three bytes of each four, high byte first. */
#define SQUEEZED_BYTE(i, size) (((i) / 3 * 4 + 2 - (i) % 3) % (size))

#endif
