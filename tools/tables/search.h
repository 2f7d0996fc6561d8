/* The table under search, and the move under trial. */
#ifndef TABLES_SEARCH_H
#define TABLES_SEARCH_H

#include "eye_weights.h"
#include "recipe.h"

enum {
    MAX_CHANGES = 4 * MAX_CYCLE /* thresholds that one move may set */
};

struct change {
    int frame, pixel;
    int16_t before;
};

struct search {
    const struct recipe *recipe;
    int pixels;
    /* A threshold is step x remainders + remainder. A subpixel goes through every step in a cycle,
     * and keeps its remainder. */
    int remainders;
    threshold_planes planes;
    struct eye_weights weights;
    int excess[MAX_CYCLE][CHANNELS]; /* of each plane: see balance.h */
    uint64_t seed;

    /* The move under trial. It stays within one channel. */
    int channel;
    struct change changes[MAX_CHANGES];
    int change_count;
    int64_t energy_change;
};

/* The high half of Knuth's 64-bit linear congruential generator, scaled to 0..limit - 1. */
static inline int random_below(struct search *search, int limit) {
    search->seed = search->seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (int)((search->seed >> 32) * (uint64_t)limit >> 32);
}

/* In the move's channel. */
static inline int16_t threshold(const struct search *search, int frame, int pixel) {
    return search->planes[frame][search->channel][pixel];
}

void begin_move(struct search *search, int channel);

/* Records the change, and adds what it costs to energy_change. */
void set_threshold(struct search *search, int frame, int pixel, int16_t value);

void undo_move(struct search *search);

#endif
