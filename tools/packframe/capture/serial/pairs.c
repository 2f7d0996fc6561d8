#include "capture/serial/pairs.h"

#include "capture/columns/name_hints.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define STRAY_SHARE 50U /* one edge in so many may lack its opposite */
#define END_EDGES 2U    /* and so may those at the ends */

static bool has_opposite_edge(const struct trace *trace, size_t *index, struct edge edge,
                              double tolerance) {
    while (*index < kept_edges(trace) &&
           (double)edge_at(trace, *index).time < (double)edge.time - tolerance) {
        ++*index;
    }

    for (size_t i = *index; i < *index + 2 && i < kept_edges(trace); i++) {
        const struct edge other = edge_at(trace, i);
        if (other.level != edge.level && (double)other.time <= (double)edge.time + tolerance) {
            return true;
        }
    }
    return false;
}

bool are_opposite(const struct trace *a, const struct trace *b) {
    if (a->kind == WIRE_STILL || b->kind == WIRE_STILL) {
        return a->kind == b->kind && a->level != b->level;
    }

    const uint64_t most = a->edge_count > b->edge_count ? a->edge_count : b->edge_count;
    if (2 * most - a->edge_count - b->edge_count > END_EDGES + most / STRAY_SHARE) {
        return false;
    }

    /* The shortest cycle has two bits or more, and this is a sample at two samples per bit. */
    const double tolerance = fmax(a->short_cycle, b->short_cycle) / 4;
    size_t lacking = 0;
    size_t index = 0;
    for (size_t i = 0; i < kept_edges(a); i++) {
        lacking += !has_opposite_edge(b, &index, edge_at(a, i), tolerance);
    }
    return lacking <= END_EDGES + kept_edges(a) / STRAY_SHARE && lacking < kept_edges(a) / 2;
}

/* As tx_p[0] and tx_n[0], D0+ and D0-, or clk and clk_n. */
static bool are_named_as_pair(const char *positive, const char *negative) {
    if (positive == NULL || negative == NULL) {
        return false;
    }
    while (*positive != '\0' && *positive == *negative) {
        positive++;
        negative++;
    }

    static const char *const marks[][2] = {{"p", "n"}, {"P", "N"}, {"p", "m"}, {"P", "M"},
                                           {"+", "-"}, {"", "_n"}, {"", "_N"}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const size_t positive_length = strlen(marks[i][0]);
        const size_t negative_length = strlen(marks[i][1]);
        if (strncmp(positive, marks[i][0], positive_length) == 0 &&
            strncmp(negative, marks[i][1], negative_length) == 0 &&
            strcmp(positive + positive_length, negative + negative_length) == 0 &&
            !isalpha((unsigned char)positive[positive_length])) {
            return true;
        }
    }
    return false;
}

static struct pairs no_pairs(void) {
    struct pairs pairs = {.negatives = 0};
    for (size_t wire = 0; wire < MAX_WIRES; wire++) {
        pairs.partners[wire] = NO_WIRE;
    }
    return pairs;
}

static void add_pair(struct pairs *pairs, size_t positive, size_t negative) {
    pairs->partners[positive] = negative;
    pairs->negatives |= wire_bit(negative);
}

static struct pairs swapped(const struct pairs *pairs) {
    struct pairs other = no_pairs();
    for (size_t wire = 0; wire < MAX_WIRES; wire++) {
        if (pairs->partners[wire] != NO_WIRE) {
            add_pair(&other, pairs->partners[wire], wire);
        }
    }
    return other;
}

/* Every wire that moves must have its opposite so many columns away, or there are no pairs. */
static struct pairs pair_at_distance(const struct wires *wires, const struct trace *traces,
                                     size_t distance) {
    struct pairs pairs = no_pairs();
    bool any_moves = false;
    bool clock_is_inverted = false;
    for (size_t wire = 0; wire < wires->count; wire++) {
        if ((pairs.negatives & wire_bit(wire)) != 0) {
            continue;
        }

        const bool moves = traces[wire].kind != WIRE_STILL;
        if (wire + distance < wires->count &&
            are_opposite(&traces[wire], &traces[wire + distance])) {
            add_pair(&pairs, wire, wire + distance);
            any_moves |= moves;
            clock_is_inverted |= traces[wire].kind == WIRE_INVERTED_CLOCK;
        } else if (moves) {
            return no_pairs();
        }
    }

    if (!any_moves) {
        return no_pairs();
    }
    return clock_is_inverted ? swapped(&pairs) : pairs;
}

struct pairs find_pairs(const struct wires *wires, const struct trace *traces) {
    struct pairs pairs = no_pairs();
    bool names_say_lanes = false;
    for (size_t positive = 0; positive < wires->count; positive++) {
        names_say_lanes |= role_of_name(name_of_wire(wires, positive)) == ROLE_LANE;
        for (size_t negative = 0; negative < wires->count; negative++) {
            if (are_named_as_pair(name_of_wire(wires, positive), name_of_wire(wires, negative))) {
                add_pair(&pairs, positive, negative);
            }
        }
    }
    if (names_say_lanes) {
        return pairs;
    }

    for (size_t distance = 1; distance <= wires->count / 2 && pairs.negatives == 0; distance++) {
        pairs = pair_at_distance(wires, traces, distance);
        pairs.is_guess = pairs.negatives != 0;
    }
    return pairs;
}
