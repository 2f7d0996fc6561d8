#include "capture/serial/link_fit.h"

#define CONTROL_LANE 2
#define LONGEST_SERIAL_PULSE 0.9 /* in words; DE, HS and the like hold for whole ones */

static bool moves(const struct wire_search *search, size_t wire) {
    return search->traces[wire].kind != WIRE_STILL;
}

static size_t count_moving(const struct wire_search *search, const struct wire_list *list) {
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        count += moves(search, list->items[i]);
    }
    return count;
}

static bool fits_edp(const struct wire_search *search, const struct wire_list *lanes,
                     bool is_sure) {
    const size_t count = lanes->count;
    if (!search->allows[FAMILY_EDP] || (count != 1 && count != 2 && count != 4)) {
        return false;
    }

    size_t coded = 0;
    for (size_t i = 0; i < count; i++) {
        const enum wire_kind kind = search->traces[lanes->items[i]].kind;
        coded += kind == WIRE_CODED || kind == WIRE_SQUARE;
    }

    const size_t moving = count_moving(search, lanes);
    const bool has_all = is_sure || moving == count || search->capture->request.edp.lanes == count;
    const bool is_stated = !search->allows[FAMILY_LVDS] && !search->wires->has_buses;
    const bool may_be_lvds = count == PF_LVDS_MAX_LANES && search->allows[FAMILY_LVDS] &&
                             (search->clocks.count > 0 || coded < 2);
    return moving > 0 && has_all && !may_be_lvds && (is_stated || 2 * coded > moving);
}

static bool has_serial_bits(const struct wire_search *search, const struct wire_list *lanes) {
    for (size_t i = 0; i < lanes->count; i++) {
        const struct trace *lane = &search->traces[lanes->items[i]];
        for (size_t clock = 0; clock < search->clocks.count && lane->kind != WIRE_STILL; clock++) {
            const double word = search->traces[search->clocks.items[clock]].period;
            if (lane->short_pulse < LONGEST_SERIAL_PULSE * word) {
                return true;
            }
        }
    }
    return false;
}

static bool fits_lvds(const struct wire_search *search, const struct wire_list *lanes,
                      bool is_sure) {
    if (!search->allows[FAMILY_LVDS] || !is_lvds_count(lanes->count)) {
        return false;
    }
    if (search->wires->has_buses) {
        return has_serial_bits(search, lanes);
    }
    if (is_sure) {
        return count_moving(search, lanes) > 0 || search->clocks.count > 0;
    }
    if (search->clocks.count > 0 && !has_serial_bits(search, lanes)) {
        return false;
    }

    /* Lanes may be dark or out of order, but the one with DE moves in each link. */
    const size_t lanes_per_link =
        lanes->count > PF_LVDS_MAX_LANES ? lanes->count / 2 : lanes->count;
    bool controls_move = true;
    for (size_t i = CONTROL_LANE; i < lanes->count; i += lanes_per_link) {
        controls_move &= moves(search, lanes->items[i]);
    }
    return controls_move;
}

bool fits_link(const struct wire_search *search, struct candidate *candidate) {
    const bool is_sure = search->wires->is_requested || candidate->role == ROLE_LANE;
    if (fits_edp(search, &candidate->lanes, is_sure)) {
        candidate->family = FAMILY_EDP;
        return true;
    }

    candidate->family = FAMILY_LVDS;
    return fits_lvds(search, &candidate->lanes, is_sure);
}

/* An analyser records its unused channels too, and a dark lane looks just like one. */
bool trim_to_link(const struct wire_search *search, struct candidate *candidate) {
    struct wire_list *lanes = &candidate->lanes;
    const bool has_still_wire = count_moving(search, lanes) < lanes->count;
    candidate->is_guess |= has_still_wire && candidate->role != ROLE_LANE;
    if (fits_link(search, candidate)) {
        return true;
    }

    candidate->is_guess = true;
    while (lanes->count > 0 && !moves(search, lanes->items[lanes->count - 1])) {
        lanes->count--;
    }
    if (fits_link(search, candidate)) {
        return true;
    }

    const struct wire_list all = *lanes;
    lanes->count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (moves(search, all.items[i])) {
            add_wire(lanes, all.items[i]);
        }
    }
    return fits_link(search, candidate);
}
