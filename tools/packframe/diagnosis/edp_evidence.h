/* All that an eDP capture shows of its lanes without the picture. Unlike LVDS, it shows nearly
 * everything: what is left open is which lane each column is, and the depth. */
#ifndef DIAGNOSIS_EDP_EVIDENCE_H
#define DIAGNOSIS_EDP_EVIDENCE_H

#include "diagnosis/edp_trial.h"

#define EDP_DEPTHS 3U

static inline uint32_t edp_depth_at(size_t index) {
    return 6 + 2 * (uint32_t)index;
}

/* The sample's rows of each column, read at one depth. */
struct lane_rows {
    size_t pixels; /* in a row of one lane; 0 until they are read, and if there is none */
    uint16_t *rgb;
    bool usable[PF_EDP_MAX_LANES][MAX_SAMPLE_ROWS];
};

struct edp_evidence {
    struct edp_columns columns;
    struct edp_lines lines;
    struct edp_bench bench;

    bool knows_polarity; /* there were lines to tell by */
    bool inverted[PF_EDP_MAX_LANES];
    uint32_t least_lanes; /* a lane of a wider link has fewer VB-ID copies */
    bool scrambled;
    uint32_t seed; /* 0 with no SR */

    /* By nth_lane_order's number. If no order makes sense of an MSA, all stay possible. */
    bool has_msa;
    bool msa_allows[MAX_LANE_ORDERS];
    pf_stream_facts msa;

    struct lane_rows rows[EDP_DEPTHS];
};

/* `evidence` starts as zeros. False once a failure is reported. Free it either way. */
bool gather_edp_evidence(struct edp_evidence *evidence, const struct diagnosis_request *request);
void edp_evidence_free(struct edp_evidence *evidence);

static inline uint16_t *lane_row(const struct lane_rows *rows, uint32_t column, size_t row) {
    return rows->rgb + 3 * rows->pixels * (column * (size_t)MAX_SAMPLE_ROWS + row);
}

#endif
