/* A flat field of one grey, dithered for one whole cycle. */
#ifndef DITHER_FIELD_H
#define DITHER_FIELD_H

#include <packframe/dither.h>

#define GREY_COUNT 256
#define STEPS_PER_CODE (255.0 / 63) /* 8-bit steps in a 6-bit one */
#define MAX_FIELD_PIXELS ((size_t)PF_DITHER_MAX_SIDE * PF_DITHER_MAX_SIDE)

struct field {
    size_t side, cycle;
    unsigned grey;
    uint8_t codes[PF_DITHER_MAX_CYCLE][3 * MAX_FIELD_PIXELS]; /* by frame, then R, G, B pixels */
};

static inline size_t field_pixels(const struct field *field) {
    return field->side * field->side;
}

#endif
