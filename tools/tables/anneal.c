/* On a flat field a subpixel is raised when its threshold is high enough, so over all greys two
 * subpixels are raised together in proportion to the lower of their thresholds. The visible noise
 * is therefore the sum over pairs of weight x min(thresholds), and that is the energy here.
 *
 * The start has the guarantees that are about counts, and every move keeps them: each frame holds
 * each threshold equally often (no field flicker), and each subpixel meets the same thresholds on
 * even and on odd frames (no DC bias). A move that worsens the inversion imbalance is undone. */
#include "anneal.h"

#include "eye_weights.h"

#include <stdlib.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDEST_VECTORS __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

enum {
    LAYOUTS = 5,
    MAX_LEVELS = 256,
    MAX_CHANGES = 4 * MAX_CYCLE
};

struct change {
    int frame, pixel;
    int16_t before;
};

struct search {
    const struct recipe *recipe;
    int pixels;
    int remainders;
    threshold_planes planes;
    struct eye_weights weights;
    int excess[MAX_CYCLE][CHANNELS];
    uint64_t seed;

    int channel; /* the move under trial */
    struct change changes[MAX_CHANGES];
    int change_count;
    int64_t energy_change;
};

static int random_below(struct search *search, int limit) {
    search->seed = search->seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (int)((search->seed >> 32) * (uint64_t)limit >> 32);
}

/* The weighted sum, over all subpixels, of their thresholds clamped to low..high, less low. */
WIDEST_VECTORS static int64_t weighted_overlap(const struct search *search, int frame, int pixel,
                                               int16_t low, int16_t high) {
    const int cycle = search->recipe->cycle;
    const int16_t *around = eye_weights_around(&search->weights, search->recipe->side, pixel);
    int64_t total = 0;
    for (int other = 0; other < cycle; other++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            const int16_t *plane = search->planes[other][channel];
            int32_t sum = 0;
            for (int i = 0; i < search->pixels; i++) {
                int16_t clamped = (int16_t)(plane[i] > low ? plane[i] : low);
                clamped = (int16_t)(clamped < high ? clamped : high);
                sum += around[i] * (int16_t)(clamped - low);
            }
            total += (int64_t)sum * search->weights.time[abs(other - frame)] *
                     search->weights.colour[channel][search->channel];
        }
    }
    return total;
}

