#include "dither/steps.h"

#include <math.h>

/* In codes, of which an 8-bit step is a quarter. A slice this far from its band starts another, and
 * bands closer than three quarters of a step may be the dither's doing. */
#define NEW_BAND_DISTANCE 0.125
#define LEAST_CLEAR_STEP 0.1875

/* The mean of the channels that change, signed so that it rises along the ramp. */
static double height_of(const struct scene *scene, const struct profile *profile, uint32_t first,
                        uint32_t count) {
    double sum = 0;
    unsigned channels = 0;
    for (size_t channel = 0; channel < 3; channel++) {
        const int direction = scene->directions[channel];
        sum += direction * profile_mean(profile, scene->axis, channel, first, count);
        channels += direction != 0;
    }
    return sum / fmax(channels, 1);
}

static void add_band(struct scene *scene, const struct profile *profile, uint32_t first,
                     uint32_t end) {
    pf_rect area = {0, 0, profile->lengths[AXIS_X], profile->lengths[AXIS_Y]};
    if (scene->axis == AXIS_X) {
        area.x = first;
        area.width = end - first;
    } else {
        area.y = first;
        area.height = end - first;
    }
    scene->bands[scene->band_count++].area = area;
}

/* Where every slice of a step has the same sum, the least change is a step. False if not. */
static bool find_exact_steps(struct scene *scene, const struct profile *profile) {
    const uint32_t length = profile->lengths[scene->axis];
    uint32_t first = 0;
    scene->band_count = 0;

    for (uint32_t i = 1; i < length; i++) {
        const double rise = height_of(scene, profile, i, 1) - height_of(scene, profile, i - 1, 1);
        if (rise < 0) {
            return false;
        }
        if (rise > 0) {
            add_band(scene, profile, first, i);
            first = i;
        }
    }

    add_band(scene, profile, first, length);
    return true;
}

/* Where part of the dither is in space, slices scatter around their step. False if too widely. */
static bool find_scattered_steps(struct scene *scene, const struct profile *profile) {
    const uint32_t length = profile->lengths[scene->axis];
    uint32_t first = 0;
    double band_sum = height_of(scene, profile, 0, 1);
    double previous_band = -INFINITY;
    scene->band_count = 0;

    for (uint32_t i = 1; i <= length; i++) {
        const double band = band_sum / (i - first);
        const double slice = i < length ? height_of(scene, profile, i, 1) : (double)INFINITY;
        if (fabs(slice - band) < NEW_BAND_DISTANCE) {
            band_sum += slice;
            continue;
        }
        if (band - previous_band < LEAST_CLEAR_STEP) {
            return false;
        }

        add_band(scene, profile, first, i);
        first = i;
        band_sum = slice;
        previous_band = band;
    }
    return true;
}

void find_bands(struct scene *scene, const struct profile *profile) {
    const uint32_t length = profile->lengths[scene->axis];
    scene->has_steps = true;
    if (!scene->is_ramp) {
        add_band(scene, profile, 0, length);
        return;
    }
    if (find_exact_steps(scene, profile) || find_scattered_steps(scene, profile)) {
        return;
    }

    scene->has_steps = false;
    scene->band_count = 0;
    for (uint32_t i = 0; i < length; i++) {
        add_band(scene, profile, i, i + 1);
    }
}
