/* The mistakes that both links can have on their lanes, and telling them apart. */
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

/* A set of columns has a bit for each. */
struct columns {
    uint32_t live; /* not stuck */
    uint32_t inverted, slipped, delayed;
    uint32_t disordered_links, dead_links; /* these two have a bit for each link */
    uint32_t stuck;                        /* outside a dead link */

    /* How each column's offset divides into bits of slip and words of delay. */
    int32_t slips[PF_MAX_BUFFERS], delays[PF_MAX_BUFFERS];
};

static inline uint32_t column_count(const pf_link_shape *shape) {
    return shape->links * shape->lanes;
}

static inline uint32_t columns_of_link(const pf_link_shape *shape, uint32_t link) {
    return ((1U << shape->lanes) - 1) << link * shape->lanes;
}

static inline bool has_column(uint32_t set, uint32_t column) {
    return (set >> column & 1) != 0;
}

/* `fates` has one entry for each column of `shape`. */
struct columns sort_columns(const struct lane_fate *fates, const pf_link_shape *shape);

#endif
