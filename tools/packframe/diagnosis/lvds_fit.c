#include "diagnosis/lvds_fit.h"

/* With no picture the evidence is a word or so per row, and a stray error is one word too. */
#define STRAYS_WITHOUT_PICTURE 2U

#define FIRST_PROBES ((size_t)64)
#define MOST_STUCK_SLOTS 2U
#define NO_FIT UINT32_MAX

static uint32_t allowance_of(const struct lvds_fit *fit) {
    return fit->search->uses_picture ? stray_allowance(fit->words->probe_count)
                                     : STRAYS_WITHOUT_PICTURE;
}

/* Wrong words so far. A slot that is wrong again and again may be excused as a stuck bit; whether
 * it really is stuck shows later, in the pixels. */
struct misses {
    uint32_t words;
    uint32_t by_slot[LVDS_SLOTS]; /* words with only that slot wrong */
    uint32_t excused, excusable;
};

static void count_miss(struct misses *misses, uint32_t wrong_slots, uint32_t allowance) {
    misses->words++;
    if (count_bits(wrong_slots) != 1 || (wrong_slots & misses->excusable) == 0) {
        return;
    }

    const uint32_t slot = count_bits(wrong_slots - 1);
    misses->by_slot[slot]++;
    if (misses->by_slot[slot] > allowance / 2 && count_bits(misses->excused) < MOST_STUCK_SLOTS) {
        misses->excused |= wrong_slots;
        misses->words -= misses->by_slot[slot];
    }
}

/* How badly a route gives a lane's words: 0 for exactly, NO_FIT for beyond `limit` wrong ones. */
static uint32_t misfit(struct lvds_fit *fit, uint32_t link, uint32_t lane,
                       const struct route *route, uint32_t limit) {
    struct misses misses = {0};
    if (fit->view != NULL && (fit->view->kinds & KIND(STUCK_BIT)) != 0) {
        misses.excusable =
            lane == LVDS_CONTROL_LANE ? LVDS_WORD_MASK & ~SIGNAL_SLOTS : LVDS_WORD_MASK;
    }

    struct lvds_words *words = fit->words;
    for (size_t i = 0; i < fit->probes_tried; i++) {
        fit->search->effort--;
        const struct probe probe = words->probes[i];
        const struct expected_words *expected = expected_at(fit, link, probe);
        const uint32_t differing = read_route(words, route, probe) ^ expected->words[lane];
        const uint32_t wrong_slots = differing & expected->known[lane] & ~misses.excused;
        if (wrong_slots == 0) {
            continue;
        }

        count_miss(&misses, wrong_slots, allowance_of(fit));
        promote_probe(words->probes, i);
        if (misses.words > limit) {
            return NO_FIT;
        }
    }
    return misses.words + count_bits(misses.excused);
}

static uint32_t control_misfit(struct lvds_fit *fit) {
    const uint32_t link = fit->control.column < lanes_of(fit) ? 0 : 1;
    return misfit(fit, link, LVDS_CONTROL_LANE, &fit->control, allowance_of(fit));
}

bool control_lane_fits(struct lvds_fit *fit) {
    fit->view = NULL;
    fit->stamp++;
    fit->probes_tried = fit->words->fitting_count;
    return is_active(fit->words, fit->words->mid_row) && control_misfit(fit) != NO_FIT;
}

/* The best way to find one lane in one column. */
struct placing {
    struct lane_fate fate;
    uint32_t misfit;
};

/* Offsets are tried outwards from the control lane's, in `count` steps of `bits`. */
static void offset_steps(kind_set freedom, uint32_t *count, int32_t *bits) {
    const bool may_slip = (freedom & KIND(SLIP)) != 0;
    const bool may_lag = (freedom & KIND(LANE_DELAY)) != 0;
    const uint32_t delay = may_lag ? MOST_WORDS_DELAYED : 0;
    const uint32_t slip = may_slip ? 2 * (LVDS_SLOTS - 1) : 0; /* its own and the control lane's */

    *bits = may_slip ? 1 : (int32_t)LVDS_SLOTS;
    *count = 1 + 2 * (may_slip ? delay * LVDS_SLOTS + slip : delay);
}

static struct placing place_lane(struct lvds_fit *fit, uint32_t lane, uint32_t column) {
    const struct lvds_survey *survey = fit->words->survey;
    const uint32_t link = column / lanes_of(fit);
    struct placing best = {.fate.lane = lane, .misfit = NO_FIT};
    if (column == fit->control.column) {
        best.fate.offset = fit->control.offset;
        best.fate.inverted = fit->control.inverted;
        best.misfit = lane == LVDS_CONTROL_LANE ? 0 : NO_FIT;
        return best;
    }

