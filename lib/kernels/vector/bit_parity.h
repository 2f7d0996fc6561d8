/* A running parity for instruction sets that can gather a vector's sign bits into an integer. The
 * integer unit works it out while the vector unit gets on with the codes. */
#ifndef PF_KERNELS_VECTOR_BIT_PARITY_H
#define PF_KERNELS_VECTOR_BIT_PARITY_H

#include "../row.h"
#include "sequence.h"

typedef uint64_t vec_parity; /* all ones or zero */

PF_INLINE vec_parity vec_parity_from(unsigned bit) {
    return 0 - (uint64_t)bit;
}

PF_INLINE unsigned vec_parity_bit(vec_parity parity) {
    return (unsigned)(parity & 1);
}

/* Bit n of the result is the carried parity and that of the bits below n. */
PF_INLINE uint64_t parity_before_each(uint64_t bits, size_t count, vec_parity *parity) {
    /* Each step doubles the run of lower bits that a bit has taken in. */
    uint64_t through = bits;
    UNROLLED for (size_t shift = 1; shift < count; shift *= 2) {
        through ^= through << shift;
    }

    const uint64_t before = through ^ bits ^ *parity;
    const uint64_t of_all = through >> (count - 1) & 1;
    *parity ^= 0 - of_all;
    return before;
}

#endif
