#include "edp_lanes.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define MAX_SKEW 32 /* symbols, either way */

/* Held beyond a BS: for the latest lane, and for the header that gives evidence of the key. */
#define LOOKAHEAD ((size_t)MAX_SKEW + 24)

/* Held before a BS: for the earliest lane, and for telling whether a sequence began sooner. */
#define HISTORY ((size_t)MAX_SKEW + PF_EDP_ENHANCED_BS_SYMBOLS)

/* Clocks taken in at a time. */
#define BLOCK ((size_t)256)

static size_t capacity_of(const pf_decoder_setup *setup) {
    const size_t longest_line =
        setup->edp_line_symbols != 0 ? setup->edp_line_symbols : PF_EDP_MAX_LINE_SYMBOLS;
    return longest_line + HISTORY + LOOKAHEAD + 2 * BLOCK;
}

size_t pf_edp_lanes_scratch(const struct pf_receiver *receiver) {
    const size_t held = receiver->shape.lanes * capacity_of(&receiver->setup);
    return held * sizeof(uint16_t) + PF_PAYLOAD_SIZE;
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
    pf_edp_units_init(&lanes->raster.pixels.units, (uint8_t *)next, lanes->lane_count);
}

/* Whether a lane has `symbol` so many places from `at`. What is not held is no symbol. */
static bool has_nearby(const struct pf_edp_lanes *lanes, size_t lane, size_t at, ptrdiff_t distance,
                       uint16_t symbol) {
    const ptrdiff_t place = (ptrdiff_t)at + distance;
    return place >= 0 && place < (ptrdiff_t)lanes->count && lanes->held[lane][place] == symbol;
}

/* TPS2 opens with K28.5 D11.6 K28.5 D11.6, and its K28.5 is the symbol that video calls BS. */
static bool is_in_tps2(const struct pf_edp_lanes *lanes, size_t lane, size_t at) {
    const bool d11_6_follows = has_nearby(lanes, lane, at, 1, PF_EDP_D11_6);
    if (d11_6_follows && has_nearby(lanes, lane, at, 2, PF_EDP_BS)) {
        return true;
    }

    /* The capture may begin between the two. */
    if (at < 2) {
        return d11_6_follows && lanes->held[lane][at] == PF_EDP_BS &&
               !lanes->raster.history.saw_line;
    }
    return has_nearby(lanes, lane, at, -2, PF_EDP_BS) &&
           has_nearby(lanes, lane, at, -1, PF_EDP_D11_6);
}

static bool opens_line(struct pf_edp_lanes *lanes, size_t lane, size_t at) {
    const uint16_t symbol = lanes->held[lane][at];
    if (symbol != PF_EDP_BS && symbol != PF_EDP_SR) {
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
    return true;
}

/* The lane's last skew. At first it is halfway between none and the standard's. */
static ptrdiff_t likely_skew(const struct pf_edp_lanes *lanes, size_t lane) {
    if (lanes->in_line || lanes->raster.history.saw_line) {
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

    /* From one end of the range, the other is 2 x MAX_SKEW away, and every second step goes there.
     */
    for (ptrdiff_t step = 0; step <= (ptrdiff_t)4 * MAX_SKEW; step++) {
        const ptrdiff_t skew = likely + outwards(step);
        const ptrdiff_t place = (ptrdiff_t)at + skew;
        if (skew < -MAX_SKEW || skew > MAX_SKEW || place < earliest) {
            continue;
        }

        /* At the very end, a lagging lane's BS is simply not in the capture. */
        const bool is_held = place < (ptrdiff_t)lanes->count;
        if (is_held ? opens_line(lanes, lane, (size_t)place) : skew == likely) {
            *found = (size_t)place;
            return true;
        }
    }

    const ptrdiff_t due = (ptrdiff_t)at + likely;
    *found = (size_t)(due > earliest ? due : earliest);
    return false;
}

/* Hands on the open line, as long as its shortest lane. */
static void finish_line(struct pf_edp_lanes *lanes, const size_t ends[], bool cut) {
    const size_t length_on_lane_0 = ends[0] - lanes->starts[0];
    struct pf_edp_line line = {.receiver = lanes->receiver,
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
    line.bs_symbols = pf_edp_bs_symbols(lanes->held[0] + lanes->starts[0], line.length);
    pf_edp_read_line(&lanes->raster, &line);
}

/* Finds each lane's counterpart of lane 0's BS. False if the line cannot be read. */
static bool find_starts(struct pf_edp_lanes *lanes, size_t at, size_t starts[]) {
    starts[0] = at;
    for (size_t lane = 1; lane < lanes->lane_count; lane++) {
        if (find_on_lane(lanes, lane, at, &starts[lane])) {
            continue;
        }
        if (!lanes->in_line && lanes->held_offset + at < MAX_SKEW) {
            return false; /* that lane's BS came before the capture */
        }
        pf_report(lanes->receiver, PF_RULE_CONTROL, lanes->held_offset + starts[lane],
                  (int32_t)lane, "the lane lacks lane 0's BS", 0, 0);
    }
    return true;
}

static void start_line(struct pf_edp_lanes *lanes, size_t at) {
    size_t starts[PF_EDP_MAX_LANES] = {0};
    if (!find_starts(lanes, at, starts)) {
        return;
    }

    /* All that lies before this BS belongs to the line that it ends. */
    uint64_t offsets[PF_EDP_MAX_LANES] = {0};
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        offsets[lane] = lanes->held_offset + starts[lane];
    }
    pf_edp_report_bad_words(&lanes->symbols, offsets);
    if (lanes->in_line) {
        finish_line(lanes, starts, false);
    }

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->starts[lane] = starts[lane];
        lanes->receiver->facts.edp_skew[lane] = (int32_t)((ptrdiff_t)starts[lane] - (ptrdiff_t)at);
    }
    lanes->in_line = true;
}

/* Ends the open line with what there is of it. */
static void cut_line(struct pf_edp_lanes *lanes) {
    pf_edp_report_bad_words(&lanes->symbols, NULL);
    if (lanes->in_line) {
        const size_t ends[PF_EDP_MAX_LANES] = {lanes->count, lanes->count, lanes->count,
                                               lanes->count};
        finish_line(lanes, ends, true);
    }

    lanes->in_line = false;
    lanes->raster.descrambler.locked = false;
}

static void scan(struct pf_edp_lanes *lanes, size_t end) {
    const uint16_t *symbols = lanes->held[0];
    size_t at = lanes->scanned;
    for (; at < end; at++) {
        if (symbols[at] >= PF_EDP_K && opens_line(lanes, 0, at)) {
            start_line(lanes, at);
        }
    }
    lanes->scanned = at;
}

static void drop_finished_symbols(struct pf_edp_lanes *lanes) {
    size_t first_needed = lanes->scanned;
    for (size_t lane = 0; lanes->in_line && lane < lanes->lane_count; lane++) {
        first_needed = pf_min(first_needed, lanes->starts[lane]);
    }
    if (first_needed <= HISTORY) {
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

    pf_report(lanes->receiver, PF_RULE_LINE_LENGTH, lanes->held_offset + lanes->count, PF_ANY_LANE,
              "no BS ends the line", 0, 0);
    cut_line(lanes);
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
    pf_close_picture(lanes->receiver, false);
}

#endif
