/* Small arithmetic for searching. */
#ifndef DIAGNOSIS_BITS_H
#define DIAGNOSIS_BITS_H

#include <stdint.h>

static inline unsigned count_bits(uint32_t bits) {
    unsigned count = 0;
    for (; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}

/* 0, 1, -1, 2, -2... */
static inline int32_t outwards(uint32_t step) {
    return step % 2 != 0 ? (int32_t)(step + 1) / 2 : -(int32_t)(step / 2);
}

static inline uint32_t reversed_bits(uint32_t value, uint32_t bits) {
    uint32_t result = 0;
    for (uint32_t bit = 0; bit < bits; bit++) {
        result = result << 1 | (value >> bit & 1);
    }
    return result;
}

/* From 0 to `modulus` - 1, for a negative value too. */
static inline int32_t floor_remainder(int32_t value, int32_t modulus) {
    return (value % modulus + modulus) % modulus;
}

#endif
