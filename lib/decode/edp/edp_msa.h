/* The main stream attributes, and the ratio of the clocks that they or the caller give. */
#ifndef PF_DECODE_EDP_MSA_H
#define PF_DECODE_EDP_MSA_H

#include "edp_line.h"

/* The pixel clock over the symbol clock. */
struct pf_clock_ratio {
    uint64_t pixels, symbols; /* 0 if unknown */
    bool exact;               /* else `pixels` is rounded, as Mvid is */
};

struct pf_clock_ratio pf_edp_clock_ratio(const struct pf_receiver *receiver);

/* Checks an MSA and takes it into the facts. Its groups start at `at`, and the next control symbol
 * is at `end`. */
void pf_edp_read_msa(const struct pf_edp_line *line, size_t at, size_t end);

#endif
