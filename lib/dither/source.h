/* A picture's format and dither, from which the kernels' rows are made. */
#ifndef PF_DITHER_SOURCE_H
#define PF_DITHER_SOURCE_H

#include "../kernels/row.h"

#include <packframe/dither.h>

struct pf_source {
    const pf_dither_table *table; /* NULL if the values are not to be dithered */
    uint32_t format;
    uint32_t x, width;
};

void pf_source_row(const struct pf_source *source, const uint8_t *pixels, uint32_t y,
                   uint32_t frame, struct pf_row *row);

/* Whether `rows` rows can lie `stride` bytes apart. */
bool pf_source_fits_stride(const struct pf_source *source, uint32_t rows, ptrdiff_t stride);

#endif
