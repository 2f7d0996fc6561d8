#include "capture/serial/recovery.h"

#include "capture/serial/word_window.h"

/* All in bits. */
#define WRITE_MARGIN 6.0      /* a word waits so long for a skewed wire's last edge */
#define LONGEST_CLOCK_RUN 4.0 /* of 1100011 */
#define LONGEST_CODE_RUN 5.0  /* of 8b/10b */
#define CLOCK_TIMEOUT 14.0    /* after which time stands still until the clock is back */
#define STRAY_ERROR 0.4
#define EARLY_STOP 70.0

/* A few bytes may say that a wire rests for ages, and its words must not fill the disk. */
#define FREE_BITS 4194304.0 /* a 4K panel's vertical blanking, three times over */
#define BITS_PER_EDGE 1024.0

/* They come far more often than its slow grid needs them, and a correction costs a division. */
#define EDP_EDGES_PER_CORRECTION 16U

#define SECOND_CLOCK_PATIENCE 4U /* in edges of the first */

/* Positions count from the start of the next word to write. */
struct receiver {
    const struct capture *capture;
    const struct wiring *wiring;
    const struct lock *lock;
    struct recovery *recovery;
    uint64_t link_wires, lane_wires;
    uint8_t lane_of_wire[MAX_WIRES];
    double word_bits;

    bool has_begun, has_failed;
    struct grid grid;
    double error_sum; /* of the edges that the grid has yet to take */
    unsigned error_count, edges_per_correction;
    uint64_t words, bits_written;
    struct wire_state applied; /* the latest state in the window */
    uint64_t end_time, known_until;
    uint64_t last_edge_time;
    double first_edge_position, last_edge_position; /* from the first word on */
    uint64_t last_bits[MAX_SERIAL_LANES];           /* of each lane's latest edge, likewise */

    double clock_position; /* of the clock's latest edge */
    bool has_clock_edge, clock_is_upset;
    bool has_second_clock_edge;
    unsigned edges_without_second_clock;

    struct word_window window;
};

static bool has_clock(const struct receiver *receiver) {
    return receiver->wiring->clock_count > 0;
}

static double bits_written(const struct receiver *receiver) {
    return (double)(int64_t)receiver->bits_written;
}

/* Writes the words that end by `position`. */
static void write_up_to(struct receiver *receiver, double position) {
    if (position < receiver->word_bits) {
        return;
    }
    if (bits_written(receiver) + position >
        FREE_BITS + BITS_PER_EDGE * (double)receiver->recovery->edges) {
        receiver->has_failed = true;
        failure("%s: its wires rest for %.3g bits, which no link does", receiver->capture->name,
                position);
        return;
    }

    while (position >= receiver->word_bits) {
        write_clock(&receiver->window);
        receiver->words++;
        receiver->bits_written += receiver->window.shape.word_bits;
        position -= receiver->word_bits;
        receiver->grid.position -= receiver->word_bits;
        receiver->clock_position -= receiver->word_bits;
    }
}

struct delay_range {
    double least, most;
};

static struct delay_range range_of_delays(const struct receiver *receiver) {
    struct delay_range range = {HUGE_VAL, -HUGE_VAL};
    for (size_t lane = 0; lane < receiver->wiring->lane_count; lane++) {
        range.least = fmin(range.least, mean_delay(receiver->lock->lanes[lane]));
        range.most = fmax(range.most, mean_delay(receiver->lock->lanes[lane]));
    }
    return range;
}

/* The first word is the first of which every lane shows half of every bit, while the link runs. */
static void begin(struct receiver *receiver, const struct wire_state *state) {
    const struct lock *lock = receiver->lock;
    const double first_edge = lock->grid.position;
    double start = position_at(&lock->grid, state->time);
    if (has_clock(receiver)) {
        start = fmax(start, first_edge - LONGEST_CLOCK_RUN);
    } else if (receiver->wiring->family == FAMILY_EDP &&
               first_edge - start > LONGEST_CODE_RUN + 1) {
        start = first_edge;
    }

    const double step = has_clock(receiver) ? receiver->word_bits : 1;
    const double origin = step * ceil((start - range_of_delays(receiver).least - 0.5) / step);
    receiver->grid = lock->grid;
    receiver->grid.position -= origin;
    receiver->first_edge_position = first_edge - origin;
    receiver->clock_position = receiver->first_edge_position;

    for (size_t lane = 0; lane < receiver->wiring->lane_count; lane++) {
        const uint64_t wire = wire_bit(receiver->wiring->lanes[lane]);
        receiver->window.lanes[lane] = (struct lane_window){
            .levels = with_bits_from(0, 0, (state->levels & wire) != 0),
            .unknown = with_bits_from(0, 0, (state->unknown & wire) != 0),
        };
    }
    receiver->applied = *state;
    receiver->has_begun = true;
}

