/* Walking a row in whole vectors. */
#ifndef PF_KERNELS_VECTOR_BLOCKS_H
#define PF_KERNELS_VECTOR_BLOCKS_H

#include "../../core/memory.h"
#include "../portable/portable.h"
#include "sequence.h"

/* Into the second-level cache. */
PF_INLINE void prefetch(uintptr_t address) {
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT(performance-no-int-to-ptr) */
}

/* Steps through 0..total in whole blocks. The last block ends at `total`, going back over part of
 * the one before, so no row needs a scalar tail. */
PF_INLINE size_t next_block(size_t at, size_t total) {
    const size_t last = total - VEC;
    return __builtin_expect(at + VEC < last, 1) ? at + VEC : at == last ? total : last;
}

#endif
