/* The dither formula of row.h, one subpixel at a time. */
#include "scalar.h"

uint8_t pf_scalar_sample(const struct pf_row *row, size_t x, size_t byte, bool dithered) {
    const uint8_t value = row->pixels[x * row->pixel_size + byte];
    if (!dithered) {
        return value;
    }

    const uint32_t level = pf_row_level(row, x, byte);
    const uint32_t code = (row->gain * value + PF_LEVEL_WEIGHT * level) >> PF_GAIN_BITS;
    return (uint8_t)(code < PF_MAX_CODE ? code : PF_MAX_CODE);
}

void pf_scalar_dither(const struct pf_row *row, uint8_t *codes) {
    for (size_t x = 0; x < row->width; x++) {
        for (size_t byte = 0; byte < row->pixel_size; byte++) {
            const bool is_colour = byte < 3;
            *codes++ = is_colour ? pf_scalar_sample(row, x, byte, true) : 0;
        }
    }
}
