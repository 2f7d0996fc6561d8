/* The library's public calls as workloads, on config->isa. Each is first compared with the scalar
 * tier packing a whole frame on one thread. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include "workload.h"

enum way {
    BY_FRAME,
    BY_LINE,
    ON_TWO_THREADS /* dither and LVDS only */
};

struct workload dither_workload(const pf_config *config, enum way way);
struct workload pack_workload(const pf_config *config, enum way way);

/* Decodes that many frames, and must find no fault. */
struct workload decode_workload(const pf_config *config, unsigned frames);

#endif
