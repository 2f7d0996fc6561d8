/* A flat field of one colour, dithered for one whole cycle. */
#ifndef DITHER_FIELD_H
#define DITHER_FIELD_H

#include "dither/values.h"

#include <packframe/dither.h>

#define GREY_COUNT 256
#define LEAST_FIELD_SIDE 4U /* with which every inversion layout repeats */
#define MAX_FIELD_PIXELS ((size_t)PF_DITHER_MAX_SIDE * PF_DITHER_MAX_SIDE)

struct field {
    size_t side, cycle;
    double colour[3]; /* that it stands for, in 8-bit steps */
    double steps_per_code;
    pf_pixel_format format; /* of the codes */
    uint8_t codes[PF_DITHER_MAX_CYCLE]
                 [3 * sizeof(uint16_t) * MAX_FIELD_PIXELS]; /* by frame, then R, G, B pixels */
};

static inline size_t field_pixels(const struct field *field) {
    return field->side * field->side;
}

static inline uint32_t field_side_for(uint32_t tile_width, uint32_t tile_height) {
    const uint32_t longer_side = tile_width > tile_height ? tile_width : tile_height;
    return longer_side > LEAST_FIELD_SIDE ? longer_side : LEAST_FIELD_SIDE;
}

/* 8-bit steps in one code of that depth. */
static inline double steps_per_code(uint32_t bits) {
    return 255.0 / ((1U << bits) - 1);
}

#endif
