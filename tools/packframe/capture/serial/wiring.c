#include "capture/serial/wiring.h"

#include "capture/headerless.h"
#include "capture/serial/link_fit.h"

#include <string.h>

static enum name_role role_of_wire(const struct wire_search *search, size_t wire) {
    return role_of_name(name_of_wire(search->wires, wire));
}

/* In blanking or under a flat colour, a lane may carry the clock's word. A vector's bits share a
 * name, so one of those may really be the clock. */
static bool is_lane_by_name(const struct wire_search *search, size_t wire, bool has_named_clock) {
    return has_named_clock && role_of_wire(search, wire) == ROLE_LANE &&
           strchr(name_of_wire(search->wires, wire), '[') == NULL;
}

static void sort_out_wires(struct wire_search *search, uint64_t negatives) {
    const struct wires *wires = search->wires;
    bool has_named_clock = false;
    for (size_t wire = 0; wire < wires->count; wire++) {
        has_named_clock |=
            is_clock_lane(&search->traces[wire]) && role_of_wire(search, wire) == ROLE_CLOCK;
    }

    for (size_t wire = 0; wire < wires->count; wire++) {
        if ((negatives & wire_bit(wire)) != 0) {
            continue;
        }

        /* eDP's first training pattern is a square wave. */
        const enum name_role role = role_of_wire(search, wire);
        const bool is_other_clock = search->traces[wire].kind == WIRE_SQUARE && role != ROLE_LANE &&
                                    search->allows[FAMILY_LVDS];
        const bool is_other_signal = role == ROLE_COUNTER || role == ROLE_K_FLAGS;
        if (is_clock_lane(&search->traces[wire]) && search->allows[FAMILY_LVDS] &&
            !is_lane_by_name(search, wire, has_named_clock)) {
            add_wire(&search->clocks, wire);
        } else if (role != ROLE_CLOCK && !is_other_clock &&
                   (wires->is_requested || !is_other_signal)) {
            add_wire(&search->data, wire);
        }
    }
}

static void sort_by_names(const struct wire_search *search, struct wire_list *list) {
    struct signal signals[MAX_GROUP];
    struct group group = {.count = 0};
    for (size_t i = 0; i < list->count && list->count <= MAX_GROUP; i++) {
        signals[i] = (struct signal){.column = list->items[i],
                                     .name = name_of_wire(search->wires, list->items[i])};
        group_add(&group, &signals[i]);
    }

    sort_by_numbers(&group);
    for (size_t i = 0; i < group.count; i++) {
        list->items[i] = group.members[i]->column;
    }
}

/* Adds the wires that are named like `head` to `taken`. */
static struct candidate family_of(const struct wire_search *search, size_t head, uint64_t *taken) {
    struct candidate family = {.role = role_of_wire(search, head)};
    const char *head_name = name_of_wire(search->wires, head);
    for (size_t i = 0; i < search->data.count; i++) {
        const size_t wire = search->data.items[i];
        const char *name = name_of_wire(search->wires, wire);
        if (name == head_name || are_one_family(name, head_name)) {
            add_wire(&family.lanes, wire);
            *taken |= wire_bit(wire);
        }
    }

    sort_by_names(search, &family.lanes);
    return family;
}

static bool are_copies(const struct wire_search *search, const struct wire_list *a,
                       const struct wire_list *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = search->traces[a->items[i]].hash == search->traces[b->items[i]].hash;
    }
    return same;
}

static const char *first_name_of(const struct wire_search *search,
                                 const struct candidate *candidate) {
    return name_of_wire(search->wires, candidate->lanes.items[0]);
}

/* As lvds_a[2:0] and lvds_b[2:0]. */
static bool join_links(const struct wire_search *search, struct candidate *first,
                       const struct candidate *second) {
    const char *first_name = first_name_of(search, first);
    const char *second_name = first_name_of(search, second);
    const bool in_order = are_two_links(first_name, second_name);
    if (first->family != FAMILY_LVDS || first->lanes.count != second->lanes.count ||
        first->lanes.count > PF_LVDS_MAX_LANES ||
        !(in_order || are_two_links(second_name, first_name))) {
        return false;
    }

    const struct wire_list later = in_order ? second->lanes : first->lanes;
    first->lanes = in_order ? first->lanes : second->lanes;
    for (size_t i = 0; i < later.count; i++) {
        add_wire(&first->lanes, later.items[i]);
    }
    first->is_guess = true;
    return true;
}

static unsigned merit_of(const struct candidate *candidate) {
    if (candidate->role == ROLE_LANE) {
        return 2;
    }
    return candidate->role == ROLE_DATA ? 1 : 0;
}

/* Whether `other` is link 0 or link 1 of a dual link again, in another scope. */
static bool is_copy_of_a_part(const struct wire_search *search, const struct wire_list *whole,
                              const struct wire_list *other) {
    for (size_t first = 0; first + other->count <= whole->count; first += other->count) {
        struct wire_list part = {.count = other->count};
        memcpy(part.items, whole->items + first, other->count * sizeof *part.items);
        if (are_copies(search, &part, other)) {
            return true;
        }
    }
    return false;
}

