/* Undoes a wiring mistake in a stream's words, before they are decoded. */
#ifndef ANALYSIS_REWIRING_H
#define ANALYSIS_REWIRING_H

#include <packframe/packframe.h>

/* A column is one lane of one link. */
struct rewiring {
    pf_link_shape shape;
    uint8_t from_column[PF_MAX_BUFFERS]; /* where the words of each column really are */
    uint8_t inverted;                    /* one bit per column */
    bool mirrored;
    unsigned rotation; /* slots by which each word is late */
    bool spans_words;  /* a late word ends in the next one, not at its own start */

    uint16_t previous[PF_MAX_BUFFERS]; /* each column's last word, while a stream goes through */
};

/* One that changes nothing. */
struct rewiring straight_wiring(pf_link_shape shape);

/* For pass.alter, with a rewiring as its context. */
void rewire(void *context, uint8_t *words, size_t size);

#endif
