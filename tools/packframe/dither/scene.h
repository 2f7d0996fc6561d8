/* Whether a picture is a flat field or a ramp, and where a ramp's steps are. */
#ifndef DITHER_SCENE_H
#define DITHER_SCENE_H

#include "dither/profile.h"

#include <packframe/dither.h>

/* An area of one colour: all of a flat field, or one step of a ramp. */
struct band {
    pf_rect area;
    double colour[3]; /* in 8-bit steps, if the scene has colours */
};

struct scene {
    bool is_ramp;
    enum axis axis;    /* along which a ramp runs */
    int directions[3]; /* of each channel: 1 rising, -1 falling, 0 steady */

    struct band *bands;
    uint32_t band_count;
    bool has_steps;   /* else a ramp's steps are hidden by its dither, and a band is one slice */
    bool has_colours; /* it is from the picture that was sent */
};

/* Of dithered codes of that depth. Refuses anything else, by `name`. Free the scene either way. */
bool scene_from_capture(struct scene *scene, const struct profile *profile, uint32_t bits,
                        const char *name);

/* The same of a picture that has no dither. */
bool scene_from_picture(struct scene *scene, const struct picture *picture, const char *name);

void scene_free(struct scene *scene);

/* "a flat field", "a horizontal ramp" or "a vertical ramp". */
const char *scene_name(const struct scene *scene);

#endif
