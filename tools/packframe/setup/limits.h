/* The limits of a panel's datasheet, in words. */
#ifndef SETUP_LIMITS_H
#define SETUP_LIMITS_H

#include "io/phrase.h"

#include <packframe/packframe.h>

#define MAX_BREACHES 4

/* Describes each limit that `timing` breaks, and returns how many. A figure of 0 is unknown. */
size_t describe_breaches(const pf_panel *panel, const pf_timing *timing,
                         struct phrase breaches[MAX_BREACHES]);

/* "200 to 1000", "at least 200", "at most 50" or "not stated", in units of `divisor`. */
struct phrase describe_range(pf_range range, double divisor, const char *unit);

#endif
