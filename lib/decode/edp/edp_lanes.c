#include "edp_lanes.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_finish.h"
#include "edp_retraining.h"
#include "edp_starts.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* Held beyond a BS: for the latest lane, and for the header that gives evidence of the key. */
#define LOOKAHEAD ((size_t)PF_MAX_SKEW + 24)

/* Held before a BS: for the earliest lane, and for telling whether a sequence began sooner. */
#define HISTORY ((size_t)PF_MAX_SKEW + PF_EDP_ENHANCED_BS_SYMBOLS)

/* Clocks taken in at a time. */
#define BLOCK ((size_t)256)

/* Shorter lines set no pattern by which to find a lost BS. */
#define SHORTEST_USUAL_LINE ((size_t)16)

static size_t capacity_of(const pf_decoder_setup *setup) {
    const size_t longest_line =
        setup->edp_line_symbols != 0 ? setup->edp_line_symbols : PF_EDP_MAX_LINE_SYMBOLS;
    return longest_line + HISTORY + LOOKAHEAD + 2 * BLOCK;
}

size_t pf_edp_lanes_scratch(const struct pf_receiver *receiver) {
    const size_t held = receiver->shape.lanes * capacity_of(&receiver->setup);
    return held * sizeof(uint16_t) + pf_edp_pixels_scratch(receiver);
}

void pf_edp_lanes_init(struct pf_edp_lanes *lanes, struct pf_receiver *receiver, void *scratch) {
    lanes->receiver = receiver;
    lanes->lane_count = receiver->shape.lanes;
    lanes->capacity = capacity_of(&receiver->setup);

    uint16_t *next = scratch;
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->held[lane] = next;
        next += lanes->capacity;
    }

    pf_edp_symbols_init(&lanes->symbols, receiver);
    pf_edp_training_init(&lanes->training, &lanes->symbols);
    pf_edp_pixels_init(&lanes->raster.pixels, receiver, next);
    lanes->holds_opening = pf_wants_cut_rows(receiver);
}

/* Takes what lies outside lines up to each lane's end. */
static void follow_training(struct pf_edp_lanes *lanes, const size_t ends[]) {
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        pf_edp_follow_training(&lanes->training, lane, pf_edp_held_lane(lanes, lane),
                               lanes->held_offset, ends[lane]);
    }
}

static void end_training(struct pf_edp_lanes *lanes, const size_t ends[],
                         enum pf_edp_training_end end) {
    follow_training(lanes, ends);
    if (pf_edp_conclude_training(&lanes->training, end)) {
        lanes->holds_opening = false;
    }
}

/* Ends the open line if TPS1 has taken over from it before `at`. */
static void look_for_tps1(struct pf_edp_lanes *lanes, size_t at) {
    size_t end = 0;
    if (lanes->in_line && pf_edp_line_ends_in_tps1(lanes, at, &end)) {
        pf_edp_finish_before_training(lanes, end);
    }
}

static void start_line(struct pf_edp_lanes *lanes, size_t at) {
    look_for_tps1(lanes, at);

    size_t starts[PF_EDP_MAX_LANES] = {0};
    bool clean = true;
    if (!pf_edp_find_starts(lanes, at, starts, &clean)) {
        return;
    }

    if (!lanes->in_line) {
        const bool is_reset = lanes->held[0][at] == PF_EDP_SR;
        end_training(lanes, starts, is_reset ? PF_TRAINING_ENDS_IN_SR : PF_TRAINING_ENDS_IN_BS);
    }

    /* All that lies before this BS belongs to the line that it ends. */
    uint64_t offsets[PF_EDP_MAX_LANES] = {0};
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        offsets[lane] = lanes->held_offset + starts[lane];
    }
    pf_edp_report_bad_words(&lanes->symbols, offsets);
    lanes->usual_length = 0;
    if (lanes->in_line) {
        const size_t length = at - lanes->starts[0];
        if (clean && lanes->start_was_clean && length >= SHORTEST_USUAL_LINE) {
            lanes->usual_length = length;
        }
        pf_edp_finish_line(lanes, starts, false);
    } else if (lanes->holds_opening) {
        pf_edp_finish_opening(lanes, starts, starts, false);
    }
    lanes->holds_opening = false;
    lanes->start_was_clean = clean;

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->starts[lane] = starts[lane];
        lanes->receiver->facts.edp_skew[lane] = (int32_t)((ptrdiff_t)starts[lane] - (ptrdiff_t)at);
    }
    lanes->in_line = true;
}

/* Ends the open line with what there is of it. */
static void cut_line(struct pf_edp_lanes *lanes) {
    pf_edp_report_bad_words(&lanes->symbols, NULL);
    const size_t ends[PF_EDP_MAX_LANES] = {lanes->count, lanes->count, lanes->count, lanes->count};
    if (lanes->in_line) {
        pf_edp_finish_line(lanes, ends, true);
    } else if (lanes->holds_opening) {
        pf_edp_finish_capture_without_bs(lanes, ends);
    }

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        pf_edp_training_skip(&lanes->training, lane, lanes->held_offset + lanes->count);
    }
    lanes->in_line = false;
    lanes->usual_length = 0;
    lanes->raster.descrambler.locked = false;
}

