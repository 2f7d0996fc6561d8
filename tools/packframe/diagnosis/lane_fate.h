/* The mistakes that both links can have on their lanes: telling them apart, and naming them. */
#ifndef DIAGNOSIS_LANE_FATE_H
#define DIAGNOSIS_LANE_FATE_H

#include "diagnosis/mistake.h"

#include <packframe/packframe.h>

/* What happened to one lane on its way into a column of the capture. */
struct lane_fate {
    uint32_t lane;  /* of its link, as it was sent */
    int32_t offset; /* bits by which it is late */
    bool inverted;
    bool stuck; /* its column never changes, so the rest is unknown */
    uint32_t stuck_word;
};

/* The number `index` among the ways to give each of `columns` another of `lanes` lanes, the orderly
 * one first. False if that number is no such way; they all lie below lanes ^ columns. */
bool nth_lane_order(uint32_t index, uint32_t columns, uint32_t lanes, uint32_t order[]);
#define MAX_LANE_ORDERS 256U

/* `fates` has one entry for each column of `shape`. Adds inverted, slip, lane-delay, lane-order,
 * stuck-bit and, for a whole link that is stuck, missing-lanes. */
void describe_fates(const struct lane_fate *fates, const pf_link_shape *shape,
                    struct explanation *explanation);

/* Only the kinds that describe_fates would add. */
kind_set kinds_of_fates(const struct lane_fate *fates, const pf_link_shape *shape);

#endif
