/* Compares what a pass found with what the stream was said to be. Whatever was stated is either
 * compared, or logged as not checked. */
#ifndef ANALYSIS_EXPECTATIONS_H
#define ANALYSIS_EXPECTATIONS_H

#include "analysis/fault_log.h"
#include "analysis/pass.h"

/* What options state beyond what the capture keeps; 0 if they do not. */
struct timing_claims {
    uint32_t clock_khz, refresh_millihertz;
    bool names_mode; /* which makes a panel's timing a named one */
};

struct inquiry {
    const struct capture *capture;
    const struct pass *pass;
    struct timing_claims claims;
    bool has_picture; /* to compare the pixels with */
    struct fault_log *log;
};

static inline bool names_timing(const struct inquiry *inquiry) {
    return inquiry->capture->screen.own_timing || inquiry->claims.names_mode;
}

/* What the reader saw to be wrong, whether or not the words decode. */
void judge_reading(const struct capture *capture, struct fault_log *log);

/* Against a pfs header, a named panel or timing, and the options. False if reading fails. */
bool compare_findings(const struct inquiry *inquiry);

/* Its parts. */
void compare_timings(const struct inquiry *inquiry);
void compare_clocks(const struct inquiry *inquiry);

#endif
