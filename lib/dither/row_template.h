/* What the rows of a picture have in common, from which the kernels' rows are made. */
#ifndef PF_DITHER_ROW_TEMPLATE_H
#define PF_DITHER_ROW_TEMPLATE_H

#include "../kernels/row.h"

#include <packframe/dither.h>

struct pf_row_template {
    /* NULL if the values are not to be dithered. It stays the caller's struct, so a member that it
     * gains may be read only where its `size` reaches that far. */
    const pf_dither_table *table;
    uint32_t format;   /* pf_pixel_format */
    uint32_t x, width; /* on the screen */

#ifndef PF_NO_DEEP
    uint32_t deep_bits; /* of the codes that the deep kernel is to make; 0 for plain rows */
    const pf_lut *lut;  /* or NULL */
#endif
};

/* Describes row y of a frame, whose first pixel is at `pixels`. */
void pf_row_from_template(const struct pf_row_template *rows, const uint8_t *pixels, uint32_t y,
                          uint32_t frame, struct pf_row *row);

/* Whether `count` rows can lie `stride` bytes apart. */
bool pf_rows_fit_stride(const struct pf_row_template *rows, uint32_t count, ptrdiff_t stride);

#endif
