#include "quantise.h"
#include "scalar.h"

void pf_offsets_init(struct pf_offsets *offsets, const struct pf_row *row) {
    offsets->width = row->tile_width < 32 ? 32 : row->tile_width;
    for (size_t colour = 0; colour < 3; colour++) {
        for (size_t x = 0; x < offsets->width; x++) {
            const uint8_t threshold =
                row->thresholds[colour][(row->tile_x + x) & (row->tile_width - 1)];
            const uint8_t level = row->levels != NULL ? row->levels[threshold] : threshold;
            offsets->values[3 * x + colour] = (uint16_t)(4 * level);
        }
    }
}

void pf_scalar_dither(const struct pf_row *row, uint8_t *codes) {
    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row);
    const uint32_t gain = row->gain;
    const size_t pixel_size = row->pixel_size;
    for (size_t x = 0; x < row->width; x += offsets.width) {
        const uint8_t *pixel = row->pixels + x * pixel_size;
        const uint16_t *const end = offsets.values + 3 * pf_run_length(&offsets, row, x);
        for (const uint16_t *offset = offsets.values; offset != end; offset += 3) {
            codes[0] = (uint8_t)pf_quantise(pixel[0], gain, offset[0]);
            codes[1] = (uint8_t)pf_quantise(pixel[1], gain, offset[1]);
            codes[2] = (uint8_t)pf_quantise(pixel[2], gain, offset[2]);
            if (pixel_size == 4) {
                codes[3] = 0;
            }
            pixel += pixel_size;
            codes += pixel_size;
        }
    }
}
