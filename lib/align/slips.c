#include "slips.h"

#include "columns.h"

#ifndef PF_NO_DECODER

#define MOST_WORDS_MOVED 2
#define COST_OF_LOST_STEP 1000U /* more than any sum of slips */

int32_t pf_nearest_slip(int32_t slip, uint32_t word_bits) {
    const int32_t bits = (int32_t)word_bits;
    const int32_t late = (slip % bits + bits) % bits;
    return 2 * late < bits ? late : late - bits;
}

static uint32_t cost_of(const int32_t *slips, size_t columns, int32_t move, uint32_t word_bits) {
    uint32_t cost = 0;
    for (size_t column = 0; column < columns; column++) {
        const int32_t slip = slips[column] + move;
        if (pf_is_slip(slip, word_bits)) {
            cost += (uint32_t)(slip < 0 ? -slip : slip);
        } else {
            cost += COST_OF_LOST_STEP;
        }
    }
    return cost;
}

void pf_settle_slips(int32_t *slips, size_t columns, uint32_t word_bits) {
    const int32_t bits = (int32_t)word_bits;

    int32_t best_move = 0;
    uint32_t best_cost = UINT32_MAX;
    for (int32_t words = -MOST_WORDS_MOVED; words <= MOST_WORDS_MOVED; words++) {
        const uint32_t cost = cost_of(slips, columns, words * bits, word_bits);
        if (cost < best_cost) {
            best_cost = cost;
            best_move = words * bits;
        }
    }

    for (size_t column = 0; column < columns; column++) {
        slips[column] = (slips[column] + best_move) % bits;
    }
}

#endif