static double position_now(const struct receiver *receiver, uint64_t time) {
    const double position = position_at(&receiver->grid, time);
    const double latest = receiver->clock_position + CLOCK_TIMEOUT;
    return has_clock(receiver) && position > latest ? latest : position;
}

/* The bit at which an edge belongs. What came before the window sets all of it. */
static inline unsigned place_in_window(double position) {
    const double not_before = position > 0 ? position : 0;
    const double within = not_before < WINDOW_BITS - 1 ? not_before : WINDOW_BITS - 1;
    return (unsigned)(int)(within + BIT_ROUNDING);
}

static void follow_edge(struct receiver *receiver, uint64_t time, double bit, double error) {
    receiver->last_edge_time = time;
    receiver->last_edge_position = bits_written(receiver) + bit;

    receiver->error_sum += error;
    if (++receiver->error_count == receiver->edges_per_correction) {
        correct_grid(&receiver->grid, time, receiver->error_sum / receiver->error_count,
                     receiver->error_count);
        receiver->error_sum = 0;
        receiver->error_count = 0;
    }
}

/* A panel would lose its lock, so the word at this place is undefined. */
static void spoil_words(struct receiver *receiver, size_t first_lane, double position) {
    struct recovery *recovery = receiver->recovery;
    if (recovery->clock_faults++ == 0) {
        recovery->first_fault_word = receiver->words;
    }

    const unsigned place = place_in_window(fmin(position, 2 * CLOCK_TIMEOUT));
    for (size_t lane = first_lane; lane < receiver->wiring->lane_count; lane++) {
        receiver->window.lanes[lane].unknown |= (uint64_t)1 << place;
    }
}

static void take_clock_edge(struct receiver *receiver, uint64_t time, bool level) {
    const struct lock *lock = receiver->lock;
    const double slot = slot_of_clock_edge(level, lock->clock_is_inverted[0]);
    const double after = receiver->clock_position + (receiver->has_clock_edge ? 0.5 : -2);
    double expected = slot - 2 * receiver->word_bits;
    while (expected < after) {
        expected += receiver->word_bits;
    }
    const double error = position_at(&receiver->grid, time) - lock->clocks[0].to[level] - expected;

    /* The clock's very last edge may be a reset's, so a fault counts only once another follows. */
    if (receiver->clock_is_upset) {
        spoil_words(receiver, 0, receiver->clock_position);
    }
    receiver->has_clock_edge = true;
    receiver->clock_position = expected;
    receiver->clock_is_upset = fabs(error) > MOST_CLOCK_ERROR;

    if (receiver->clock_is_upset) {
        receiver->grid.time = time;
        receiver->grid.position = expected + lock->clocks[0].to[level];
    } else {
        follow_edge(receiver, time, expected, error);
    }
    write_up_to(receiver, expected - WRITE_MARGIN);
}

static void watch_second_clock(struct receiver *receiver, const struct wire_state *state,
                               uint64_t edges) {
    const struct wiring *wiring = receiver->wiring;
    const double position = position_now(receiver, state->time);
    receiver->edges_without_second_clock += (edges & wire_bit(wiring->clocks[0])) != 0;
    bool is_faulty = receiver->edges_without_second_clock > SECOND_CLOCK_PATIENCE;

    if ((edges & wire_bit(wiring->clocks[1])) != 0) {
        const bool level = (state->levels & wire_bit(wiring->clocks[1])) != 0;
        const double place = slot_of_clock_edge(level, receiver->lock->clock_is_inverted[1]) +
                             receiver->lock->clocks[1].to[level];
        const double words = (position - place) / receiver->word_bits;
        is_faulty = fabs(words - floor(words + 0.5)) * receiver->word_bits > MOST_CLOCK_ERROR;
        receiver->edges_without_second_clock = 0;
    }

    if (is_faulty && receiver->has_second_clock_edge && !receiver->clock_is_upset) {
        spoil_words(receiver, wiring->lane_count / 2, position);
    }
    receiver->has_second_clock_edge |= (edges & wire_bit(wiring->clocks[1])) != 0;
}

static void take_clocks(struct receiver *receiver, const struct wire_state *state, uint64_t edges) {
    const struct wiring *wiring = receiver->wiring;
    if (state->time < receiver->lock->grid.time || (edges & ~receiver->lane_wires) == 0) {
        return;
    }

    const uint64_t clock = wire_bit(wiring->clocks[0]);
    if ((edges & clock) != 0) {
        receiver->recovery->edges++;
        take_clock_edge(receiver, state->time, (state->levels & clock) != 0);
    }
    if (wiring->clock_count > 1) {
        watch_second_clock(receiver, state, edges);
    }
}

static void count_edge(struct receiver *receiver, size_t lane, unsigned bit, double error) {
    struct recovery *recovery = receiver->recovery;
    const uint64_t from_first_word = receiver->bits_written + bit;
    recovery->edges++;
    recovery->stray_edges += fabs(error) > STRAY_ERROR;
    recovery->lost_pulses += from_first_word == receiver->last_bits[lane];
    receiver->last_bits[lane] = from_first_word;
}

