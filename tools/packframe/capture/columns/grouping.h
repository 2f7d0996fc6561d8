/* Sorts signals into the groups that might each be a link. */
#ifndef CAPTURE_COLUMNS_GROUPING_H
#define CAPTURE_COLUMNS_GROUPING_H

#include "capture/columns/word_shape.h"

struct candidate {
    struct group group; /* in lane order */
    bool is_family;     /* its names differ only in their numbers, which gave the order */
    bool lost_a_word;   /* a counter was left out that could have been a lane */
};

struct candidates {
    struct candidate items[MAX_SURVEYED_SIGNALS];
    size_t count;
};

/* Counters, flags and lone clocks are in none of them. */
void find_candidates(const struct signals *signals, const struct clues *clues,
                     struct candidates *candidates);

#endif
