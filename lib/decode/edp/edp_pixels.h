/* From a line's pixel symbols to a row: its depth, its width, and the pixels themselves. */
#ifndef PF_DECODE_EDP_PIXELS_H
#define PF_DECODE_EDP_PIXELS_H

#include "edp_units.h"

struct pf_edp_pixels {
    struct pf_edp_units units;

    /* For as long as no MSA says. */
    struct pf_steady line_symbols; /* pixel symbols per lane */
    uint64_t roughness_at_6_bits, roughness_at_8_bits;
};

/* Delivers the line's row, if it has one. Its first transfer unit starts at `at`. */
void pf_edp_read_pixels(struct pf_edp_pixels *pixels, const struct pf_edp_line *line, size_t at);

#endif
