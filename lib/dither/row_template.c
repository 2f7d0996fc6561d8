#include "row_template.h"

/* Thresholds of 2 and 3 bits as levels in row.h's formula. With these eight, a gain of 253 gives
 * (round(504 v / 255) + t) >> 3 for every v; evenly spaced ones do not. */
static const uint8_t quarter_levels[16] = {0, 64, 128, 192};
static const uint8_t eighth_levels[16] = {16, 46, 80, 112, 143, 176, 208, 240};
static const uint8_t no_thresholds[16] = {0};

size_t pf_pixel_size(pf_pixel_format format) {
    switch (format) {
    case PF_BYTES_RGB:
    case PF_BYTES_BGR:
        return 3;
    case PF_BYTES_RGBX:
    case PF_BYTES_BGRX:
        return 4;
    }
    return 0;
}

void pf_row_from_template(const struct pf_row_template *source, const uint8_t *pixels, uint32_t y,
                          uint32_t frame, struct pf_row *row) {
    *row = (struct pf_row){
        .pixels = pixels,
        .width = source->width,
        .pixel_size = pf_pixel_size((pf_pixel_format)source->format),
        .blue_first = source->format == PF_BYTES_BGR || source->format == PF_BYTES_BGRX,
        .gain = PF_GAIN_CODES,
        .thresholds = {no_thresholds, no_thresholds, no_thresholds},
        .tile_width = sizeof no_thresholds,
        .tile_x = source->x % PF_TILE_MAX,
    };
    const pf_dither_table *table = source->table;
    if (table == NULL) {
        return;
    }
    const size_t tile = (size_t)table->width * table->height;
    const uint8_t *red = table->thresholds + tile * table->channels * (frame % table->cycle) +
                         (size_t)table->width * (y & (table->height - 1));
    const size_t next_channel = table->channels == 3 ? tile : 0;
    row->thresholds[row->blue_first ? 2 : 0] = red;
    row->thresholds[1] = red + next_channel;
    row->thresholds[row->blue_first ? 0 : 2] = red + 2 * next_channel;
    row->tile_width = table->width;
    row->gain = table->fraction_bits == 2 ? PF_GAIN_QUARTER : PF_GAIN_FULL_RANGE;
    row->levels = table->fraction_bits == 2   ? quarter_levels
                  : table->fraction_bits == 3 ? eighth_levels
                                              : NULL;
}

bool pf_rows_fit_stride(const struct pf_row_template *source, uint32_t rows, ptrdiff_t stride) {
    const size_t distance = stride < 0 ? 0 - (size_t)stride : (size_t)stride;
    const size_t pixel_size = pf_pixel_size((pf_pixel_format)source->format);
    return rows <= 1 || (distance >= (uint64_t)source->width * pixel_size &&
                         distance <= (size_t)PTRDIFF_MAX / (rows - 1));
}
