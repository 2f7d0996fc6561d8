/* Finds a line's key. After every BS come VB-ID, whose high bits are 0, and Maud, which is 0. That
 * known text tells which seed follows an SR, whether a stream is scrambled at all, and the key of a
 * capture that holds no SR. A run of equal dummies shows the key as well, even where there is only
 * one copy of the known text to check it by. */
#ifndef PF_DECODE_EDP_KEY_SEARCH_H
#define PF_DECODE_EDP_KEY_SEARCH_H

#include "edp_line.h"

/* A key with other evidence for it is kept through one stray bit error in the known text. */
#define PF_TOLERATED_WRONG_BITS 1U

enum pf_edp_search {
    PF_SEARCH_FOUND,
    PF_SEARCH_UNSURE, /* the evidence is too little */
    PF_SEARCH_NONE    /* it contradicts every key */
};

/* The VB-ID copies on lane 0: of this line, and of the next unless an SR lies between. */
struct pf_edp_evidence {
    const uint16_t *copies[2];
    size_t lines;
    size_t copy_count;     /* in each line */
    uint32_t to_next_line; /* the leap from one line's first VB-ID to the other's */
};

struct pf_edp_evidence pf_edp_gather_evidence(const struct pf_edp_line *line);

/* Bits of known text that come out wrong if the first VB-ID meets `state`. */
uint32_t pf_edp_wrong_bits(const struct pf_edp_evidence *evidence, uint32_t state);

/* Sets *found, the state at the first VB-ID, only if it finds the key. */
enum pf_edp_search pf_edp_search_key(const struct pf_edp_line *line,
                                     const struct pf_edp_evidence *evidence, uint32_t *found);

/* Whether one lane's four VB-ID copies start at `symbols`, under any key. If so,
 * *after_reset tells whether that key is a seed. */
bool pf_edp_copies_start_at(const uint16_t *symbols, bool *after_reset);

#endif
