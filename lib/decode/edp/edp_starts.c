#include "edp_starts.h"

#include "edp_key_search.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* Whether a lane has `symbol` so many places from `at`. What is not held is no symbol. */
static bool has_nearby(const struct pf_edp_lanes *lanes, size_t lane, size_t at, ptrdiff_t distance,
                       uint16_t symbol) {
    const ptrdiff_t place = (ptrdiff_t)at + distance;
    return place >= 0 && place < (ptrdiff_t)lanes->count && lanes->held[lane][place] == symbol;
}

bool pf_edp_is_in_training(const struct pf_edp_lanes *lanes, size_t lane, size_t at,
                           size_t *phase) {
    return pf_edp_is_in_period(&lanes->training.periods, pf_edp_held_lane(lanes, lane), at,
                               lanes->training.is_under_way, phase);
}

/* TPS2 opens with K28.5 D11.6 K28.5 D11.6, which shows it even if the period is broken off. */
static bool is_in_tps2(const struct pf_edp_lanes *lanes, size_t lane, size_t at) {
    const bool d11_6_follows = has_nearby(lanes, lane, at, 1, PF_EDP_D11_6);
    if (d11_6_follows && has_nearby(lanes, lane, at, 2, PF_EDP_BS)) {
        return true;
    }

    /* The capture may begin between the two. */
    if (at < 2) {
        const bool d10_2_follows =
            at + 2 >= lanes->count || has_nearby(lanes, lane, at, 2, PF_EDP_D10_2);
        return d11_6_follows && d10_2_follows && lanes->held[lane][at] == PF_EDP_BS &&
               !lanes->raster.history.saw_line;
    }
    return has_nearby(lanes, lane, at, -2, PF_EDP_BS) &&
           has_nearby(lanes, lane, at, -1, PF_EDP_D11_6);
}

static bool opens_line(struct pf_edp_lanes *lanes, size_t lane, size_t at) {
    if (!pf_edp_is_bs(lanes->held[lane][at])) {
        return false;
    }

    const bool ends_enhanced_sequence =
        has_nearby(lanes, lane, at, -1, PF_EDP_BF) || has_nearby(lanes, lane, at, -2, PF_EDP_BF);
    if (ends_enhanced_sequence) {
        return false;
    }

    if (is_in_tps2(lanes, lane, at)) {
        pf_set_found(lanes->receiver, PF_FOUND_TRAINING, true);
        return false;
    }

    size_t phase = 0;
    return !pf_edp_is_in_training(lanes, lane, at, &phase);
}

static bool knows_skew(const struct pf_edp_lanes *lanes) {
    return lanes->in_line || lanes->raster.history.saw_line;
}

/* The lane's last skew. At first it is halfway between none and the standard's. */
static ptrdiff_t likely_skew(const struct pf_edp_lanes *lanes, size_t lane) {
    if (knows_skew(lanes)) {
        return lanes->receiver->facts.edp_skew[lane];
    }
    return (ptrdiff_t)(PF_EDP_SKEW * lane / 2);
}

/* 0, 1, -1, 2, -2... */
static ptrdiff_t outwards(ptrdiff_t step) {
    return step % 2 != 0 ? (step + 1) / 2 : -step / 2;
}

/* Where a lane has the BS that lane 0 has at `at`. If it has none, *found is where it was due. */
static bool find_on_lane(struct pf_edp_lanes *lanes, size_t lane, size_t at, size_t *found) {
    const ptrdiff_t likely = likely_skew(lanes, lane);
    const ptrdiff_t earliest = lanes->in_line ? (ptrdiff_t)lanes->starts[lane] + 1 : 0;

    /* From one end of the range, the other is 2 x PF_MAX_SKEW away, and every second step goes
     * there.
     */
    for (ptrdiff_t step = 0; step <= (ptrdiff_t)4 * PF_MAX_SKEW; step++) {
        const ptrdiff_t skew = likely + outwards(step);
        const ptrdiff_t place = (ptrdiff_t)at + skew;
        if (skew < -PF_MAX_SKEW || skew > PF_MAX_SKEW || place < earliest) {
            continue;
        }

        /* At the very end, a lagging lane's BS is simply not in the capture. */
        const bool is_held = place < (ptrdiff_t)lanes->count;
        if (is_held ? opens_line(lanes, lane, (size_t)place)
                    : skew == likely && knows_skew(lanes)) {
            *found = (size_t)place;
            return true;
        }
    }

    const ptrdiff_t due = (ptrdiff_t)at + likely;
    *found = (size_t)(due > earliest ? due : earliest);
    return false;
}

