/* A timing in words and in JSON, whether it was described or found in a stream. */
#ifndef REPORT_TIMING_H
#define REPORT_TIMING_H

#include "io/phrase.h"

#include <cjson/cJSON.h>
#include <packframe/timing.h>

static inline bool hsync_is_positive(const pf_timing *timing) {
    return (timing->flags & PF_HSYNC_POSITIVE) != 0;
}

static inline bool vsync_is_positive(const pf_timing *timing) {
    return (timing->flags & PF_VSYNC_POSITIVE) != 0;
}

/* Such as "front 64, sync 42 (-), back 234, total 1940". */
struct phrase describe_horizontal(const pf_timing *timing);
struct phrase describe_vertical(const pf_timing *timing);

void json_add_timing(cJSON *object, const pf_timing *timing);

#endif
