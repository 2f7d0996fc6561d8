/* On a flat field a subpixel is raised when its threshold is high enough, so over all greys two
 * subpixels are raised together in proportion to the lower of their thresholds. The visible noise
 * is therefore the sum over pairs of weight x min(thresholds), and that is the energy here. */
#include "search.h"

#include <stdlib.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDEST_VECTORS __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

/* The energy that one subpixel adds in rising from `low` to `high`: the weighted sum, over all
 * subpixels, of their thresholds clamped to low..high, less low. The search spends most of its time
 * here, so the inner loop keeps to 16 bits, which compilers vectorise well. */
WIDEST_VECTORS static int64_t weighted_overlap(const struct search *search, int frame, int pixel,
                                               int16_t low, int16_t high) {
    const struct eye_weights *weights = &search->weights;
    const int16_t *around = eye_weights_around(weights, search->recipe->side, pixel);

    int64_t total = 0;
    for (int other_frame = 0; other_frame < search->recipe->cycle; other_frame++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            const int16_t *plane = search->planes[other_frame][channel];
            int32_t sum = 0;
            for (int i = 0; i < search->pixels; i++) {
                int16_t clamped = (int16_t)(plane[i] > low ? plane[i] : low);
                clamped = (int16_t)(clamped < high ? clamped : high);
                sum += around[i] * (int16_t)(clamped - low);
            }

            total += (int64_t)sum * weights->time[abs(other_frame - frame)] *
                     weights->colour[channel][search->channel];
        }
    }
    return total;
}

void begin_move(struct search *search, int channel) {
    search->channel = channel;
    search->change_count = 0;
    search->energy_change = 0;
}

void set_threshold(struct search *search, int frame, int pixel, int16_t value) {
    int16_t *cell = &search->planes[frame][search->channel][pixel];
    const int16_t before = *cell;
    if (value == before) {
        return;
    }
    search->changes[search->change_count++] = (struct change){frame, pixel, before};

    /* At the lower of the two values the cell adds nothing to its own overlap. */
    if (value > before) {
        search->energy_change += weighted_overlap(search, frame, pixel, before, value);
        *cell = value;
    } else {
        *cell = value;
        search->energy_change -= weighted_overlap(search, frame, pixel, value, before);
    }
}

void undo_move(struct search *search) {
    for (int i = search->change_count - 1; i >= 0; i--) {
        const struct change *change = &search->changes[i];
        search->planes[change->frame][search->channel][change->pixel] = change->before;
    }
}
