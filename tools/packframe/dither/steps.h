/* Finds the steps of a ramp under its dither. */
#ifndef DITHER_STEPS_H
#define DITHER_STEPS_H

#include "dither/scene.h"

/* Sets the bands and `has_steps` of a scene whose directions are known. It has room for a band per
 * slice. */
void find_bands(struct scene *scene, const struct profile *profile);

#endif
