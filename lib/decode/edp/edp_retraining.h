/* Where training breaks into the open line. No BS ends that line, and TPS1 has no control symbol,
 * so its start is found by going back from whatever comes after it. */
#ifndef PF_DECODE_EDP_RETRAINING_H
#define PF_DECODE_EDP_RETRAINING_H

#include "edp_lanes.h"

/* Where lane 0's line ends, if training is known to be under way at `at`. */
size_t pf_edp_end_before_training(const struct pf_edp_lanes *lanes, size_t at);

/* Whether TPS1 comes before `at` on lane 0. If so, *end is where the line ends. */
bool pf_edp_line_ends_in_tps1(const struct pf_edp_lanes *lanes, size_t at, size_t *end);

#endif
