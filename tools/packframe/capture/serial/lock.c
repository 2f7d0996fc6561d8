#include "capture/serial/lock.h"

#include "capture/columns/habits.h"
#include "capture/serial/turns.h"

#define SETTLING_EDGES 256U
#define ENOUGH_EDGES 2048U /* of one wire, to know its delays */

/* The grid follows a spread-spectrum clock if it always has edges to go by: a clock lane's of 2%,
 * or eDP's of 0.5%. Without them, it must hold its rate through blanking. */
#define CLOCK_LANE_WANDER 2e-9
#define EDP_WANDER 1e-11
#define BARE_LVDS_WANDER 1e-18
#define CLOCK_RATE_ERROR 0.01
#define ESTIMATED_RATE_ERROR 0.005

/* Before the clock's own duty distortion is known. */
#define MOST_FIRST_CLOCK_ERROR 1.3

struct rehearsal {
    const struct trace *traces;
    struct lock *lock;
    uint64_t clocks;
    size_t leader; /* the wire that the grid follows: the clock, or else the busiest lane */
    bool has_clock;
    struct grid fresh, settled, grid;
    struct edge first_edges[SETTLING_EDGES];

    uint32_t states;
    uint64_t steady_edges;  /* of the leader */
    uint64_t unknown_wires; /* that have edges yet to show */
    uint64_t edge_counts[MAX_WIRES];
    struct turns phases[MAX_WIRES][2];
};

uint64_t wires_of_link(const struct wiring *wiring) {
    uint64_t set = 0;
    for (size_t lane = 0; lane < wiring->lane_count; lane++) {
        set |= wire_bit(wiring->lanes[lane]);
    }
    for (size_t clock = 0; clock < wiring->clock_count; clock++) {
        set |= wire_bit(wiring->clocks[clock]);
    }
    return set;
}

static double slot_of_edge(const struct rehearsal *rehearsal, size_t wire, bool level) {
    if ((rehearsal->clocks & wire_bit(wire)) == 0) {
        return 0;
    }
    return slot_of_clock_edge(level, rehearsal->traces[wire].kind == WIRE_INVERTED_CLOCK);
}

/* A second clock may be up to half a word off, and a lane half a bit. */
static double bits_per_turn(const struct rehearsal *rehearsal, size_t wire) {
    return (rehearsal->clocks & wire_bit(wire)) != 0 ? LVDS_WORD_BITS : 1;
}

static void begin_at(struct rehearsal *rehearsal, uint64_t time, double slot) {
    rehearsal->grid = rehearsal->fresh;
    rehearsal->grid.time = time;
    rehearsal->grid.position = slot;
    rehearsal->steady_edges = 0;
}

static void follow_leader(struct rehearsal *rehearsal, uint64_t time, bool level) {
    struct grid *grid = &rehearsal->grid;
    const double slot = slot_of_edge(rehearsal, rehearsal->leader, level);
    const double position = position_at(grid, time);
    double error = position - floor(position + BIT_ROUNDING);
    bool is_steady = rehearsal->steady_edges > 0;

    /* A clock's next edge is less than a word ahead. */
    if (rehearsal->has_clock) {
        error = position - slot - (slot > grid->position ? 0 : LVDS_WORD_BITS);
        is_steady &= fabs(error) <= MOST_FIRST_CLOCK_ERROR;
    }

    if (is_steady) {
        correct_grid(grid, time, error, 1);
        grid->position -= position - error - slot;
    } else if (rehearsal->steady_edges < SETTLING_EDGES) {
        begin_at(rehearsal, time, slot);
    } else {
        grid->time = time;
        grid->position = slot;
    }

    if (rehearsal->steady_edges < SETTLING_EDGES) {
        rehearsal->first_edges[rehearsal->steady_edges] = (struct edge){time, level};
        rehearsal->settled = *grid;
    }
    rehearsal->steady_edges++;
}

/* Follows the first edges again, backwards from where the grid has settled. */
static struct grid grid_at_first_edge(const struct rehearsal *rehearsal) {
    const double turn = bits_per_turn(rehearsal, rehearsal->leader);
    struct grid grid = rehearsal->settled;
    grid.covariance = 0;

    size_t left =
        rehearsal->steady_edges < SETTLING_EDGES ? rehearsal->steady_edges : SETTLING_EDGES;
    while (left-- > 0) {
        const struct edge edge = rehearsal->first_edges[left];
        const double slot = slot_of_edge(rehearsal, rehearsal->leader, edge.level);
        correct_grid(&grid, edge.time, remainder(position_at(&grid, edge.time) - slot, turn), 1);
    }

    grid.covariance = 0;
    return grid;
}

