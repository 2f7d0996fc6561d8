/* The start has the guarantees that are about counts, and every move keeps them (moves.h). A move
 * stands if it raises the visible noise (search.c) by no more than the temperature tolerates, and
 * does not worsen the inversion balance (balance.h). */
#include "anneal.h"

#include "balance.h"
#include "moves.h"
#include "search.h"

#include <string.h>

#define COOLING 64         /* each stage loses one part in this many of the temperature */
#define FRACTION_STEPS 256 /* of a temperature, in tolerated_rise */

/* The inversion layouts all repeat in a cell of this size. */
enum {
    CELL_WIDTH = 2,
    CELL_HEIGHT = 4,
    CELL_PIXELS = CELL_WIDTH * CELL_HEIGHT
};

/* Runs of pixels share a remainder and take the steps in rotation. The places of a cell take turns,
 * so the start is nearly balanced. */
static void lay_out_start(struct search *search) {
    const struct recipe *recipe = search->recipe;
    const int steps = recipe->levels / search->remainders;
    const int cells_per_row = recipe->side / CELL_WIDTH;

    for (int rank = 0; rank < search->pixels; rank++) {
        const int cell = rank / CELL_PIXELS;
        const int place = rank % CELL_PIXELS;
        const int x = cell % cells_per_row * CELL_WIDTH + place % CELL_WIDTH;
        const int y = cell / cells_per_row * CELL_HEIGHT + place / CELL_WIDTH;
        const int remainder = rank * search->remainders / search->pixels;

        /* A step lasts an even and an odd frame. */
        for (int frame = 0; frame < recipe->cycle; frame++) {
            const int step = (rank + cell + frame / 2) % steps;
            const int16_t value = (int16_t)(step * search->remainders + remainder);
            for (int channel = 0; channel < CHANNELS; channel++) {
                search->planes[frame][channel][y * recipe->side + x] = value;
            }
        }
    }
}

static void start_search(struct search *search, const struct recipe *recipe) {
    const int steps = (recipe->cycle + 1) / 2;
    *search = (struct search){.recipe = recipe,
                              .pixels = recipe->side * recipe->side,
                              .remainders = recipe->levels / steps,
                              .seed = 1};

    eye_weights_init(&search->weights, recipe->side, recipe->cycle);
    lay_out_start(search);
    measure_balance(search);
}

/* A rise in energy of n temperatures passes about one time in 2^n. */
static int64_t tolerated_rise(struct search *search, int64_t temperature) {
    int64_t rise = temperature / FRACTION_STEPS * random_below(search, FRACTION_STEPS);
    while (random_below(search, 2) != 0) {
        rise += temperature;
    }
    return rise;
}

/* False if the move must be undone. */
static bool try_move(struct search *search, int64_t temperature) {
    if (!make_random_move(search)) {
        return false;
    }
    if (search->energy_change > tolerated_rise(search, temperature)) {
        return false;
    }
    return accept_balance(search);
}

bool anneal(const struct recipe *recipe, threshold_planes result) {
    static struct search search; /* too large for a stack */
    start_search(&search, recipe);

    int64_t temperature = recipe->first_temperature;
    for (int stage = 0; stage < recipe->stages; stage++) {
        for (int move = 0; move < recipe->moves_per_stage; move++) {
            if (!try_move(&search, temperature)) {
                undo_move(&search);
            }
        }
        temperature -= temperature / COOLING;
    }

    memcpy(result, search.planes, sizeof search.planes);
    return is_balanced(&search);
}
