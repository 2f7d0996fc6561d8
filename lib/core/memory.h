/* All that the core asks of a C library. A freestanding toolchain need not have <string.h>. */
#ifndef PF_CORE_MEMORY_H
#define PF_CORE_MEMORY_H

#include <stddef.h>
#include <stdint.h>

#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int value, size_t size);
#endif

#define PF_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* For a function whose large stack frame its caller is not to pay for. */
#if defined(__GNUC__)
#define PF_NOINLINE __attribute__((noinline))
#else
#define PF_NOINLINE
#endif

/* The first address at or after `memory` that is a multiple of `alignment`. */
static inline void *pf_aligned(void *memory, size_t alignment) {
    const size_t gap = (0 - (uintptr_t)memory) % alignment;
    return (uint8_t *)memory + gap;
}

#endif