    uint32_t steps = 0;
    int32_t step_bits = 0;
    offset_steps(fit->freedom, &steps, &step_bits);
    const uint32_t polarities = (fit->freedom & KIND(INVERTED)) != 0 ? 2 : 1;
    for (uint32_t i = 0; i < steps * polarities && best.misfit != 0; i++) {
        const struct route route = {.order = fit->control.order,
                                    .column = column,
                                    .offset =
                                        fit->control.offset + step_bits * outwards(i / polarities),
                                    .inverted = i % polarities != 0};
        const uint32_t limit = best.misfit == NO_FIT ? allowance_of(fit) : best.misfit;
        const uint32_t found = misfit(fit, link, lane, &route, limit);
        if (found < best.misfit) {
            best.fate.offset = route.offset;
            best.fate.inverted = route.inverted;
            best.misfit = found;
        }
    }

    const bool may_be_dead = (fit->freedom & (KIND(STUCK_BIT) | KIND(MISSING_LANES))) != 0;
    if (best.misfit == NO_FIT && may_be_dead && survey->is_constant[column]) {
        best.fate.stuck = true;
        best.fate.stuck_word = survey->first_words[column];
        best.misfit = allowance_of(fit) + 1;
    }
    return best;
}

/* Gives the link's columns the lanes that fit best all together. */
static bool choose_order(struct lvds_fit *fit, uint32_t link,
                         struct placing placings[][PF_LVDS_MAX_LANES]) {
    const uint32_t lanes = lanes_of(fit);
    const uint32_t orders = (fit->freedom & KIND(LANE_ORDER)) != 0 ? MAX_LANE_ORDERS : 1;
    uint64_t least = NO_FIT;
    for (uint32_t index = 0; index < orders; index++) {
        uint32_t order[PF_LVDS_MAX_LANES];
        if (!nth_lane_order(index, lanes, lanes, order)) {
            continue;
        }

        uint64_t total = 0;
        for (uint32_t place = 0; place < lanes; place++) {
            total += placings[order[place]][place].misfit;
        }
        for (uint32_t place = 0; place < lanes && total < least; place++) {
            fit->fates[link * lanes + place] = placings[order[place]][place].fate;
        }
        least = total < least ? total : least;
    }
    return least != NO_FIT;
}

static bool fit_link(struct lvds_fit *fit, uint32_t link) {
    const uint32_t lanes = lanes_of(fit);
    const bool may_move = (fit->freedom & KIND(LANE_ORDER)) != 0;

    struct placing placings[PF_LVDS_MAX_LANES][PF_LVDS_MAX_LANES];
    for (uint32_t lane = 0; lane < lanes; lane++) {
        bool is_somewhere = false;
        for (uint32_t place = 0; place < lanes; place++) {
            placings[lane][place] = (struct placing){.misfit = NO_FIT};
            if (place == lane || may_move) {
                placings[lane][place] = place_lane(fit, lane, link * lanes + place);
            }
            is_somewhere |= placings[lane][place].misfit != NO_FIT;
        }
        if (!is_somewhere) {
            return false;
        }
    }
    return choose_order(fit, link, placings);
}

/* Where a link is dead, so are the lanes of it that happened to be expected still. */
static void spread_death(struct lvds_fit *fit, uint32_t link) {
    const uint32_t first = link * lanes_of(fit);
    const uint32_t end = first + lanes_of(fit);
    bool all_constant = true;
    for (uint32_t column = first; column < end; column++) {
        all_constant &= fit->words->survey->is_constant[column];
    }
    for (uint32_t column = first; column < end && all_constant; column++) {
        fit->fates[column].stuck = true;
    }
}

static bool fit_on_probes(struct lvds_fit *fit, size_t count) {
    fit->probes_tried = count;
    if (control_misfit(fit) == NO_FIT) {
        return false;
    }

    for (uint32_t link = 0; link < fit->words->survey->shape.links; link++) {
        if (!fit_link(fit, link)) {
            return false;
        }
        spread_death(fit, link);
    }
    return true;
}

/* One lane may agree with a wrong view all along, as where a colour lies between codes 31 and 32
 * and none of its bits is known. So every lane is tried on a few probes before any is tried on all.
 */
bool fit_lanes(struct lvds_fit *fit) {
    fit->stamp++;
    const size_t count = fit->words->fitting_count;
    if (count > FIRST_PROBES && !fit_on_probes(fit, FIRST_PROBES)) {
        return false;
    }
    return fit_on_probes(fit, count);
}