static enum wiring_outcome choose_family(const struct wire_search *search, struct candidate *best) {
    uint64_t taken = 0;
    size_t rival = NO_WIRE;
    bool is_found = false;
    for (size_t i = 0; i < search->data.count; i++) {
        if ((taken & wire_bit(search->data.items[i])) != 0) {
            continue;
        }
        struct candidate family = family_of(search, search->data.items[i], &taken);
        if (!trim_to_link(search, &family)) {
            continue;
        }

        if (!is_found || merit_of(&family) > merit_of(best)) {
            *best = family;
            is_found = true;
            rival = NO_WIRE;
        } else if (merit_of(&family) == merit_of(best) && !join_links(search, best, &family) &&
                   !is_copy_of_a_part(search, &best->lanes, &family.lanes)) {
            rival = family.lanes.items[0];
        }
    }

    if (rival != NO_WIRE) {
        const struct phrase one = label_of_wire(search->wires, best->lanes.items[0]);
        const struct phrase other = label_of_wire(search->wires, rival);
        refuse_wires(
            search->capture, search->wires,
            phrase_of("the lanes may start at %.60s or at %.60s", one.text, other.text).text);
        return WIRING_REFUSED;
    }
    return is_found ? WIRING_FOUND : WIRING_NONE;
}

/* Wires such as red, green and blue share no name, and each alone might pass for an eDP lane. */
static bool choose_strangers(const struct wire_search *search, struct candidate *strangers) {
    uint64_t taken = 0;
    for (size_t i = 0; i < search->data.count; i++) {
        if (family_of(search, search->data.items[i], &taken).lanes.count > 1) {
            return false;
        }
    }

    *strangers = (struct candidate){.lanes = search->data, .is_guess = true};
    return search->data.count > 1 && !search->wires->has_buses && trim_to_link(search, strangers);
}

/* If there are too few lanes, the wires that only look like the last clock are lanes too. */
static bool choose_as_requested(struct wire_search *search, struct candidate *requested) {
    *requested = (struct candidate){.lanes = search->data};
    if (search->clocks.count < 2 || is_lvds_count(search->data.count)) {
        return fits_link(search, requested);
    }

    const size_t clock = search->clocks.items[--search->clocks.count];
    uint64_t lanes = 0;
    for (size_t i = 0; i < search->data.count; i++) {
        lanes |= wire_bit(search->data.items[i]);
    }
    for (size_t i = 0; i < search->clocks.count; i++) {
        lanes |= wire_bit(search->clocks.items[i]);
    }

    requested->lanes.count = 0;
    while (lanes != 0) {
        add_wire(&requested->lanes, take_wire(&lanes));
    }
    search->clocks = (struct wire_list){{clock}, 1};
    return fits_link(search, requested);
}

static size_t clock_named_most_like(const struct wire_search *search, size_t lane) {
    const char *name = name_of_wire(search->wires, lane);
    size_t best = search->clocks.items[0];
    for (size_t i = 1; i < search->clocks.count; i++) {
        const size_t clock = search->clocks.items[i];
        if (name_likeness(name, name_of_wire(search->wires, clock)) >
            name_likeness(name, name_of_wire(search->wires, best))) {
            best = clock;
        }
    }
    return best;
}

static void choose_clocks(const struct wire_search *search, struct wiring *wiring) {
    const struct wire_list *clocks = &search->clocks;
    if (wiring->family != FAMILY_LVDS || clocks->count == 0) {
        return;
    }

    const size_t links = links_of_wiring(wiring);
    for (size_t link = 0; link < links; link++) {
        wiring->clocks[link] =
            clock_named_most_like(search, wiring->lanes[link * wiring->lane_count / 2]);
    }

    const bool names_tell = links == 2 && wiring->clocks[0] != wiring->clocks[1];
    wiring->clock_count = names_tell ? 2 : 1;
    if (clocks->count == 2 && links == 2 && (!names_tell || search->wires->is_requested)) {
        memcpy(wiring->clocks, clocks->items, sizeof wiring->clocks);
        wiring->clock_count = 2;
    }

    /* An analyser's spare channel has no clock on it, so a second one may be a lane. */
    wiring->is_guess |= clocks->count > wiring->clock_count &&
                        role_of_wire(search, wiring->clocks[0]) != ROLE_CLOCK;
}

static enum wiring_outcome choose_lanes(struct wire_search *search, struct candidate *best) {
    if (search->wires->is_requested) {
        return choose_as_requested(search, best) ? WIRING_FOUND : WIRING_NONE;
    }
    if (choose_strangers(search, best)) {
        return WIRING_FOUND;
    }
    return choose_family(search, best);
}

enum wiring_outcome find_wiring(const struct capture *capture, const struct wires *wires,
                                const struct trace *traces, struct wiring *wiring) {
    struct wire_search search = {.capture = capture, .wires = wires, .traces = traces};
    uint32_t link = 0;
    const bool is_named = find_named_link(capture, &link);
    for (enum link_family family = 0; family < FAMILY_COUNT; family++) {
        search.allows[family] = !is_named || link_family_of(link) == family;
    }

    *wiring = (struct wiring){.pairs = find_pairs(wires, traces)};
    sort_out_wires(&search, wiring->pairs.negatives);

    struct candidate best = {.is_guess = false};
    const enum wiring_outcome outcome = choose_lanes(&search, &best);
    if (outcome != WIRING_FOUND) {
        return outcome;
    }

    wiring->family = best.family;
    wiring->is_guess = best.is_guess;
    wiring->lane_count = best.lanes.count;
    memcpy(wiring->lanes, best.lanes.items, best.lanes.count * sizeof *wiring->lanes);
    choose_clocks(&search, wiring);
    return WIRING_FOUND;
}
