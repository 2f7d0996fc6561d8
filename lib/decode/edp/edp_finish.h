/* Hands held symbols on, with the skew taken out. `ends` holds each lane's end. */
#ifndef PF_DECODE_EDP_FINISH_H
#define PF_DECODE_EDP_FINISH_H

#include "edp_lanes.h"

/* The open line; `cut` if no BS ends it. */
void pf_edp_finish_line(struct pf_edp_lanes *lanes, const size_t ends[], bool cut);

/* The open line, which training breaks off where lane 0 has `end`. */
void pf_edp_finish_before_training(struct pf_edp_lanes *lanes, size_t end);

/* What comes before the first line. `marks` holds each lane's place of one symbol. */
void pf_edp_finish_opening(struct pf_edp_lanes *lanes, const size_t marks[], const size_t ends[],
                           bool cut);

/* A capture with no BS at all shows its skew, and where its pixels begin, by BE. */
void pf_edp_finish_capture_without_bs(struct pf_edp_lanes *lanes, const size_t ends[]);

#endif
