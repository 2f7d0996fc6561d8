/* The dither formula of row.h. */
#ifndef PF_KERNELS_SCALAR_QUANTISE_H
#define PF_KERNELS_SCALAR_QUANTISE_H

#include "../row.h"

/* 4 x level for each colour, in memory order, of the row's first `width` pixels; later pixels
 * repeat them. Inner loops then walk one pointer and never look a threshold up. */
struct pf_offsets {
    size_t width; /* a multiple of 16 */
    uint16_t values[PF_TILE_MAX * 3];
};

void pf_offsets_init(struct pf_offsets *offsets, const struct pf_row *row);

PF_INLINE uint32_t pf_quantise(uint32_t value, uint32_t gain, uint32_t offset) {
    const uint32_t code = (gain * value + offset) >> 10;
    return code > 63 ? 63 : code;
}

#endif