static void take_lanes(struct receiver *receiver, const struct wire_state *state, uint64_t edges) {
    const struct wire_state *before = &receiver->applied;
    uint64_t moved = (before->levels ^ state->levels) | (before->unknown ^ state->unknown);
    moved &= receiver->lane_wires;
    if (moved != 0 && !has_clock(receiver)) {
        write_up_to(receiver, position_now(receiver, state->time) - WRITE_MARGIN);
    }

    const double now = position_now(receiver, state->time);
    bool has_corrected = has_clock(receiver);
    while (moved != 0) {
        const unsigned wire = take_wire(&moved);
        const size_t lane = receiver->lane_of_wire[wire];
        const bool level = (state->levels & wire_bit(wire)) != 0;
        const double position = now - receiver->lock->lanes[lane].to[level];
        const unsigned bit = place_in_window(position);

        struct lane_window *window = &receiver->window.lanes[lane];
        window->levels = with_bits_from(window->levels, bit, level);
        if ((edges & wire_bit(wire)) == 0) {
            const bool is_unknown = (state->unknown & wire_bit(wire)) != 0;
            window->unknown = with_bits_from(window->unknown, bit, is_unknown);
        } else if (bit > 0) {
            count_edge(receiver, lane, bit, position - bit);
            if (!has_corrected && state->time >= receiver->lock->grid.time) {
                follow_edge(receiver, state->time, bit, position - bit);
                has_corrected = true;
            }
        }
    }
}

static void apply(struct receiver *receiver, const struct wire_state *state) {
    const uint64_t edges = edges_between(&receiver->applied, state);
    if (has_clock(receiver)) {
        take_clocks(receiver, state, edges);
    }
    take_lanes(receiver, state, edges);
    receiver->applied = *state;
}

/* A time with every wire unknown is part of the stream only if the link comes back after it. */
static bool take_state(void *context, const struct wire_state *before,
                       const struct wire_state *after) {
    struct receiver *receiver = context;
    const bool was_unknown = before->unknown == receiver->link_wires;
    receiver->end_time = after->time;
    receiver->known_until = was_unknown ? receiver->known_until : after->time;
    if (after->unknown == receiver->link_wires) {
        return true;
    }

    if (!receiver->has_begun) {
        begin(receiver, after);
    } else if (was_unknown) {
        apply(receiver, &(struct wire_state){receiver->known_until, 0, receiver->link_wires});
    }
    apply(receiver, after);
    return !receiver->has_failed;
}

static void finish(struct receiver *receiver) {
    struct recovery *recovery = receiver->recovery;
    const double last_edge = receiver->last_edge_position - bits_written(receiver);
    double end =
        position_at(&receiver->grid, receiver->known_until) + 0.5 - range_of_delays(receiver).most;
    if (has_clock(receiver)) {
        end = fmin(end, last_edge + LONGEST_CLOCK_RUN);
    } else if (receiver->wiring->family == FAMILY_EDP && end > last_edge + LONGEST_CODE_RUN + 1) {
        end = last_edge;
    }

    recovery->stops_early = position_at(&receiver->grid, receiver->end_time) > end + EARLY_STOP;
    write_up_to(receiver, end);
    flush_window(&receiver->window);

    /* A pause of the clock is time without bits. */
    const double bits = receiver->last_edge_position - receiver->first_edge_position;
    const double time = (double)receiver->last_edge_time - (double)receiver->lock->grid.time;
    recovery->bit_time = recovery->clock_faults == 0 && bits >= 1 && time > 0
                             ? time / bits
                             : 1 / receiver->grid.rate;
}

bool recover_words(const struct capture *capture, const struct wires *wires,
                   const struct wiring *wiring, const struct lock *lock, FILE *spool,
                   struct recovery *recovery) {
    *recovery = (struct recovery){.edges = 0};
    struct receiver receiver = {
        .capture = capture,
        .wiring = wiring,
        .lock = lock,
        .recovery = recovery,
        .link_wires = wires_of_link(wiring),
        .edges_per_correction = wiring->family == FAMILY_EDP ? EDP_EDGES_PER_CORRECTION : 1,
        .word_bits = capture_shape(capture).word_bits,
    };
    for (size_t lane = 0; lane < wiring->lane_count; lane++) {
        receiver.lane_wires |= wire_bit(wiring->lanes[lane]);
        receiver.lane_of_wire[wiring->lanes[lane]] = (uint8_t)lane;
    }
    open_window(&receiver.window, spool, capture);

    if (!visit_states(wires, receiver.link_wires, take_state, &receiver) || receiver.has_failed) {
        return false;
    }
    finish(&receiver);
    return !receiver.has_failed;
}
