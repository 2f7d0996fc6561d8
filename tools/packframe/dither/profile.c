#include "dither/profile.h"

#include "io/report.h"

#include <stdlib.h>

bool profile_create(struct profile *profile, uint32_t width, uint32_t height) {
    *profile = (struct profile){.lengths = {width, height}};

    for (size_t axis = 0; axis < AXIS_COUNT; axis++) {
        profile->slices[axis] = calloc(profile->lengths[axis], sizeof *profile->slices[axis]);
        if (profile->slices[axis] == NULL) {
            return failure("out of memory");
        }
        for (size_t i = 0; i < profile->lengths[axis]; i++) {
            for (size_t channel = 0; channel < 3; channel++) {
                profile->slices[axis][i][channel].lowest = UINT16_MAX;
            }
        }
    }
    return true;
}

void profile_free(struct profile *profile) {
    free(profile->slices[AXIS_X]);
    free(profile->slices[AXIS_Y]);
}

static void add_value(struct slice *slice, uint16_t value) {
    slice->sum += value;
    if (value < slice->lowest) {
        slice->lowest = value;
    }
    if (value > slice->highest) {
        slice->highest = value;
    }
}

void profile_add_frame(struct profile *profile, const struct picture *frame) {
    for (uint32_t y = 0; y < frame->height; y++) {
        const uint8_t *row = picture_row(frame, y);
        for (uint32_t x = 0; x < frame->width; x++) {
            for (size_t channel = 0; channel < 3; channel++) {
                const uint16_t value =
                    (uint16_t)value_at(row, frame->format, (size_t)3 * x + channel);
                add_value(&profile->slices[AXIS_X][x][channel], value);
                add_value(&profile->slices[AXIS_Y][y][channel], value);
            }
        }
    }
    profile->frames++;
}

double profile_mean(const struct profile *profile, enum axis axis, size_t channel, uint32_t first,
                    uint32_t count) {
    uint64_t sum = 0;
    for (uint32_t i = first; i < first + count; i++) {
        sum += profile->slices[axis][i][channel].sum;
    }
    return (double)sum / (double)(profile_samples(profile, axis) * count);
}
