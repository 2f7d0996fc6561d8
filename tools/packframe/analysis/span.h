/* Some pixels of one row beside what they should be, and the first of them that is wrong. */
#ifndef ANALYSIS_SPAN_H
#define ANALYSIS_SPAN_H

#include "analysis/codes.h"

struct span {
    struct pairing pixels;
    uint32_t x, y;
    uint32_t tile_y; /* y for the dither; it differs only if the screen's height is unknown */
    uint32_t frame;  /* from the capture's first */
    uint64_t clock;  /* where the row is in the capture */
};

struct wrong_pixel {
    uint32_t frame, x, y;
    uint64_t clock;
    bool is_beyond_screen; /* and then it has no values */
    uint32_t found[3];
    double expected[3];
    uint32_t bits;
};

/* This expects the picture's values: 8-bit ones as they are, and levels in the link's codes. */
struct wrong_pixel pixel_unlike_picture(const struct span *span, uint32_t index);

/* This expects `codes`, a row of the span's width. */
struct wrong_pixel pixel_unlike_codes(const struct span *span, uint32_t index,
                                      const uint8_t *codes);

#endif
