/* What opens every line, the BS sequence and the VB-ID copies, and that all lanes keep to it. */
#ifndef PF_DECODE_EDP_HEADER_H
#define PF_DECODE_EDP_HEADER_H

#include "edp_line.h"

struct pf_edp_bs_history {
    uint32_t since_reset; /* BS since the last SR, or since the capture began */
    bool saw_reset, saw_line;
};

/* The framing, and the spacing of SR. */
void pf_edp_check_bs_sequence(struct pf_edp_bs_history *history, const struct pf_edp_line *line);

/* The skew, and that each control symbol is on every lane. */
void pf_edp_check_lanes_agree(const struct pf_edp_line *line);

/* Checks the copies of a descrambled line, and returns its VB-ID. */
uint32_t pf_edp_read_vb_id(const struct pf_edp_line *line);

#endif
