/* Compares a link's codes with the exact ones of a stated dither. Nobody states the dither's frame
 * number at the start of a capture, so every phase is followed until the codes rule it out. */
#ifndef ANALYSIS_DITHER_CHECK_H
#define ANALYSIS_DITHER_CHECK_H

#include "analysis/span.h"

#include <packframe/dither.h>

#define LINK_DEPTHS 3U /* 6, 8 and 10 bits */

struct dither_phase {
    bool ruled_out;
    uint64_t wrong; /* pixels that some dither could give, but not this one */
    struct wrong_pixel first;
};

struct dither_check {
    const pf_dither_table *table;
    struct coder coders[LINK_DEPTHS]; /* the depth can change from row to row */
    uint8_t *codes;                   /* a row */
    struct dither_phase phases[PF_DITHER_MAX_CYCLE];

    /* What else would have given the same codes. */
    bool shows_dither;    /* false while plain truncation would */
    uint64_t frozen_fits; /* a bit for each frame number that would, if it never changed */
};

/* Free the check either way. */
bool dither_check_begin(struct dither_check *check, const pf_dither_table *table,
                        const struct coding *coding);
void dither_check_free(struct dither_check *check);

void dither_check_span(struct dither_check *check, const struct span *span);

/* Opens every phase again, after spans whose place in the dither's tile was only a guess. */
void forget_phases(struct dither_check *check);

/* The pixels of a span that differ from one phase, counted up to `limit`. Changes no tally. */
uint32_t dither_misses(const struct dither_check *check, const struct span *span, uint32_t phase,
                       uint32_t limit);

/* The lowest of the phases that fit best, and how many fit as well as it does. */
uint32_t best_phase(const struct dither_check *check);
uint32_t count_best_phases(const struct dither_check *check);

#endif
