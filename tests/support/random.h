#ifndef SUPPORT_RANDOM_H
#define SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* The same sequence on every machine, from any seed. */
uint32_t random_next(uint64_t *seed);
uint32_t random_below(uint64_t *seed, uint32_t limit);
void random_fill(uint64_t *seed, void *bytes, size_t size);

#endif
