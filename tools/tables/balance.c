#include "balance.h"

#include <stdlib.h>

#define LAYOUTS 5

static int plane_excess(const struct search *search, int frame, int channel) {
    const int side = search->recipe->side;
    const int16_t *plane = search->planes[frame][channel];

    /* Positive less negative subpixels, at each threshold. */
    int signed_counts[MAX_LEVELS][LAYOUTS] = {{0}};
    for (int pixel = 0; pixel < search->pixels; pixel++) {
        const int x = pixel % side;
        const int y = pixel / side;
        /* Row, column and dot inversion, and two-line dot inversion in both phases. */
        const int parities[LAYOUTS] = {y, x, x + y, x + y / 2, x + (y + 1) / 2};
        for (int layout = 0; layout < LAYOUTS; layout++) {
            const int polarity = 1 - 2 * (parities[layout] & 1);
            signed_counts[plane[pixel]][layout] += polarity;
        }
    }

    /* Each grey raises the subpixels on one side of some threshold. */
    const int allowed = search->pixels * 7 / 256; /* just inside the guarantee's 1/32 */
    int excess = 0;
    for (int layout = 0; layout < LAYOUTS; layout++) {
        int imbalance = 0;
        for (int level = 0; level < search->recipe->levels; level++) {
            imbalance += signed_counts[level][layout];
            if (abs(imbalance) > allowed) {
                excess += abs(imbalance) - allowed;
            }
        }
    }
    return excess;
}

void measure_balance(struct search *search) {
    for (int frame = 0; frame < search->recipe->cycle; frame++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            search->excess[frame][channel] = plane_excess(search, frame, channel);
        }
    }
}

bool accept_balance(struct search *search) {
    bool changed[MAX_CYCLE] = {false};
    for (int i = 0; i < search->change_count; i++) {
        changed[search->changes[i].frame] = true;
    }

    int growths[MAX_CYCLE] = {0};
    int total_growth = 0;
    for (int frame = 0; frame < MAX_CYCLE; frame++) {
        if (changed[frame]) {
            const int before = search->excess[frame][search->channel];
            growths[frame] = plane_excess(search, frame, search->channel) - before;
            total_growth += growths[frame];
        }
    }
    if (total_growth > 0) {
        return false;
    }

    for (int frame = 0; frame < MAX_CYCLE; frame++) {
        search->excess[frame][search->channel] += growths[frame];
    }
    return true;
}

bool is_balanced(const struct search *search) {
    for (int frame = 0; frame < search->recipe->cycle; frame++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            if (search->excess[frame][channel] != 0) {
                return false;
            }
        }
    }
    return true;
}
