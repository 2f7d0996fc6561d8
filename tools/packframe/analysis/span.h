/* Some pixels of one row beside what they should be, and the first of them that is wrong. */
#ifndef ANALYSIS_SPAN_H
#define ANALYSIS_SPAN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct span {
    const uint8_t *expected; /* 8-bit R, G, B */
    const uint8_t *found;
    uint32_t x, y, width;
    uint32_t tile_y; /* y for the dither; it differs only if the screen's height is unknown */
    uint32_t frame;  /* from the capture's first */
    uint64_t clock;  /* where the row is in the capture */
};

struct wrong_pixel {
    uint32_t frame, x, y;
    uint64_t clock;
    bool is_beyond_screen; /* and then it has no values */
    uint8_t found[3], expected[3];
    uint32_t bits;
};

/* `expected` is a row of the span's width: the picture's values, or a dither's codes. */
static inline struct wrong_pixel wrong_pixel_at(const struct span *span, uint32_t index,
                                                const uint8_t *expected, uint32_t bits) {
    struct wrong_pixel pixel = {.frame = span->frame,
                                .x = span->x + index,
                                .y = span->y,
                                .clock = span->clock,
                                .bits = bits};
    memcpy(pixel.found, span->found + (size_t)3 * index, 3);
    memcpy(pixel.expected, expected + (size_t)3 * index, 3);
    return pixel;
}

#endif
