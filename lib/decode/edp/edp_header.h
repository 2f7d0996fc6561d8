/* What opens every line, the BS sequence and the VB-ID copies, and the skew. */
#ifndef PF_DECODE_EDP_HEADER_H
#define PF_DECODE_EDP_HEADER_H

#include "edp_line.h"

struct pf_edp_bs_history {
    uint32_t since_reset; /* BS since the last SR, or since the capture began */
    bool saw_reset, saw_line;

    /* Low bytes of Mvid in video: the last that was legal, and the last of all. */
    uint32_t good_mvid, last_mvid;
    uint64_t mvid_count;
    bool mvid_moved;
    bool fitted_msa; /* one of them has been near an MSA's */
};

/* Whether the line's lone BS is the capture's first symbol, and may have ended a sequence. */
bool pf_edp_bs_may_be_cut(const struct pf_edp_line *line);

/* The framing, and the spacing of SR. */
void pf_edp_check_bs_sequence(struct pf_edp_bs_history *history, const struct pf_edp_line *line);

/* Of a descrambled line. */
void pf_edp_check_skew(const struct pf_edp_line *line);

/* Checks the copies of a descrambled line, and returns its VB-ID. */
uint32_t pf_edp_read_vb_id(struct pf_edp_bs_history *history, const struct pf_edp_line *line);

#endif
