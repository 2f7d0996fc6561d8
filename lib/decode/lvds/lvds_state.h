/* Where an LVDS stream stands in its raster, and what has been measured of it. */
#ifndef PF_DECODE_LVDS_STATE_H
#define PF_DECODE_LVDS_STATE_H

#include "../receiver.h"

#include <packframe/lvds.h>

/* Edges that show a whole pulse, and those that show a whole period. */
#define PF_EDGES_OF_PULSE 2U
#define PF_EDGES_OF_PERIOD 3U

/* The changes of HS or VS. The counts stop at PF_EDGES_OF_PERIOD. */
struct pf_edges {
    uint64_t first, previous, latest; /* clocks */
    uint32_t count;
    uint32_t in_gap; /* since DE last rose, or the capture began */
};

/* The figures of one direction, in pixels or lines. `blank` is all but `active`. */
struct pf_axis {
    struct pf_steady active, total, front, sync, back, blank;
};

/* A stretch of vertical blanking, kept in pixels until a line's length is known. */
struct pf_stretch {
    uint64_t pixels;
    bool waiting;
};

struct pf_lvds_raster {
    struct pf_receiver *receiver;
    uint32_t links;

    /* The receiver moves these on. */
    uint64_t clock;
    uint32_t width; /* of the row so far */

    bool started;          /* a defined word has come */
    uint32_t signals;      /* PF_LVDS_DE... */
    uint32_t idle_signals; /* as they were when DE last rose */
    bool saw_de, saw_fall;
    bool row_is_cut; /* the latest one: DE was high already when the capture began */

    /* Clocks at which things happened. */
    uint64_t first_clock, first_rise;
    uint64_t rise, fall; /* of DE */
    uint64_t top;        /* its first rise in the picture */
    uint64_t line_start;
    uint64_t quiet_until; /* the aftermath of a horizontal fault lasts until then */

    /* Pixels of blanking before the latest row. While it is in doubt whether they were vertical
     * blanking, that row waits in receiver->rgb. */
    uint64_t gap;
    bool gap_in_doubt;

    struct pf_edges hs, vs;
    uint32_t vs_edges_before_de; /* before it first rose */
    uint64_t vs_strayed[2];      /* when VS changed and HS did not turn to that level; 0 if never */

    struct pf_axis horizontal, vertical;
    struct pf_stretch vfront, vsync, vback, vblank;
};

static inline uint64_t pf_lvds_pixels_since(const struct pf_lvds_raster *raster, uint64_t clock) {
    return (raster->clock - clock) * raster->links;
}

/* In pixels; 0 if neither the stream nor the caller has told. */
static inline uint64_t pf_lvds_line_length(const struct pf_lvds_raster *raster) {
    return pf_steady_best(&raster->horizontal.total);
}

#endif
