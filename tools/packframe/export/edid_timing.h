/* Which timings an EDID can hold, and the nearest to those that it cannot. */
#ifndef EXPORT_EDID_TIMING_H
#define EXPORT_EDID_TIMING_H

#include <packframe/config.h>

#include <stdbool.h>

struct edid_timings {
    pf_timing real;
    pf_timing in_block_0;
    bool needs_displayid; /* because the two differ */
};

/* Warns of each figure that it changes, and refuses a timing that no conforming EDID can hold. */
bool choose_edid_timings(const pf_config *config, bool may_widen_porches,
                         struct edid_timings *timings);

#endif
