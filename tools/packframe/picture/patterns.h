/* Test patterns, drawn at the screen's size. */
#ifndef PICTURE_PATTERNS_H
#define PICTURE_PATTERNS_H

#include "picture/picture.h"

#define PATTERN_FORMS                                                                              \
    "bars, ramp, ramp-red, ramp-green, ramp-blue (each may end in :FIRST-LAST), flat:COLOUR, "     \
    "checker or checker:SIZE, bits, odd-even, border"

/* `bits` is the link's depth, which decides how many bars `bits` has. The picture is PF_BYTES_RGB,
 * but for that pattern above 8 bits, which is PF_RGB48_LE. */
bool draw_pattern(const char *pattern, uint32_t width, uint32_t height, uint32_t bits,
                  struct picture *picture);

/* Whether `text` has one of those forms. Says nothing. */
bool is_pattern(const char *text);

/* Whether dither would spoil what the pattern is for. */
bool pattern_needs_exact_bits(const char *pattern);

#endif
