/* What the rows of a pass add up to, where the stream's timing is not there to say. */
#ifndef ANALYSIS_CENSUS_H
#define ANALYSIS_CENSUS_H

#include <packframe/decode.h>

/* Starts as all 0. */
struct census {
    uint64_t rows;      /* that have a start or an end */
    uint32_t widest;    /* of the rows that have both */
    uint32_t tallest;   /* run of rows */
    uint64_t lines;     /* from one row's start to the next one's */
    uint64_t clocks;    /* in those lines */
    uint64_t stretches; /* of such lines, without a gap */

    uint64_t last_start;
    uint32_t starts_in_stretch;
};

void census_add(struct census *census, const pf_decoded_row *row);

#endif