bool pf_edp_find_starts(struct pf_edp_lanes *lanes, size_t at, size_t starts[], bool *clean) {
    starts[0] = at;
    *clean = true;
    for (size_t lane = 1; lane < lanes->lane_count; lane++) {
        if (find_on_lane(lanes, lane, at, &starts[lane])) {
            continue;
        }
        if (!lanes->in_line && lanes->held_offset + at < PF_MAX_SKEW) {
            return false; /* that lane's BS came before the capture */
        }
        if (!knows_skew(lanes) && at + PF_MAX_SKEW >= lanes->count) {
            return false; /* or may come after it */
        }
        pf_report(lanes->receiver, PF_RULE_CONTROL, lanes->held_offset + starts[lane],
                  (int32_t)lane, "the lane lacks lane 0's BS", 0, 0);
        *clean = false;
        if (starts[lane] < lanes->count) {
            lanes->held[lane][starts[lane]] = lanes->held[0][at]; /* so that it is named once */
        }
    }
    return true;
}

/* Whether lane 1 has a BS where it would if lane 0 had one at `at`. If so, *symbol is that. */
static bool lane_1_has_bs(const struct pf_edp_lanes *lanes, size_t at, uint16_t *symbol) {
    const ptrdiff_t skew = lanes->receiver->facts.edp_skew[1];
    *symbol = has_nearby(lanes, 1, at, skew, PF_EDP_SR) ? PF_EDP_SR : PF_EDP_BS;
    return has_nearby(lanes, 1, at, skew, *symbol);
}

static void restore_bs(struct pf_edp_lanes *lanes, size_t at, uint16_t symbol) {
    pf_report(lanes->receiver, PF_RULE_CONTROL, lanes->held_offset + at, 0,
              "the line's BS is damaged", 0, 0);
    lanes->held[0][at] = symbol;
}

/* Whether what is around `at` shows that it was a BS or an SR; if so, *symbol is which. */
static bool was_bs(const struct pf_edp_lanes *lanes, size_t at, uint16_t *symbol) {
    if (lanes->lane_count > 1) {
        return lane_1_has_bs(lanes, at, symbol);
    }

    bool after_reset = false;
    const bool has_copies = pf_edp_copies_start_at(lanes->held[0] + at + 1, &after_reset);
    *symbol = after_reset ? PF_EDP_SR : PF_EDP_BS;
    return has_copies;
}

bool pf_edp_find_lost_bs(struct pf_edp_lanes *lanes, size_t due, size_t *start) {
    if (pf_found(lanes->receiver, PF_FOUND_ENHANCED_FRAMING)) {
        return false; /* the rest of its sequence shows it */
    }

    for (size_t at = due - 1; at <= due + 1 && at + pf_edp_copies_length(1) < lanes->count; at++) {
        uint16_t symbol = 0;
        if (was_bs(lanes, at, &symbol)) {
            restore_bs(lanes, at, symbol);
            *start = at;
            return true;
        }
    }
    return false;
}

/* A BS that comes early, and without what comes with a real one, is a damaged data symbol. */
static bool is_stray_bs(const struct pf_edp_lanes *lanes, size_t at) {
    const bool is_early =
        lanes->usual_length != 0 && at + 1 < lanes->starts[0] + lanes->usual_length;
    if (!is_early || at + PF_MAX_SKEW >= lanes->count) {
        return false;
    }
    if (pf_edp_bs_symbols(lanes->held[0] + at, lanes->count - at) > 1) {
        return false;
    }

    uint16_t symbol = 0;
    return !was_bs(lanes, at, &symbol);
}

/* Whether BF BF BS starts at `at`, with something else than BS before it. */
static bool follows_damaged_bs(const struct pf_edp_lanes *lanes, size_t at) {
    const uint16_t *symbols = lanes->held[0] + at;
    const size_t earliest = lanes->in_line ? lanes->starts[0] + 2 : 1;
    return at >= earliest && at + 2 < lanes->count && symbols[0] == PF_EDP_BF &&
           symbols[1] == PF_EDP_BF && pf_edp_is_bs(symbols[2]) && !pf_edp_is_bs(symbols[-1]);
}

bool pf_edp_shows_line_start(struct pf_edp_lanes *lanes, size_t at, size_t *start) {
    if (follows_damaged_bs(lanes, at)) {
        restore_bs(lanes, at - 1, lanes->held[0][at + 2]);
        *start = at - 1;
        return true;
    }
    *start = at;
    return opens_line(lanes, 0, at) && !is_stray_bs(lanes, at);
}

#endif
