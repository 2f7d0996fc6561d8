#include "../../core/memory.h"
#include "offsets.h"
#include "portable.h"

/* A narrower tile is repeated to this width, so that the inner loops run long enough. */
#define MIN_RUN 32U

void pf_offsets_init(struct pf_offsets *offsets, const struct pf_row *row, bool reversed) {
    offsets->width = row->tile_width < MIN_RUN ? MIN_RUN : row->tile_width;

#ifndef PF_NO_DEEP
    /* No offset changes a ready code, and a deep row comes as many short spans of them. */
    if (row->gain == PF_GAIN_CODES) {
        memset(offsets->values, 0, 3 * offsets->width * sizeof *offsets->values);
        return;
    }
#endif

    for (size_t byte = 0; byte < 3; byte++) {
        const size_t place = reversed ? 2 - byte : byte;
        for (size_t x = 0; x < offsets->width; x++) {
            offsets->values[3 * x + place] =
                (uint16_t)(PF_LEVEL_WEIGHT * pf_row_level(row, x, byte));
        }
    }
}

void pf_portable_dither(const struct pf_row *row, uint8_t *codes) {
    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row, false);

    /* Copies, as a compiler must assume that any byte store changes the row's members. */
    const uint32_t gain = row->gain;
    const size_t pixel_size = row->pixel_size;

    for (size_t x = 0; x < row->width; x += offsets.width) {
        const uint8_t *pixel = row->pixels + x * pixel_size;
        uint8_t *out = codes + x * pixel_size;
        const uint16_t *const end = offsets.values + 3 * pf_run_length(&offsets, row, x);

        for (const uint16_t *offset = offsets.values; offset != end; offset += 3) {
            out[0] = (uint8_t)pf_quantise(pixel[0], gain, offset[0]);
            out[1] = (uint8_t)pf_quantise(pixel[1], gain, offset[1]);
            out[2] = (uint8_t)pf_quantise(pixel[2], gain, offset[2]);
            if (pixel_size == 4) {
                out[3] = 0;
            }

            pixel += pixel_size;
            out += pixel_size;
        }
    }
}
