/* An eDP capture's wiring, against what --lane-order and --invert have stated. */
#ifndef DIAGNOSIS_EDP_ADVICE_H
#define DIAGNOSIS_EDP_ADVICE_H

#include "diagnosis/mistake.h"

#include <packframe/packframe.h>

/* Where the stated order puts a lane. A lane of a wider link has no place there, and stays. */
uint32_t stated_column(const pf_config *stated, uint32_t lane);

/* Adds to the mistakes in `wiring` the options that describe the board as it was found: each
 * column's polarity, and its lane of a link that has so many `lanes`. */
void advise_on_board(const pf_config *stated, const bool inverted[], const uint32_t order[],
                     uint32_t lanes, struct explanation *wiring);

#endif
