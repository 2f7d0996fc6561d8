/* The main stream attributes, and the ratio of the clocks that they or the caller give. */
#ifndef PF_DECODE_EDP_MSA_H
#define PF_DECODE_EDP_MSA_H

#include "edp_line.h"

/* The pixel clock over the symbol clock. */
struct pf_clock_ratio {
    uint64_t pixels, symbols; /* 0 if unknown */
    uint32_t doubt;           /* counts by which `pixels` may be out, as Mvid may; 0 if exact */
};

/* An MSA has no check sum, so one wrong bit in it would make every line of a frame look wrong. */
struct pf_edp_msa_history {
    /* The latest, even if it was not taken into the facts. */
    pf_timing timing;
    uint32_t nvid, misc0;

    /* Of the one in the facts. */
    bool is_sound;         /* it makes sense by itself */
    bool is_confirmed;     /* it came twice running */
    uint32_t contradicted; /* a bit for each pf_rule that the lines have broken against it */
};

struct pf_clock_ratio pf_edp_clock_ratio(const struct pf_receiver *receiver);

/* Whether to report that a line breaks `rule` against the MSA. Until a second MSA confirms the
 * first, each rule is reported once. */
bool pf_edp_contradicts_msa(const struct pf_edp_line *line, pf_rule rule);

/* Checks an MSA and takes it into the facts. Its groups start at `at`, and the next control symbol
 * is at `end`. */
void pf_edp_read_msa(const struct pf_edp_line *line, size_t at, size_t end);

#endif
