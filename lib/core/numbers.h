/* Small arithmetic that would otherwise hide in conditional expressions. */
#ifndef PF_CORE_NUMBERS_H
#define PF_CORE_NUMBERS_H

#include <stddef.h>
#include <stdint.h>

static inline size_t pf_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t pf_round_up(size_t value, size_t multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

/* `value`, or `limit` if it is larger. */
static inline uint32_t pf_clamp(uint64_t value, uint32_t limit) {
    return value < limit ? (uint32_t)value : limit;
}

/* What is left of `total` after `used`; 0 if nothing is. */
static inline uint64_t pf_rest(uint64_t total, uint64_t used) {
    return total > used ? total - used : 0;
}

#endif
