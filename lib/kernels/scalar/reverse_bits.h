/* The standards write the bit that is sent first on the left; the kernels keep it in bit 0. */
#ifndef PF_KERNELS_SCALAR_REVERSE_BITS_H
#define PF_KERNELS_SCALAR_REVERSE_BITS_H

#include <stdint.h>

static inline uint16_t pf_reverse_bits(uint32_t bits, unsigned count) {
    uint32_t reversed = 0;
    for (unsigned bit = 0; bit < count; bit++) {
        reversed = reversed << 1 | (bits >> bit & 1);
    }
    return (uint16_t)reversed;
}

#endif
