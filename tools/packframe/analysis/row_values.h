/* A decoded row's values, as the rows of dither/values.h have them. */
#ifndef ANALYSIS_ROW_VALUES_H
#define ANALYSIS_ROW_VALUES_H

#include "dither/values.h"

#include <packframe/decode.h>

#include <string.h>

/* Writes the first `width` pixels as values of `bits` bits, in the format for those. An MSA can
 * change the depth in mid-picture, so they need not be the row's own. */
static inline void copy_row_values(const pf_decoded_row *row, size_t width, uint32_t bits,
                                   uint8_t *out) {
    if (row->bits == bits && row->deep_rgb == NULL) {
        memcpy(out, row->rgb, 3 * width);
        return;
    }

    for (size_t i = 0; i < 3 * width; i++) {
        const uint32_t value = row->deep_rgb != NULL ? row->deep_rgb[i] : row->rgb[i];
        put_value(out, format_for_bits(bits), i, value << bits >> row->bits);
    }
}

#endif
