/* How much two subpixels' errors count together, by their distance in space, time and colour: the
 * eye model of docs/dither.md, taken out of the frequency domain and rounded to integers. */
#ifndef TABLES_EYE_WEIGHTS_H
#define TABLES_EYE_WEIGHTS_H

#include "recipe.h"

struct eye_weights {
    /* [x] holds two tiles' worth of rows, so that any pixel's weights are one run of memory. */
    int16_t space[MAX_SIDE][2 * MAX_PIXELS];
    int32_t time[MAX_CYCLE];
    int32_t colour[CHANNELS][CHANNELS];
};

void eye_weights_init(struct eye_weights *weights, int side, int cycle);

/* The spatial weight between `pixel` and each pixel of the tile. */
static inline const int16_t *eye_weights_around(const struct eye_weights *weights, int side,
                                                int pixel) {
    const int x = pixel % side;
    const int y = pixel / side;

    /* Starting y rows before the second tile puts that tile's row 0, the nearest, at row y. */
    const int first = (side - y) * side;
    return &weights->space[x][first];
}

#endif
