/* Walking a row in whole vectors. */
#ifndef PF_KERNELS_VECTOR_BLOCKS_H
#define PF_KERNELS_VECTOR_BLOCKS_H

#include "../../core/memory.h"
#include "../portable/portable.h"
#include "sequence.h"

#define LIKELY(condition) __builtin_expect(condition, 1)
#define UNLIKELY(condition) __builtin_expect(condition, 0)

PF_INLINE void prefetch(uintptr_t address) {
    enum {
        FOR_READING = 0,
        INTO_SECOND_LEVEL = 2
    };
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    __builtin_prefetch((const void *)address, FOR_READING, INTO_SECOND_LEVEL);
}

/* Steps through 0..total in whole blocks. The last block ends at `total`, going back over part of
 * the one before, so no row needs a scalar tail:
 *
 *     |  block 0  |  block 1  |  block 2  |
 *                                  |  block 3  |
 *     0                                      total */
PF_INLINE size_t next_block(size_t at, size_t total) {
    const size_t last = total - VEC;

    if (LIKELY(at + VEC < last)) {
        return at + VEC;
    }
    return at == last ? total : last;
}

#endif
