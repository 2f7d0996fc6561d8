/* The dither formula of row.h. */
#ifndef PF_KERNELS_SCALAR_QUANTISE_H
#define PF_KERNELS_SCALAR_QUANTISE_H

#include "../row.h"

/* 4 x level for each colour, in memory order, of the row's first `width` pixels; later pixels
 * repeat them. Inner loops then walk one pointer and never look a threshold up. */
struct pf_offsets {
    size_t width; /* 32 or 64 */
    uint16_t values[PF_TILE_MAX * 3];
};

void pf_offsets_init(struct pf_offsets *offsets, const struct pf_row *row);

/* The pixels from x to where the offsets start again or the row ends. */
PF_INLINE size_t pf_run_length(const struct pf_offsets *offsets, const struct pf_row *row,
                               size_t x) {
    return row->width - x < offsets->width ? row->width - x : offsets->width;
}

PF_INLINE uint32_t pf_quantise(uint32_t value, uint32_t gain, uint32_t offset) {
    const int32_t code = (int32_t)(gain * value + offset) >> 10;
#ifdef __ARM_FEATURE_SAT
    /* Never negative, but with both bounds the shift and the clamp are one instruction. */
    return (uint32_t)(code < 0 ? 0 : code > 63 ? 63 : code);
#else
    return (uint32_t)(code > 63 ? 63 : code);
#endif
}

#endif
