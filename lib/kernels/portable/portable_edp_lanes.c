/* Dither and dealing fused, one lane at a time. */
#include "offsets.h"
#include "portable.h"

#ifndef PF_NO_EDP

/* One lane: pixels first, first + lanes... `red` is that colour's byte in a pixel. */
PF_INLINE void deal_codes(const struct pf_row *row, const struct pf_offsets *offsets, size_t red,
                          size_t first, size_t lanes, uint8_t *out) {
    const size_t blue = 2 - red;
    const uint32_t gain = row->gain;
    const size_t step = lanes * row->pixel_size;

    for (size_t x = 0; x + first < row->width; x += offsets->width) {
        const uint8_t *pixel = row->pixels + (x + first) * row->pixel_size;
        const uint16_t *offset = offsets->values + 3 * first;
        const size_t after_first = (pf_run_length(offsets, row, x) - first - 1) / lanes;
        const uint8_t *const last = out + 3 * after_first;

        /* It leaves before the step, which could take `pixel` past the end of the row. */
        for (;; pixel += step, offset += 3 * lanes) {
            out[0] = (uint8_t)pf_quantise(pixel[red], gain, offset[0]);
            out[1] = (uint8_t)pf_quantise(pixel[1], gain, offset[1]);
            out[2] = (uint8_t)pf_quantise(pixel[blue], gain, offset[2]);

            out += 3;
            if (out > last) {
                break;
            }
        }
    }
}

static void deal_bytes(const struct pf_row *row, size_t first, size_t lanes, uint8_t *out) {
    const struct pf_row source = *row; /* a copy, which no store can change */
    const size_t red = source.blue_first ? 2 : 0;
    const size_t blue = 2 - red;

    for (size_t x = first; x < source.width; x += lanes, out += 3) {
        const uint8_t *pixel = source.pixels + x * source.pixel_size;
        out[0] = pixel[red];
        out[1] = pixel[1];
        out[2] = pixel[blue];
    }
}

void pf_portable_deal(const struct pf_row *row, bool dithered, size_t lanes,
                      uint8_t *const outs[]) {
    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row, row->blue_first);

    for (size_t lane = 0; lane < lanes; lane++) {
        if (!dithered) {
            deal_bytes(row, lane, lanes, outs[lane]);
        } else if (row->blue_first) {
            deal_codes(row, &offsets, 2, lane, lanes, outs[lane]);
        } else {
            deal_codes(row, &offsets, 0, lane, lanes, outs[lane]);
        }
    }
}

#endif