/* Lines differ by a symbol at most, so by this place the next BS should have come. */
static size_t overdue_at(const struct pf_edp_lanes *lanes) {
    return lanes->usual_length != 0 ? lanes->starts[0] + lanes->usual_length + 2 : SIZE_MAX;
}

static void handle_overdue_bs(struct pf_edp_lanes *lanes) {
    const size_t due = lanes->starts[0] + lanes->usual_length;
    lanes->usual_length = 0;

    size_t start = 0;
    if (pf_edp_find_lost_bs(lanes, due, &start)) {
        start_line(lanes, start);
    }
}

/* BS, SR and BF are all K28.y. */
static bool is_k28(uint16_t symbol) {
    const uint16_t all_but_y = PF_EDP_K | 0x1F;
    return (symbol & all_but_y) == (PF_EDP_BS & all_but_y);
}

static void take_control_symbol(struct pf_edp_lanes *lanes, size_t at) {
    size_t phase = 0;
    if (pf_edp_is_in_training(lanes, 0, at, &phase)) {
        if (lanes->in_line) {
            const size_t period_start = (size_t)pf_rest(at, phase);
            pf_edp_finish_before_training(lanes, pf_edp_end_before_training(lanes, period_start));
        }
        lanes->training.is_under_way = true;
        pf_set_found(lanes->receiver, PF_FOUND_TRAINING, true);
        return;
    }

    size_t start = 0;
    if (pf_edp_shows_line_start(lanes, at, &start)) {
        start_line(lanes, start);
    }
}

static void scan(struct pf_edp_lanes *lanes, size_t end) {
    const uint16_t *symbols = lanes->held[0];
    while (lanes->scanned < end) {
        const size_t stop = pf_min(end, overdue_at(lanes));
        size_t at = lanes->scanned;
        while (at < stop && (symbols[at] < PF_EDP_K || !is_k28(symbols[at]))) {
            at++;
        }

        if (at < stop) {
            lanes->scanned = at + 1;
            take_control_symbol(lanes, at);
        } else {
            lanes->scanned = at;
            if (at >= overdue_at(lanes)) {
                handle_overdue_bs(lanes);
            }
        }
    }
}

static void drop_finished_symbols(struct pf_edp_lanes *lanes) {
    /* No line that is yet to be found starts this early on any lane. */
    if (!lanes->in_line) {
        const size_t end = (size_t)pf_rest(lanes->scanned, HISTORY);
        follow_training(lanes, (const size_t[]){end, end, end, end});
    }

    size_t first_needed = lanes->scanned;
    for (size_t lane = 0; lanes->in_line && lane < lanes->lane_count; lane++) {
        first_needed = pf_min(first_needed, lanes->starts[lane]);
    }
    if (first_needed <= HISTORY || lanes->holds_opening) {
        return;
    }

    const size_t dropped = first_needed - HISTORY;
    lanes->count -= dropped;
    lanes->scanned -= dropped;
    lanes->held_offset += dropped;
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        memmove(lanes->held[lane], lanes->held[lane] + dropped, lanes->count * sizeof(uint16_t));
        if (lanes->in_line) {
            lanes->starts[lane] -= dropped;
        }
    }
}

static void make_room_for_block(struct pf_edp_lanes *lanes) {
    if (lanes->count + BLOCK <= lanes->capacity) {
        return;
    }

    look_for_tps1(lanes, lanes->scanned);
    if (!lanes->in_line) {
        lanes->holds_opening = false; /* longer than any line: training, say */
    } else {
        pf_report(lanes->receiver, PF_RULE_LINE_LENGTH, lanes->held_offset + lanes->count,
                  PF_ANY_LANE, "no BS ends the line", 0, 0);
        cut_line(lanes);
    }
    drop_finished_symbols(lanes);
}

void pf_edp_lanes_receive(struct pf_edp_lanes *lanes, const uint8_t *words, size_t clocks) {
    while (clocks > 0) {
        make_room_for_block(lanes);

        const size_t count = pf_min(clocks, BLOCK);
        pf_edp_raw_receive(&lanes->raw, lanes->receiver, words, count);
        for (size_t lane = 0; lane < lanes->lane_count; lane++) {
            pf_edp_read_symbols(&lanes->symbols, lane, words, count,
                                lanes->held_offset + lanes->count,
                                lanes->held[lane] + lanes->count);
        }
        lanes->count += count;
        words += PF_EDP_WORD_BYTES * lanes->lane_count * count;
        clocks -= count;

        scan(lanes, (size_t)pf_rest(lanes->count, LOOKAHEAD));
        drop_finished_symbols(lanes);
    }
}

void pf_edp_lanes_end(struct pf_edp_lanes *lanes) {
    scan(lanes, lanes->count);
    look_for_tps1(lanes, lanes->count);
    if (!lanes->in_line) {
        const size_t ends[] = {lanes->count, lanes->count, lanes->count, lanes->count};
        const bool had_lines = lanes->raster.history.saw_line;
        end_training(lanes, ends, had_lines ? PF_TRAINING_ENDS_CAPTURE : PF_TRAINING_IS_CAPTURE);
    }

    cut_line(lanes);
    pf_edp_raster_end(&lanes->raster, lanes->receiver, lanes->held_offset + lanes->count);
    pf_edp_raw_end(&lanes->raw, lanes->receiver);
}

#endif
