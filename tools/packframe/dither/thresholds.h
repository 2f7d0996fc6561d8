/* The size of a dither table. */
#ifndef DITHER_THRESHOLDS_H
#define DITHER_THRESHOLDS_H

#include <packframe/dither.h>

static inline size_t threshold_count(const pf_dither_table *table) {
    return (size_t)table->cycle * table->channels * table->height * table->width;
}

#endif
