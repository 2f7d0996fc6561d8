/* Bits of a cell. */
#ifndef CAPTURE_COLUMNS_CELLS_H
#define CAPTURE_COLUMNS_CELLS_H

#include "capture/table.h"

#define LIMB_BITS 64U

/* `count` is below 32. Bits past the last limb are 0. */
static inline uint32_t bits_at(const uint64_t limbs[CELL_LIMBS], unsigned offset, unsigned count) {
    const unsigned limb = offset / LIMB_BITS;
    const unsigned shift = offset % LIMB_BITS;
    if (limb >= CELL_LIMBS) {
        return 0;
    }

    uint64_t bits = limbs[limb] >> shift;
    if (shift + count > LIMB_BITS && limb + 1 < CELL_LIMBS) {
        bits |= limbs[limb + 1] << (LIMB_BITS - shift);
    }
    return (uint32_t)bits & ((1U << count) - 1);
}

/* Sets `limbs` to ones in the lowest `count` bits, and zeros above. */
static inline void make_mask(uint64_t limbs[CELL_LIMBS], unsigned count) {
    for (unsigned limb = 0; limb < CELL_LIMBS; limb++) {
        const unsigned below = limb * LIMB_BITS;
        if (count >= below + LIMB_BITS) {
            limbs[limb] = UINT64_MAX;
        } else if (count > below) {
            limbs[limb] = ((uint64_t)1 << (count - below)) - 1;
        } else {
            limbs[limb] = 0;
        }
    }
}

/* The bits up to the highest that is set. */
static inline unsigned bits_in_use(const uint64_t limbs[CELL_LIMBS]) {
    unsigned count = CELL_BITS;
    while (count > 0 && bits_at(limbs, count - 1, 1) == 0) {
        count--;
    }
    return count;
}

static inline bool any_bit(const uint64_t limbs[CELL_LIMBS]) {
    return (limbs[0] | limbs[1] | limbs[2]) != 0;
}

#endif
