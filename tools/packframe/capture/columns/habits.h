/* How a signal behaves over many rows, in a fixed amount of memory. */
#ifndef CAPTURE_COLUMNS_HABITS_H
#define CAPTURE_COLUMNS_HABITS_H

#include "capture/capture.h"

#define LVDS_WORD_BITS 7U
#define CODE_BITS 10U
#define CLOCK_WORDS                                                                                \
    ((size_t)2 * LVDS_WORD_BITS) /* each rotation of 1100011, then their inverses                  \
                                  */

/* All 0 before the first value. */
struct habits {
    uint64_t last, hash;
    uint32_t rows, nonzero;
    uint32_t beyond_lvds, beyond_code; /* values with more bits than such a word */
    uint32_t changes, rises;
    uint32_t stays; /* after the first change, so that a reset does not count */

    uint32_t clock_words[CLOCK_WORDS];
    uint32_t rows_as_clock;        /* from the first of those words on */
    uint32_t changes_before_clock; /* up to that word */
};

void observe_value(struct habits *habits, uint64_t value);

/* Whether more rows would hardly change any answer below. */
bool habits_are_known(const struct habits *habits);

/* These allow for a reset at the start, and for a few stray errors. */
bool counts_steadily(const struct habits *habits);
bool fits_lvds_words(const struct habits *habits);
bool fits_edp_words(const struct habits *habits);
struct clock_slip clock_slip_of(const struct habits *habits);

#endif
