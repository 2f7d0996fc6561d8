/* Which values on a link stand for a picture's, whatever the dither. */
#ifndef ANALYSIS_CODES_H
#define ANALYSIS_CODES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DITHERED_BITS 6U

/* `expected` has 8-bit values, and `found` values of `bits` bits. Both are R, G, B. */
bool pixel_fits(const uint8_t *expected, const uint8_t *found, uint32_t bits);

/* The x of the first pixel from `from` on that does not fit, or `width` if they all do. */
uint32_t next_misfit(const uint8_t *expected, const uint8_t *found, uint32_t bits, uint32_t from,
                     uint32_t width);

/* The pixels of a row that do not fit, counted up to `limit`. */
uint32_t count_misfits(const uint8_t *expected, const uint8_t *found, uint32_t bits, uint32_t width,
                       uint32_t limit);

#endif
