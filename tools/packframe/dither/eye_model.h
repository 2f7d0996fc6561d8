/* How much of a dither's error the eye would see. docs/dither.md defines the two scores. */
#ifndef DITHER_EYE_MODEL_H
#define DITHER_EYE_MODEL_H

#include "dither/field.h"

#include <complex.h>

struct eye_model {
    double error_power, noise_power; /* the squares of the scores, once every field is in */
    double spatial_weights[MAX_FIELD_PIXELS];
    double complex spectrum[PF_DITHER_MAX_CYCLE * MAX_FIELD_PIXELS];
};

void eye_model_init(struct eye_model *eye, size_t side);

/* Adds a field to both powers. The shares of all fields add up to 1. */
void eye_model_look(struct eye_model *eye, const struct field *field, double share);

#endif
