/* The discrete Fourier transform, for sizes up to a dither's side or cycle. */
#ifndef DITHER_FOURIER_H
#define DITHER_FOURIER_H

#include <complex.h>
#include <stddef.h>

#define MAX_TRANSFORM_SIZE 64

/* Transforms, in place, one axis of an array of `total` values. That axis is `count` long, and its
 * neighbours are `step` values apart. */
void transform_axis(double complex *values, size_t total, size_t count, size_t step);

/* In cycles per sample, without its sign, of the value at `index` after a transform. */
double frequency_at(size_t index, size_t count);

#endif
