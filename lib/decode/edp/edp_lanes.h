/* Holds each lane from one BS to just past the next, finds where its lines begin, and hands them on
 * whole, with the skew taken out. */
#ifndef PF_DECODE_EDP_LANES_H
#define PF_DECODE_EDP_LANES_H

#include "edp_raster.h"
#include "edp_raw.h"
#include "edp_symbols.h"
#include "edp_training.h"

struct pf_edp_lanes {
    struct pf_receiver *receiver;
    struct pf_edp_symbols symbols;
    struct pf_edp_raster raster;
    struct pf_edp_training training;
    struct pf_edp_raw raw;

    size_t lane_count;
    uint16_t *held[PF_EDP_MAX_LANES];
    size_t capacity, count; /* of each lane, in symbols */
    uint64_t held_offset;   /* of held[lane][0] in the stream */

    size_t scanned;                  /* lane 0 has been searched for BS up to here */
    size_t starts[PF_EDP_MAX_LANES]; /* of the open line */
    bool in_line;                    /* else `starts` mean nothing */
    bool holds_opening;              /* all since the capture began, for want of a first BS */

    /* Of the last line, if every lane had both its BS; else 0. The next BS is due after as many. */
    size_t usual_length;
    bool start_was_clean; /* every lane had the open line's BS */
};

static inline struct pf_edp_held_lane pf_edp_held_lane(const struct pf_edp_lanes *lanes,
                                                       size_t lane) {
    return (struct pf_edp_held_lane){lanes->held[lane], lanes->count};
}

size_t pf_edp_lanes_scratch(const struct pf_receiver *receiver);

/* `lanes` starts as zeros, and `scratch` is aligned for symbols. */
void pf_edp_lanes_init(struct pf_edp_lanes *lanes, struct pf_receiver *receiver, void *scratch);

void pf_edp_lanes_receive(struct pf_edp_lanes *lanes, const uint8_t *words, size_t clocks);
void pf_edp_lanes_end(struct pf_edp_lanes *lanes);

#endif
