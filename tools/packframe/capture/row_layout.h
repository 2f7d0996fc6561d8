/* What the first row of a text capture shows of its link. */
#ifndef CAPTURE_ROW_LAYOUT_H
#define CAPTURE_ROW_LAYOUT_H

#include <stdbool.h>

/* All 0 for raw words, which have no rows. */
struct row_layout {
    unsigned words;
    unsigned word_bits; /* that the widest of them was written with */
    bool is_one_lane;   /* its one word is known not to be from a flat list */
};

/* One word per row may be a flat list of any number of lanes. */
static inline bool shows_lanes(struct row_layout row) {
    return row.words > 1 || row.is_one_lane;
}

#endif
