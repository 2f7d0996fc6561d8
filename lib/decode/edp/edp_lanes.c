#include "edp_lanes.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_opening.h"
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
    pf_edp_pixels_init(&lanes->raster.pixels, receiver, next);
    lanes->holds_opening = pf_wants_cut_rows(receiver);
}

/* From each lane's start, as long as the shortest lane. */
static struct pf_edp_line line_until(struct pf_edp_lanes *lanes, const size_t ends[], bool cut) {
    const size_t length_on_lane_0 = ends[0] - lanes->starts[0];
    struct pf_edp_line line = {.receiver = lanes->receiver,
                               .msa = &lanes->raster.msa,
                               .lane_count = lanes->lane_count,
                               .length = length_on_lane_0,
                               .cut = cut};

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        const size_t start = pf_min(lanes->starts[lane], lanes->count);
        const size_t end = pf_min(ends[lane], lanes->count);
        line.lanes[lane] = lanes->held[lane] + start;
        line.offsets[lane] = lanes->held_offset + start;
        if (end - start < line.length) {
            line.length = end - start;
            line.cut |= end == lanes->count;
        }
    }

    if (!cut && line.length == length_on_lane_0) {
        line.lookahead = lanes->count - ends[0];
    }
    return line;
}

static void finish_line(struct pf_edp_lanes *lanes, const size_t ends[], bool cut) {
    struct pf_edp_line line = line_until(lanes, ends, cut);
    line.bs_symbols = pf_edp_bs_symbols(lanes->held[0] + lanes->starts[0], line.length);
    pf_edp_read_line(&lanes->raster, &line);
}

/* Hands on what comes before the first line. `marks` holds each lane's place of one symbol. */
static void finish_opening(struct pf_edp_lanes *lanes, const size_t marks[], const size_t ends[],
                           bool cut) {
    size_t before_mark = marks[0];
    for (size_t lane = 1; lane < lanes->lane_count; lane++) {
        before_mark = pf_min(before_mark, marks[lane]);
    }
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->starts[lane] = marks[lane] - before_mark;
    }

    const struct pf_edp_line line = line_until(lanes, ends, cut);
    pf_edp_read_opening(&lanes->raster.pixels, &line);
}

/* The first BE of a lane in from..to, or `to`. */
static size_t find_be(const struct pf_edp_lanes *lanes, size_t lane, size_t from, size_t to) {
    while (from < to && lanes->held[lane][from] != PF_EDP_BE) {
        from++;
    }
    return from;
}

/* A capture with no BS at all shows its skew, and where its pixels begin, by BE. */
static void finish_capture_without_bs(struct pf_edp_lanes *lanes, const size_t ends[]) {
    size_t marks[PF_EDP_MAX_LANES] = {find_be(lanes, 0, 0, lanes->count)};
    const size_t from = (size_t)pf_rest(marks[0], PF_MAX_SKEW);
    const size_t to = pf_min(marks[0] + PF_MAX_SKEW + 1, lanes->count);
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        marks[lane] = find_be(lanes, lane, from, to);
        if (marks[lane] == to) {
            return;
        }
    }

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->receiver->facts.edp_skew[lane] =
            (int32_t)((ptrdiff_t)marks[lane] - (ptrdiff_t)marks[0]);
    }
    finish_opening(lanes, marks, ends, true);
}

static void start_line(struct pf_edp_lanes *lanes, size_t at) {
    size_t starts[PF_EDP_MAX_LANES] = {0};
    bool clean = true;
    if (!pf_edp_find_starts(lanes, at, starts, &clean)) {
        return;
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
        finish_line(lanes, starts, false);
    } else if (lanes->holds_opening) {
        finish_opening(lanes, starts, starts, false);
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
        finish_line(lanes, ends, true);
    } else if (lanes->holds_opening) {
        finish_capture_without_bs(lanes, ends);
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
            size_t start = 0;
            if (pf_edp_shows_line_start(lanes, at, &start)) {
                start_line(lanes, start);
            }
        } else {
            lanes->scanned = at;
            if (at >= overdue_at(lanes)) {
                handle_overdue_bs(lanes);
            }
        }
    }
}

static void drop_finished_symbols(struct pf_edp_lanes *lanes) {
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

    if (lanes->holds_opening) {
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
    cut_line(lanes);
    pf_edp_raster_end(&lanes->raster, lanes->receiver, lanes->held_offset + lanes->count);
}

#endif
