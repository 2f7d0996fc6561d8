/* How a column's values are written, which shows its radix and its width where no header does. */
#ifndef CAPTURE_TEXT_SPELLING_H
#define CAPTURE_TEXT_SPELLING_H

#include "capture/text/values.h"

#define MAX_COUNTED_DIGITS (CELL_BITS + 1)

/* Counts of values, all 0 at first. Those with an unknown digit are left out. */
struct spelling {
    uint32_t numbers, no_numbers;
    uint32_t nonzero;
    uint32_t beyond_binary, beyond_octal, with_letters, negative;
    uint32_t zero_padded, with_zero_x;
    uint32_t nonzero_by_digits[MAX_COUNTED_DIGITS + 1]; /* the last is for all that are longer */
    unsigned first_digits, fewest_digits, most_digits;
    uint32_t rises;
    uint64_t last, largest; /* read as hex; UINT64_MAX if that is more */

    /* Of the first value with a prefix such as 7'h. */
    enum radix stated_radix;
    unsigned stated_bits;
};

void observe_spelling(struct spelling *spelling, struct span text);

/* The most digits that more than a few stray values have. */
unsigned usual_digits(const struct spelling *spelling);

/* Whether it is 0s and 1s of one length, but for a few stray values. */
bool looks_binary(const struct spelling *spelling);

bool has_fixed_length(const struct spelling *spelling);

/* As a time does. */
bool always_rises(const struct spelling *spelling);

/* What the digits of a column with so many bits prove; else RADIX_UNKNOWN. */
enum radix radix_shown(const struct spelling *spelling, unsigned bits);

#endif
