/* A timing against what a panel's datasheet allows. */
#ifndef SETUP_LIMITS_H
#define SETUP_LIMITS_H

#include "setup/link_options.h"

#define MAX_BREACHES 4

/* Describes each limit that `timing` breaks, and returns how many. A figure of 0 is unknown. */
size_t find_breaches(const pf_panel *panel, const pf_timing *timing,
                     struct phrase breaches[MAX_BREACHES]);

/* "200 to 1000", "at least 200", "at most 50" or "not stated", in units of `divisor`. */
struct phrase describe_range(pf_range range, double divisor, const char *unit);

/* Warns of the half figures that datasheets of dual-link panels give. `panel` may be NULL. */
void warn_if_halved(const pf_panel *panel, const pf_timing *timing);

#endif