static bool observe_edges(void *context, const struct wire_state *before,
                          const struct wire_state *after) {
    struct rehearsal *rehearsal = context;
    uint64_t edges = edges_between(before, after);
    if ((edges & wire_bit(rehearsal->leader)) != 0) {
        follow_leader(rehearsal, after->time, (after->levels & wire_bit(rehearsal->leader)) != 0);
    }

    edges &= rehearsal->steady_edges > 0 ? rehearsal->unknown_wires : 0;
    while (edges != 0) {
        const unsigned wire = take_wire(&edges);
        const bool level = (after->levels & wire_bit(wire)) != 0;
        const double delay =
            position_at(&rehearsal->grid, after->time) - slot_of_edge(rehearsal, wire, level);
        add_turn(&rehearsal->phases[wire][level], delay / bits_per_turn(rehearsal, wire));
        if (++rehearsal->edge_counts[wire] == ENOUGH_EDGES) {
            rehearsal->unknown_wires &= ~wire_bit(wire);
        }
    }
    return ++rehearsal->states < MAX_SURVEY_STATES && rehearsal->unknown_wires != 0;
}

/* Of the delays that the phases allow, those nearest to `expected`. */
static struct delays delays_of(const struct rehearsal *rehearsal, size_t wire, double expected) {
    const struct turns *phases = rehearsal->phases[wire];
    if (phases[0].weight == 0 || phases[1].weight == 0) {
        return (struct delays){{expected, expected}};
    }

    const double turn = bits_per_turn(rehearsal, wire);
    const double fall = turn * mean_turn(phases[0]);
    const double half_distortion = remainder(turn * mean_turn(phases[1]) - fall, turn) / 2;
    const double middle = expected + remainder(fall + half_distortion - expected, turn);
    return (struct delays){{middle - half_distortion, middle + half_distortion}};
}

static void find_delays(const struct rehearsal *rehearsal, const struct wiring *wiring) {
    struct lock *lock = rehearsal->lock;
    for (size_t clock = 0; clock < wiring->clock_count; clock++) {
        const size_t wire = wiring->clocks[clock];
        lock->clocks[clock] = delays_of(rehearsal, wire, 0);
        lock->clock_is_inverted[clock] = rehearsal->traces[wire].kind == WIRE_INVERTED_CLOCK;
    }

    for (size_t lane = 0; lane < wiring->lane_count; lane++) {
        const double expected = mean_delay(lock->clocks[clock_of_lane(wiring, lane)]);
        lock->lanes[lane] = delays_of(rehearsal, wiring->lanes[lane], expected);
        lock->skews[lane] = mean_delay(lock->lanes[lane]) - expected;
    }
}

static size_t busiest_lane(const struct trace *traces, const struct wiring *wiring) {
    size_t busiest = wiring->lanes[0];
    for (size_t lane = 1; lane < wiring->lane_count; lane++) {
        if (traces[wiring->lanes[lane]].edge_count > traces[busiest].edge_count) {
            busiest = wiring->lanes[lane];
        }
    }
    return busiest;
}

bool lock_to_edges(const struct wires *wires, const struct trace *traces,
                   const struct wiring *wiring, double bit_time, struct lock *lock) {
    *lock = (struct lock){.is_locked = false};
    struct rehearsal rehearsal = {
        .traces = traces, .lock = lock, .has_clock = wiring->clock_count > 0};
    if (rehearsal.has_clock) {
        rehearsal.leader = wiring->clocks[0];
        rehearsal.fresh = grid_at(0, 0, 1 / bit_time, CLOCK_RATE_ERROR, CLOCK_LANE_WANDER);
    } else {
        const double wander = wiring->family == FAMILY_EDP ? EDP_WANDER : BARE_LVDS_WANDER;
        rehearsal.leader = busiest_lane(traces, wiring);
        rehearsal.fresh = grid_at(0, 0, 1 / bit_time, ESTIMATED_RATE_ERROR, wander);
    }

    for (size_t clock = 0; clock < wiring->clock_count; clock++) {
        rehearsal.clocks |= wire_bit(wiring->clocks[clock]);
    }
    for (uint64_t rest = wires_of_link(wiring); rest != 0;) {
        const unsigned wire = take_wire(&rest);
        rehearsal.unknown_wires |= traces[wire].kind != WIRE_STILL ? wire_bit(wire) : 0;
    }

    if (!visit_states(wires, wires_of_link(wiring), observe_edges, &rehearsal)) {
        return false;
    }
    find_delays(&rehearsal, wiring);
    lock->grid = grid_at_first_edge(&rehearsal);
    if (!rehearsal.has_clock && wiring->family == FAMILY_LVDS) {
        lock->grid.rate = rehearsal.grid.rate; /* the longest run gives the best */
        lock->grid.rate_variance = rehearsal.grid.rate_variance;
    }
    lock->is_locked = rehearsal.steady_edges > 1;
    return true;
}
