/* The figures of an area of one colour, whether the library dithered it or a capture shows it. */
#ifndef DITHER_PATCH_H
#define DITHER_PATCH_H

#include "dither/analysis.h"
#include "dither/values.h"

/* Every layout repeats after this many pixels and lines. */
enum {
    LAYOUT_COLUMNS = 2,
    LAYOUT_ROWS = 4
};

/* Starts as all 0. Sums are of one channel's codes over the area. */
struct patch_meter {
    uint64_t frames, pixels;
    uint64_t totals[3];                /* over all frames */
    uint64_t darkest[3], brightest[3]; /* of one frame */
    double imbalance[LAYOUT_COUNT];
};

/* `codes` is the whole frame. */
void patch_add_frame(struct patch_meter *meter, const struct picture *codes, pf_rect area);

/* In codes. */
double patch_mean(const struct patch_meter *meter, size_t channel);

/* Raises the result's field flicker and imbalance to the patch's. */
void patch_keep_worst(const struct patch_meter *meter, struct analysis *result);

/* One subpixel over a cycle, from its code in the first of frames that are `frame_size` apart. */
struct subpixel_figures {
    uint32_t sum;
    double dc_bias;
};

struct subpixel_figures measure_subpixel(const uint8_t *code, pf_pixel_format format,
                                         size_t frame_size, size_t cycle);

/* Raises *worst to the size of `value`. A NAN in *worst counts as nothing yet. */
void keep_worst(double *worst, double value);

#endif
