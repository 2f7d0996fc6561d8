/* A picture's format and dither, from which the kernels' rows are made. */
#ifndef PF_DITHER_ROW_TEMPLATE_H
#define PF_DITHER_ROW_TEMPLATE_H

#include "../kernels/row.h"

#include <packframe/dither.h>

struct pf_row_template {
    const pf_dither_table *table; /* NULL if the values are not to be dithered */
    uint32_t format;
    uint32_t x, width;
};

void pf_row_from_template(const struct pf_row_template *source, const uint8_t *pixels, uint32_t y,
                          uint32_t frame, struct pf_row *row);

/* Whether `rows` rows can lie `stride` bytes apart. */
bool pf_rows_fit_stride(const struct pf_row_template *source, uint32_t rows, ptrdiff_t stride);

#endif
