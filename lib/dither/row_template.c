#include "row_template.h"

/* Thresholds of 2 and 3 bits as levels in row.h's formula. With these eight, a gain of 253 gives
 * (round(504 v / 255) + t) >> 3 for every v; evenly spaced ones do not. The vector kernels load
 * each table whole, hence 16 entries. */
static const uint8_t quarter_levels[16] = {0, 64, 128, 192};
static const uint8_t eighth_levels[16] = {16, 46, 80, 112, 143, 176, 208, 240};
static const uint8_t no_thresholds[16] = {0};

static void point_at_thresholds(struct pf_row *row, const pf_dither_table *table, uint32_t y,
                                uint32_t frame) {
    const size_t tile_size = (size_t)table->width * table->height;
    const size_t frame_start = tile_size * table->channels * (frame % table->cycle);
    const size_t tile_y = y & (table->height - 1); /* the height is a power of two */
    const uint8_t *red = table->thresholds + frame_start + tile_y * table->width;
    const size_t next_channel = table->channels == 3 ? tile_size : 0;

    const size_t red_byte = row->blue_first ? 2 : 0;
    row->thresholds[red_byte] = red;
    row->thresholds[1] = red + next_channel;
    row->thresholds[2 - red_byte] = red + 2 * next_channel;
    row->tile_width = table->width;
}

static void choose_formula(struct pf_row *row, uint32_t fraction_bits) {
    row->gain = PF_GAIN_FULL_RANGE;
    if (fraction_bits == 2) {
        row->gain = PF_GAIN_QUARTER;
        row->levels = quarter_levels;
    } else if (fraction_bits == 3) {
        row->levels = eighth_levels;
    }
}

void pf_row_from_template(const struct pf_row_template *rows, const uint8_t *pixels, uint32_t y,
                          uint32_t frame, struct pf_row *row) {
    *row = (struct pf_row){
        .pixels = pixels,
        .width = rows->width,
        .pixel_size = pf_pixel_size((pf_pixel_format)rows->format),
        .blue_first = rows->format == PF_BYTES_BGR || rows->format == PF_BYTES_BGRX,
        .gain = PF_GAIN_CODES,
        .thresholds = {no_thresholds, no_thresholds, no_thresholds},
        .tile_width = sizeof no_thresholds,
        .tile_x = rows->x % PF_TILE_MAX,
    };

    if (rows->table != NULL) {
        point_at_thresholds(row, rows->table, y, frame);
        choose_formula(row, rows->table->fraction_bits);
    }

#ifndef PF_NO_DEEP
    if (rows->deep_bits != 0) {
        row->deep = (struct pf_deep){
            .lut = rows->lut,
            .format = (uint8_t)rows->format,
            .bits = (uint8_t)rows->deep_bits,
            .fraction_bits = (uint8_t)(rows->table != NULL ? rows->table->fraction_bits : 2),
        };
    }
#endif
}

bool pf_rows_fit_stride(const struct pf_row_template *rows, uint32_t count, ptrdiff_t stride) {
    if (count <= 1) {
        return true;
    }

    const size_t distance = stride < 0 ? 0 - (size_t)stride : (size_t)stride;
    const uint64_t row_size = (uint64_t)rows->width * pf_pixel_size((pf_pixel_format)rows->format);
    const bool last_row_is_addressable = distance <= (size_t)PTRDIFF_MAX / (count - 1);
    return distance >= row_size && last_row_is_addressable;
}