static void set_threshold(struct search *search, int frame, int pixel, int16_t value) {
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

static void undo(struct search *search) {
    for (int i = search->change_count; i-- > 0;) {
        const struct change *change = &search->changes[i];
        search->planes[change->frame][search->channel][change->pixel] = change->before;
    }
}

static int16_t threshold(const struct search *search, int frame, int pixel) {
    return search->planes[frame][search->channel][pixel];
}

static void swap_pixels(struct search *search, int a, int b, int first_frame, int frame_step) {
    for (int frame = first_frame; frame < search->recipe->cycle; frame += frame_step) {
        const int16_t held = threshold(search, frame, a);
        set_threshold(search, frame, a, threshold(search, frame, b));
        set_threshold(search, frame, b, held);
    }
}

/* Another pixel with `now` in frame `first`, by choice one with `then` in frame `second`. */
static int find_partner(struct search *search, int pixel, int first, int16_t now, int second,
                        int16_t then) {
    const int start = random_below(search, search->pixels);
    int found = -1;
    for (int i = 0; i < search->pixels; i++) {
        const int candidate = (start + i) & (search->pixels - 1);
        if (candidate != pixel && threshold(search, first, candidate) == now) {
            found = candidate;
            if (threshold(search, second, candidate) == then) {
                break;
            }
        }
    }
    return found;
}

/* Swaps two frames of one parity in a pixel, then in others until both frames have their counts
 * back. False if the chain grows too long. */
static bool swap_frames(struct search *search, int pixel) {
    const int cycle = search->recipe->cycle;
    const int first = random_below(search, cycle);
    const int second = (first + 2 + 2 * random_below(search, cycle / 2 - 1)) % cycle;
    const int16_t lost = threshold(search, first, pixel);
    while (pixel >= 0 && search->change_count + 2 <= MAX_CHANGES) {
        const int16_t gained = threshold(search, second, pixel);
        set_threshold(search, second, pixel, threshold(search, first, pixel));
        set_threshold(search, first, pixel, gained);
        if (gained == lost) {
            return true;
        }
        pixel = find_partner(search, pixel, first, gained, second, lost);
    }
    return false;
}

/* A threshold is step x remainders + remainder, and a subpixel keeps its remainder. */
static int remainder_of(const struct search *search, int pixel) {
    return threshold(search, 0, pixel) % search->remainders;
}

static int pixel_with_same_remainder(struct search *search, int pixel) {
    const int wanted = remainder_of(search, pixel);
    int other = pixel;
    while (other == pixel || remainder_of(search, other) != wanted) {
        other = random_below(search, search->pixels);
    }
    return other;
}

/* Late in the search, only pixels that are nearly alike can still change places. */
static int similar_pixel(struct search *search, int pixel) {
    int best = pixel;
    int least = INT32_MAX;
    for (int tries = 2 << random_below(search, 7); tries > 0; tries--) {
        const int other = random_below(search, search->pixels);
        int difference = 0;
        for (int frame = 0; frame < search->recipe->cycle; frame++) {
            difference += abs(threshold(search, frame, pixel) - threshold(search, frame, other));
        }
        if (difference != 0 && difference < least) {
            least = difference;
            best = other;
        }
    }
    return best;
}

static int neighbour(struct search *search, int pixel) {
    const int side = search->recipe->side;
    const int x = (pixel + side - 1 + random_below(search, 3)) % side;
    const int y = (pixel / side + side - 1 + random_below(search, 3)) % side;
    return y * side + x;
}

/* Two groups of pixels trade remainders and keep their steps. */
static void swap_remainders(struct search *search, int pixel) {
    const int a = remainder_of(search, pixel);
    const int b = (a + 1 + random_below(search, 2 << random_below(search, 4))) % search->remainders;
    for (int other = 0; other < search->pixels; other++) {
        const int remainder = remainder_of(search, other);
        const int shift = remainder == a ? b - a : remainder == b ? a - b : 0;
        for (int frame = 0; shift != 0 && frame < search->recipe->cycle; frame++) {
            set_threshold(search, frame, other, (int16_t)(threshold(search, frame, other) + shift));
        }
    }
}

static bool try_move(struct search *search) {
    search->channel = random_below(search, CHANNELS);
    search->change_count = 0;
    search->energy_change = 0;
    const int pixel = random_below(search, search->pixels);
    const int kind = random_below(search, search->recipe->cycle == 1 ? 6 : 16);
    if (kind < 3) {
        swap_pixels(search, pixel, similar_pixel(search, pixel), 0, 1);
    } else if (kind < 6) {
        swap_pixels(search, pixel, neighbour(search, pixel), 0, 1);
    } else if (kind < 10) {
        const int other = pixel_with_same_remainder(search, pixel);
        const int frames = random_below(search, 3); /* even, odd or all */
        swap_pixels(search, pixel, other, frames % 2, frames < 2 ? 2 : 1);
    } else if (kind == 10 && search->remainders > 1) {
        swap_remainders(search, pixel);
    } else {
        return swap_frames(search, pixel);
    }
    return true;
}

/* How far a plane's raised subpixels are out of balance, summed over layouts and greys. */
static int inversion_excess(const struct search *search, int frame, int channel) {
    const int side = search->recipe->side;
    const int allowed = search->pixels * 7 / 256; /* just inside the guarantee's 1/32 */
    int signed_counts[MAX_LEVELS][LAYOUTS] = {{0}};
    for (int pixel = 0; pixel < search->pixels; pixel++) {
        const int x = pixel % side;
        const int y = pixel / side;
        const int parities[LAYOUTS] = {y, x, x + y, x + y / 2, x + (y + 1) / 2};
        for (int layout = 0; layout < LAYOUTS; layout++) {
            signed_counts[search->planes[frame][channel][pixel]][layout] +=
                1 - 2 * (parities[layout] & 1);
        }
    }
    int excess = 0;
    for (int layout = 0; layout < LAYOUTS; layout++) {
        int raised = 0;
        for (int level = 0; level < search->recipe->levels; level++) {
            raised += signed_counts[level][layout];
            excess += abs(raised) > allowed ? abs(raised) - allowed : 0;
        }
    }
    return excess;
}

static bool keeps_balance(struct search *search) {
    int excess[MAX_CYCLE];
    bool changed[MAX_CYCLE] = {false};
    int growth = 0;
    for (int i = 0; i < search->change_count; i++) {
        const int frame = search->changes[i].frame;
        if (!changed[frame]) {
            changed[frame] = true;
            excess[frame] = inversion_excess(search, frame, search->channel);
            growth += excess[frame] - search->excess[frame][search->channel];
        }
    }
    for (int frame = 0; growth <= 0 && frame < MAX_CYCLE; frame++) {
        if (changed[frame]) {
            search->excess[frame][search->channel] = excess[frame];
        }
    }
    return growth <= 0;
}

/* A rise in energy of n temperatures passes about one time in 2^n. */
static int64_t tolerated_rise(struct search *search, int64_t temperature) {
    int64_t rise = temperature / 256 * random_below(search, 256);
    while (random_below(search, 2) != 0) {
        rise += temperature;
    }
    return rise;
}

/* Runs of pixels share a remainder and take the steps in rotation. The eight places that the
 * inversion layouts tell apart take turns, so the start is nearly balanced. */
static void lay_out_start(struct search *search) {
    const struct recipe *recipe = search->recipe;
    const int remainders = search->remainders;
    const int steps = recipe->levels / remainders;
    const int side = recipe->side;
    for (int rank = 0; rank < search->pixels; rank++) {
        const int cell = rank / 8;
        const int x = cell % (side / 2) * 2 + rank % 2;
        const int y = cell / (side / 2) * 4 + rank / 2 % 4;
        for (int frame = 0; frame < recipe->cycle; frame++) {
            const int step = (rank + cell + frame / 2) % steps;
            for (int channel = 0; channel < CHANNELS; channel++) {
                search->planes[frame][channel][y * side + x] =
                    (int16_t)(step * remainders + rank * remainders / search->pixels);
            }
        }
    }
    for (int frame = 0; frame < recipe->cycle; frame++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            search->excess[frame][channel] = inversion_excess(search, frame, channel);
        }
    }
}

bool anneal(const struct recipe *recipe, threshold_planes result) {
    static struct search search;
    search = (struct search){.recipe = recipe, .pixels = recipe->side * recipe->side, .seed = 1};
    search.remainders = recipe->levels / ((recipe->cycle + 1) / 2);
    eye_weights_init(&search.weights, recipe->side, recipe->cycle);
    lay_out_start(&search);
    int64_t temperature = recipe->first_temperature;
    for (int stage = 0; stage < recipe->stages; stage++) {
        for (int move = 0; move < recipe->moves_a_stage; move++) {
            if (!try_move(&search) || search.energy_change > tolerated_rise(&search, temperature) ||
                !keeps_balance(&search)) {
                undo(&search);
            }
        }
        temperature -= temperature / 64;
    }
    memcpy(result, search.planes, sizeof search.planes);
    static const int none[MAX_CYCLE][CHANNELS];
    return memcmp(search.excess, none, sizeof none) == 0;
}
