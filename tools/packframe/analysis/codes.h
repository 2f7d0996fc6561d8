/* Which values on a link stand for a picture's, whatever the dither. */
#ifndef ANALYSIS_CODES_H
#define ANALYSIS_CODES_H

#include "dither/coding.h"

/* Pixels of a picture, and the codes that the link has for them. */
struct pairing {
    struct coding coding;
    const uint8_t *expected; /* in the coding's format */
    const uint8_t *found;    /* in the format for its bits */
    uint32_t width;
};

bool pixel_fits(const struct pairing *pixels, size_t x);

/* The x of the first pixel that does not fit, or the width if they all do. */
uint32_t first_misfit(const struct pairing *pixels);

/* The pixels that do not fit, counted up to `limit`. */
uint32_t count_misfits(const struct pairing *pixels, uint32_t limit);

#endif
