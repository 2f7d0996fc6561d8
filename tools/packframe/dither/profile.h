/* What each column and each row of a picture holds, over any number of frames. */
#ifndef DITHER_PROFILE_H
#define DITHER_PROFILE_H

#include "dither/values.h"

/* Indexes whatever has one part for x and one for y. */
enum axis {
    AXIS_X,
    AXIS_Y,
    AXIS_COUNT
};

/* One channel of a column or of a row. */
struct slice {
    uint64_t sum;
    uint16_t lowest, highest;
};

struct profile {
    uint32_t lengths[AXIS_COUNT]; /* the width and the height */
    struct slice (*slices[AXIS_COUNT])[3];
    uint64_t frames;
};

/* Free the profile either way. */
bool profile_create(struct profile *profile, uint32_t width, uint32_t height);
void profile_free(struct profile *profile);

/* `frame` is of the profile's size. */
void profile_add_frame(struct profile *profile, const struct picture *frame);

/* The values in one slice of that axis. */
static inline uint64_t profile_samples(const struct profile *profile, enum axis axis) {
    return profile->frames * profile->lengths[axis == AXIS_X ? AXIS_Y : AXIS_X];
}

/* Over `count` columns or rows from `first`. */
double profile_mean(const struct profile *profile, enum axis axis, size_t channel, uint32_t first,
                    uint32_t count);

#endif
