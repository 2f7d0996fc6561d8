/* Where among the held symbols a line begins, on each lane. A BS that a bit error has spoilt is
 * reported and put back, and one that an error has made is passed over. */
#ifndef PF_DECODE_EDP_STARTS_H
#define PF_DECODE_EDP_STARTS_H

#include "edp_lanes.h"

#define PF_MAX_SKEW 32 /* symbols, either way */

/* Whether a lane's control symbol at `at` is training's; if so, *phase is its place in the period.
 */
bool pf_edp_is_in_training(const struct pf_edp_lanes *lanes, size_t lane, size_t at, size_t *phase);

/* Whether lane 0's control symbol at `at` shows that a line begins; if so, *start is where. */
bool pf_edp_shows_line_start(struct pf_edp_lanes *lanes, size_t at, size_t *start);

/* The same when no BS has come within a symbol of `due`. */
bool pf_edp_find_lost_bs(struct pf_edp_lanes *lanes, size_t due, size_t *start);

/* Finds each lane's counterpart of lane 0's BS, and sets *clean if none lacks it. False if the line
 * cannot be read. */
bool pf_edp_find_starts(struct pf_edp_lanes *lanes, size_t at, size_t starts[], bool *clean);

#endif
