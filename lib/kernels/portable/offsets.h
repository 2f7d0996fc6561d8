/* The dither formula of row.h, with the thresholds looked up once per row. */
#ifndef PF_KERNELS_PORTABLE_OFFSETS_H
#define PF_KERNELS_PORTABLE_OFFSETS_H

#include "../row.h"

/* 4 x level for each colour of the row's first `width` pixels; later pixels
 * repeat them. Inner loops then walk one pointer and never look a threshold up. */
struct pf_offsets {
    size_t width; /* 32 or 64 */
    uint16_t values[PF_TILE_MAX * 3];
};

/* A pixel's offsets are in the order of its bytes, or with the first and third `reversed`. */
void pf_offsets_init(struct pf_offsets *offsets, const struct pf_row *row, bool reversed);

/* The pixels from x to where the offsets start again or the row ends. */
PF_INLINE size_t pf_run_length(const struct pf_offsets *offsets, const struct pf_row *row,
                               size_t x) {
    const size_t left = row->width - x;
    return left < offsets->width ? left : offsets->width;
}

PF_INLINE uint32_t pf_quantise(uint32_t value, uint32_t gain, uint32_t offset) {
    int32_t code = (int32_t)(gain * value + offset) >> PF_GAIN_BITS;

    if (code > PF_MAX_CODE) {
        code = PF_MAX_CODE;
    }
#ifdef __ARM_FEATURE_SAT
    /* Never true, but with both bounds the shift and the clamp are one instruction. */
    if (code < 0) {
        code = 0;
    }
#endif
    return (uint32_t)code;
}

#endif
