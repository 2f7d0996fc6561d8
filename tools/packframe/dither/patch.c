#include "dither/patch.h"

#include <math.h>

/* One channel of one frame: its codes as they are, and signed by each layout's polarity. */
struct frame_sums {
    uint64_t plain;
    int64_t by_layout[LAYOUT_COUNT];
};

void keep_worst(double *worst, double value) {
    *worst = fmax(*worst, fabs(value));
}

static struct frame_sums sum_frame(const struct picture *codes, size_t channel, pf_rect area) {
    int64_t cells[LAYOUT_ROWS][LAYOUT_COLUMNS] = {{0}};
    for (size_t y = area.y; y < (size_t)area.y + area.height; y++) {
        for (size_t x = area.x; x < (size_t)area.x + area.width; x++) {
            cells[y % LAYOUT_ROWS][x % LAYOUT_COLUMNS] +=
                value_at(pixel_at(codes, x, y), codes->format, channel);
        }
    }

    struct frame_sums sums = {0};
    for (size_t y = 0; y < LAYOUT_ROWS; y++) {
        for (size_t x = 0; x < LAYOUT_COLUMNS; x++) {
            const size_t parities[LAYOUT_COUNT] = {y, x, x + y, x + y / 2, x + (y + 1) / 2};
            sums.plain += (uint64_t)cells[y][x];
            for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
                sums.by_layout[layout] += parities[layout] % 2 == 0 ? cells[y][x] : -cells[y][x];
            }
        }
    }
    return sums;
}

void patch_add_frame(struct patch_meter *meter, const struct picture *codes, pf_rect area) {
    meter->pixels = (uint64_t)area.width * area.height;

    for (size_t channel = 0; channel < 3; channel++) {
        const struct frame_sums sums = sum_frame(codes, channel, area);
        for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
            const double signed_mean = (double)sums.by_layout[layout] / (double)meter->pixels;
            keep_worst(&meter->imbalance[layout], signed_mean);
        }

        if (meter->frames == 0 || sums.plain < meter->darkest[channel]) {
            meter->darkest[channel] = sums.plain;
        }
        if (sums.plain > meter->brightest[channel]) {
            meter->brightest[channel] = sums.plain;
        }
        meter->totals[channel] += sums.plain;
    }
    meter->frames++;
}

double patch_mean(const struct patch_meter *meter, size_t channel) {
    return (double)meter->totals[channel] / (double)(meter->pixels * meter->frames);
}

void patch_keep_worst(const struct patch_meter *meter, struct analysis *result) {
    for (size_t channel = 0; channel < 3; channel++) {
        const uint64_t swing = meter->brightest[channel] - meter->darkest[channel];
        keep_worst(&result->field_flicker, (double)swing / (double)meter->pixels);
    }
    for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
        keep_worst(&result->imbalance[layout], meter->imbalance[layout]);
    }
}

struct subpixel_figures measure_subpixel(const uint8_t *code, pf_pixel_format format,
                                         size_t frame_size, size_t cycle) {
    int by_polarity[2] = {0, 0};
    for (size_t frame = 0; frame < cycle; frame++) {
        by_polarity[frame % 2] += (int)value_at(code + frame * frame_size, format, 0);
    }

    /* An odd cycle meets both polarities in turn, and so has no bias. */
    struct subpixel_figures figures = {.sum = (uint32_t)(by_polarity[0] + by_polarity[1])};
    if (cycle % 2 == 0) {
        figures.dc_bias = (by_polarity[0] - by_polarity[1]) / (double)cycle;
    }
    return figures;
}
