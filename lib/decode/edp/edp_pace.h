/* Whether the lines keep pace with the pixel clock. */
#ifndef PF_DECODE_EDP_PACE_H
#define PF_DECODE_EDP_PACE_H

#include "edp_header.h"

/* How far the lines so far have run over the pixel clock, and how much of that one count of Mvid
 * may explain. Both are in symbols, times the clock ratio's `pixels`. */
struct pf_edp_pace {
    int64_t drift;
    uint64_t slack;
};

/* A line may be out by less than a symbol, and all lines together by less than two. */
void pf_edp_check_pace(struct pf_edp_pace *pace, const struct pf_edp_bs_history *history,
                       const struct pf_edp_line *line);

#endif
