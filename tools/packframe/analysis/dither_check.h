/* Compares 6-bit codes with the exact ones of a stated dither. Nobody states the dither's frame
 * number at the start of a capture, so every phase is followed until the codes rule it out. */
#ifndef ANALYSIS_DITHER_CHECK_H
#define ANALYSIS_DITHER_CHECK_H

#include <packframe/dither.h>

#include <stdbool.h>

/* Some pixels of one row, and where they are on the screen. */
struct span {
    const uint8_t *expected; /* 8-bit R, G, B */
    const uint8_t *found;
    uint32_t x, y, width;
    uint32_t frame; /* from the capture's first */
    uint64_t clock; /* where the row is in the capture */
};

/* The first pixel that was not as it should be. */
struct wrong_pixel {
    uint32_t frame, x, y;
    uint64_t clock;
    uint8_t found[3], expected[3];
    uint32_t bits;
};

struct dither_phase {
    bool ruled_out;
    uint64_t wrong; /* pixels that some dither could give, but not this one */
    struct wrong_pixel first;
};

struct dither_check {
    const pf_dither_table *table;
    pf_ditherer ditherer;
    uint8_t *codes; /* two rows */
    struct dither_phase phases[PF_DITHER_MAX_CYCLE];

    /* Whether the pixels so far would have come out differently... */
    bool shows_dither;  /* with no dither */
    bool shows_advance; /* with the first frame's number */
};

/* Free the check either way. */
bool dither_check_begin(struct dither_check *check, const pf_dither_table *table);
void dither_check_free(struct dither_check *check);

/* True if the span has exactly the codes of some phase. */
bool dither_check_span(struct dither_check *check, const struct span *span);

/* The pixels of a span that differ from one phase, counted up to `limit`. Changes no tally. */
uint32_t dither_misses(const struct dither_check *check, const struct span *span, uint32_t phase,
                       uint32_t limit);

/* The lowest of the phases that fit best, and how many fit as well as it does. */
uint32_t best_phase(const struct dither_check *check);
uint32_t count_best_phases(const struct dither_check *check);

#endif
