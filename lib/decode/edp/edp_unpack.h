/* How pixels lie in a lane's symbols: one bit stream of R, G, B, highest bit first. */
#ifndef PF_DECODE_EDP_UNPACK_H
#define PF_DECODE_EDP_UNPACK_H

#include <packframe/base.h>

static inline size_t pf_pixels_on_lane(size_t width, size_t lanes, size_t lane) {
    return (width + lanes - 1 - lane) / lanes;
}

static inline size_t pf_pixels_in(size_t symbols, uint32_t bits) {
    return symbols * 8 / ((size_t)3 * bits);
}

static inline size_t pf_symbols_for(size_t pixels, uint32_t bits) {
    return (pixels * 3 * bits + 7) / 8;
}

static inline size_t pf_symbols_of_row(size_t width, size_t lanes, uint32_t bits) {
    return pf_symbols_for(pf_pixels_on_lane(width, lanes, 0), bits);
}

/* Some pixels of one lane. Up to two bytes after them are read. */
struct pf_lane_pixels {
    const uint8_t *bytes;
    size_t skipped_bits; /* before the first pixel */
    size_t count;
    uint32_t bits; /* per colour: 6, 8, 10, 12 or 16 */
};

/* Writes the pixels `step` values apart. Of more than 8 bits, it keeps the top 8. */
void pf_edp_unpack(struct pf_lane_pixels lane, uint8_t *rgb, size_t step);

/* The same for the top 10 bits, of 10 or more. */
void pf_edp_unpack_deep(struct pf_lane_pixels lane, uint16_t *rgb, size_t step);

#endif
