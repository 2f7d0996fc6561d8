#include "dither/scene.h"

#include "dither/steps.h"
#include "io/phrase.h"

#include <math.h>
#include <stdlib.h>

/* In 6-bit codes. FRC uses two neighbouring codes, and noise of triangular density up to four. */
#define MOST_DITHER_SPREAD 3U

/* Means of blocks that differ by less than half an 8-bit step are taken as equal, and by more in a
 * small block, whose mean a random dither moves by 0.5 / sqrt(samples) times a few. */
#define LEAST_TREND 0.125
#define NOISE_ALLOWANCE 3.0

static const char *const channel_names[3] = {"red", "green", "blue"};
static const char *const slice_names[AXIS_COUNT] = {"column", "row"};

/* What may pass for dither, in the picture's own codes. */
struct tolerance {
    uint32_t spread;
    bool exact; /* there is no dither to average out */
};

/* A power of two, so that a block holds whole tiles where it can. */
static uint32_t block_length(uint32_t length) {
    uint32_t block = 1;
    while (block < PF_DITHER_MAX_SIDE && 4 * block <= length) {
        block *= 2;
    }
    return block;
}

/* Sets 1 or -1 if the channel rises or falls along the axis, or 0. False if it does both. */
static bool find_direction(const struct profile *profile, enum axis axis, size_t channel,
                           struct tolerance tolerance, int *direction) {
    const uint32_t length = profile->lengths[axis];
    const uint32_t block = tolerance.exact ? 1 : block_length(length);
    const double samples = (double)profile_samples(profile, axis) * block;
    const double slack = tolerance.exact ? 0 : fmax(LEAST_TREND, NOISE_ALLOWANCE / sqrt(samples));

    double lowest = INFINITY;
    double highest = -INFINITY;
    bool rises = false;
    bool falls = false;
    for (uint32_t next = 0; next < length; next += block) {
        const uint32_t first = next + block <= length ? next : length - block;
        const double mean = profile_mean(profile, axis, channel, first, block);
        rises |= mean > lowest + slack;
        falls |= mean < highest - slack;
        lowest = fmin(lowest, mean);
        highest = fmax(highest, mean);
    }

    *direction = rises - falls;
    return !rises || !falls;
}

/* The codes that a channel takes in the slices from `first` to `last`. */
static struct slice range_of(const struct profile *profile, enum axis axis, size_t channel,
                             uint32_t first, uint32_t last) {
    struct slice range = profile->slices[axis][first][channel];
    for (uint32_t i = first; i <= last; i++) {
        const struct slice *slice = &profile->slices[axis][i][channel];
        range.lowest = slice->lowest < range.lowest ? slice->lowest : range.lowest;
        range.highest = slice->highest > range.highest ? slice->highest : range.highest;
    }
    return range;
}

static bool refuse(const char *name, struct phrase reason) {
    return failure("%s is neither a flat field nor a ramp: %s", name, reason.text);
}

static bool find_directions(struct scene *scene, const struct profile *profile,
                            struct tolerance tolerance, const char *name) {
    static const char *const ways[AXIS_COUNT] = {"from left to right", "from top to bottom"};

    for (enum axis axis = AXIS_X; axis < AXIS_COUNT; axis++) {
        for (size_t channel = 0; channel < 3; channel++) {
            int direction = 0;
            if (!find_direction(profile, axis, channel, tolerance, &direction)) {
                return refuse(name, phrase_of("%s both rises and falls %s", channel_names[channel],
                                              ways[axis]));
            }
            if (direction == 0) {
                continue;
            }
            if (scene->is_ramp && scene->axis != axis) {
                return refuse(name, phrase_of("it changes both horizontally and vertically"));
            }

            scene->is_ramp = true;
            scene->axis = axis;
            scene->directions[channel] = direction;
        }
    }
    return true;
}

/* A steady channel has one level all over, and a ramp's has one in each slice and no jump. */
static bool check_channel(const struct scene *scene, const struct profile *profile, size_t channel,
                          struct tolerance tolerance, const char *name) {
    const enum axis axis = scene->axis;
    const uint32_t length = profile->lengths[axis];
    const struct slice whole = range_of(profile, axis, channel, 0, length - 1);
    const uint32_t span = (uint32_t)(whole.highest - whole.lowest);
    if (scene->directions[channel] == 0 && span > tolerance.spread) {
        return refuse(name, phrase_of("%s takes values from %u to %u", channel_names[channel],
                                      whole.lowest, whole.highest));
    }

    const uint32_t most_step = tolerance.spread + 1 + span / length;
    for (uint32_t i = 0; i < length; i++) {
        const struct slice *slice = &profile->slices[axis][i][channel];
        if ((uint32_t)(slice->highest - slice->lowest) > tolerance.spread) {
            return refuse(name, phrase_of("%s takes values from %u to %u in %s %u",
                                          channel_names[channel], slice->lowest, slice->highest,
                                          slice_names[axis], i));
        }

        const struct slice pair = range_of(profile, axis, channel, i > 0 ? i - 1 : 0, i);
        if (!tolerance.exact && (uint32_t)(pair.highest - pair.lowest) > most_step) {
            return refuse(name,
                          phrase_of("%s jumps between %u and %u at %s %u", channel_names[channel],
                                    pair.lowest, pair.highest, slice_names[axis], i));
        }
    }
    return true;
}

static bool make_scene(struct scene *scene, const struct profile *profile,
                       struct tolerance tolerance, const char *name) {
    if (!find_directions(scene, profile, tolerance, name)) {
        return false;
    }
    for (size_t channel = 0; channel < 3; channel++) {
        if (!check_channel(scene, profile, channel, tolerance, name)) {
            return false;
        }
    }

    scene->bands = calloc(profile->lengths[scene->axis], sizeof *scene->bands);
    if (scene->bands == NULL) {
        return failure("out of memory");
    }
    find_bands(scene, profile);
    return true;
}

bool scene_from_capture(struct scene *scene, const struct profile *profile, uint32_t bits,
                        const char *name) {
    *scene = (struct scene){0};

    /* A deeper link may still carry 6-bit codes. */
    const struct tolerance tolerance = {.spread = (MOST_DITHER_SPREAD << bits) >> 6};
    return make_scene(scene, profile, tolerance, name);
}

static void take_colours(struct scene *scene, const struct picture *picture) {
    scene->has_colours = true;
    for (uint32_t i = 0; i < scene->band_count; i++) {
        struct band *band = &scene->bands[i];
        const uint8_t *pixel = pixel_at(picture, band->area.x, band->area.y);
        for (size_t channel = 0; channel < 3; channel++) {
            band->colour[channel] =
                (double)level_at(pixel, picture->format, channel) / LEVELS_PER_BYTE_STEP;
        }
    }
}

bool scene_from_picture(struct scene *scene, const struct picture *picture, const char *name) {
    *scene = (struct scene){0};

    struct profile profile;
    bool made = false;
    if (profile_create(&profile, picture->width, picture->height)) {
        profile_add_frame(&profile, picture);
        made = make_scene(scene, &profile, (struct tolerance){.exact = true}, name);
    }
    profile_free(&profile);

    if (made) {
        take_colours(scene, picture);
    }
    return made;
}

void scene_free(struct scene *scene) {
    free(scene->bands);
    scene->bands = NULL;
}

const char *scene_name(const struct scene *scene) {
    if (!scene->is_ramp) {
        return "a flat field";
    }
    return scene->axis == AXIS_X ? "a horizontal ramp" : "a vertical ramp";
}
