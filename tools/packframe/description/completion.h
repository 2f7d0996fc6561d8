/* From a mode's figures, as they were written, to a timing that can be sent. */
#ifndef DESCRIPTION_COMPLETION_H
#define DESCRIPTION_COMPLETION_H

#include <packframe/timing.h>

#include <stdbool.h>

struct timing_request {
    bool has_clock, has_refresh; /* at most one */
    uint32_t clock_khz, refresh_millihertz;
    bool de_only; /* no sync is sent, so a description need give it no length */
};

/* Applies the request. If the timing is then impossible, says why and what would mend it. */
bool complete_timing(const struct timing_request *request, pf_timing *timing);

#endif
