/* A video timing. A line is sync, back porch, active, front porch; a frame likewise. */
#ifndef PACKFRAME_TIMING_H
#define PACKFRAME_TIMING_H

#include "base.h"

PF_BEGIN_DECLS

#define PF_MAX_ACTIVE 16384U /* pixels or lines */
#define PF_MAX_SYNC 32767U
#define PF_MAX_TOTAL 65535U
#define PF_MAX_PIXEL_CLOCK_KHZ 16000000U

/* pf_timing.flags. Syncs are negative unless flagged. */
#define PF_HSYNC_POSITIVE 0x1U
#define PF_VSYNC_POSITIVE 0x2U

/* Horizontal figures and the clock count pixels, on two LVDS links too. Porches may be zero. */
typedef struct pf_timing {
    uint32_t pixel_clock_khz;
    uint32_t hactive, hfront, hsync, hback;
    uint32_t vactive, vfront, vsync, vback;
    uint32_t flags;
} pf_timing;

/* PF_OK, PF_ERROR_TIMING_ZERO, PF_ERROR_TIMING_RANGE, or PF_ERROR_ARGUMENT for an unknown flag. */
PF_API pf_status pf_timing_check(const pf_timing *timing);

/* Pixels per line and lines per frame, blanking included, of a timing that passes the check. */
static inline uint32_t pf_timing_htotal(const pf_timing *timing) {
    return timing->hsync + timing->hback + timing->hactive + timing->hfront;
}

static inline uint32_t pf_timing_vtotal(const pf_timing *timing) {
    return timing->vsync + timing->vback + timing->vactive + timing->vfront;
}

PF_END_DECLS

#endif
