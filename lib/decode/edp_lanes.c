#include "edp_receiver.h"

#include "../core/memory.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#include "../kernels/tables/edp_codes.h"

#define MAX_SKEW ((size_t)32) /* either way */
#define LOOKAHEAD (MAX_SKEW + 24)
#define HISTORY (MAX_SKEW + 4)
#define BLOCK ((size_t)256)

/* A code's entry: its symbol, and as sets the disparities it may follow and those it may leave. */
enum {
    NEGATIVE = 1,
    POSITIVE = 2,
    EITHER = 3,
    SYMBOL_MASK = 0x1FF,
    FOLLOWS_SHIFT = 9,
    LEAVES_SHIFT = 11
};

static size_t capacity_of(const pf_decoder_setup *setup) {
    const size_t line =
        setup->edp_line_symbols != 0 ? setup->edp_line_symbols : PF_EDP_MAX_LINE_SYMBOLS;
    return line + HISTORY + LOOKAHEAD + 2 * BLOCK;
}

size_t pf_edp_receiver_scratch(const pf_config *config, const pf_decoder_setup *setup) {
    return config->edp_lanes * capacity_of(setup) * sizeof(uint16_t) + PF_PAYLOAD_SIZE;
}

void pf_edp_receiver_init(struct pf_edp_receiver *edp, struct pf_receiver *shared,
                          uint8_t *scratch) {
    memset(edp, 0, sizeof *edp);
    edp->shared = shared;
    edp->lane_count = shared->config.edp_lanes;
    edp->capacity = capacity_of(&shared->setup);
    edp->unit_sizes = ((uint64_t)1 << 33) - 1;
    for (size_t lane = 0; lane < edp->lane_count; lane++) {
        edp->held[lane] = (uint16_t *)(void *)scratch + lane * edp->capacity;
    }
    edp->payload = scratch + edp->lane_count * edp->capacity * sizeof(uint16_t);
    for (unsigned i = 0; i < PF_COUNT(edp_codes); i++) {
        if (edp_codes[i] != 0) {
            const unsigned follows = i % 2 != 0 ? POSITIVE : NEGATIVE;
            const unsigned leaves = edp_codes[i] >> 15 != 0 ? POSITIVE : NEGATIVE;
            edp->code_table[edp_codes[i] & 0x3FF] |=
                (uint16_t)(i / 2 | follows << FOLLOWS_SHIFT | leaves << LEAVES_SHIFT);
        }
    }
}

/* Reports the bad words that lie before each lane's end; all of them if `ends` is NULL. */
static void report_bad_words(struct pf_edp_receiver *edp, const size_t ends[]) {
    size_t kept = 0;
    for (size_t i = 0; i < edp->bad_word_count; i++) {
        const struct pf_bad_word bad = edp->bad_words[i];
        if (ends != NULL && bad.offset >= edp->held_offset + ends[bad.lane]) {
            edp->bad_words[kept++] = bad;
            continue;
        }
        const char *text =
            bad.rule == PF_RULE_WORD   ? "the word is undefined, or too wide for its stage"
            : bad.rule == PF_RULE_CODE ? "not an 8b/10b code"
                                       : "the code belongs to the other running disparity";
        pf_report(edp->shared, (pf_rule)bad.rule, bad.offset, bad.lane, text, 0, 0);
    }
    edp->bad_word_count = kept;
}

static void note_bad_word(struct pf_edp_receiver *edp, size_t lane, size_t at, pf_rule rule) {
    if (edp->bad_word_count == PF_COUNT(edp->bad_words)) {
        report_bad_words(edp, NULL);
    }
    edp->bad_words[edp->bad_word_count++] =
        (struct pf_bad_word){edp->held_offset + at, (uint8_t)lane, (uint8_t)rule};
}

/* A word that stands for no symbol reads as a data byte of 0. Until a lane's first good word, it is
 * a design still in reset and no fault. */
static uint16_t bad_word(struct pf_edp_receiver *edp, size_t lane, size_t at, uint32_t word) {
    const bool too_wide =
        word > (edp->shared->config.edp_stage == PF_EDP_STAGE_10B ? 0x3FFU : 0x1FFU);
    if (edp->disparities[lane] != 0) {
        note_bad_word(edp, lane, at, too_wide ? PF_RULE_WORD : PF_RULE_CODE);
        edp->disparities[lane] = EITHER;
    }
    return 0;
}

static void take_codes(struct pf_edp_receiver *edp, size_t lane, const uint8_t *words,
                       size_t count) {
    uint16_t *held = edp->held[lane];
    const size_t step = 2 * edp->lane_count;
    unsigned possible = edp->disparities[lane];
    for (size_t at = edp->count; at < edp->count + count; at++, words += step) {
        const uint32_t word = words[0] | (uint32_t)words[1] << 8;
        const unsigned entry = word < 1024 ? edp->code_table[word] : 0;
        const unsigned follows = entry >> FOLLOWS_SHIFT & EITHER;
        held[at] = entry & SYMBOL_MASK;
        if ((follows & possible) != 0) {
            /* A code that may follow either leaves it alone; any other settles it. */
            const unsigned kept = follows == EITHER ? possible : EITHER;
            possible = entry >> LEAVES_SHIFT & kept;
        } else if (entry == 0) {
            edp->disparities[lane] = (uint8_t)possible;
            held[at] = bad_word(edp, lane, at, word);
            possible = edp->disparities[lane];
        } else {
            if (possible != 0) {
                note_bad_word(edp, lane, at, PF_RULE_DISPARITY);
            }
            possible = entry >> LEAVES_SHIFT;
        }
    }
    edp->disparities[lane] = (uint8_t)possible;
}

static void take_symbols(struct pf_edp_receiver *edp, size_t lane, const uint8_t *words,
                         size_t count) {
    uint16_t *held = edp->held[lane];
    const size_t step = 2 * edp->lane_count;
    for (size_t at = edp->count; at < edp->count + count; at++, words += step) {
        const uint32_t word = words[0] | (uint32_t)words[1] << 8;
        if (word <= SYMBOL_MASK) {
            edp->disparities[lane] = EITHER;
        }
        held[at] = word <= SYMBOL_MASK ? (uint16_t)word : bad_word(edp, lane, at, word);
    }
}

/* Whether a line begins here: not at the end of an enhanced sequence, nor in TPS2. */
static bool opens_line(struct pf_edp_receiver *edp, size_t lane, size_t at) {
    const uint16_t *symbols = edp->held[lane] + at;
    const size_t left = edp->count - at;
    if (symbols[0] != PF_EDP_BS && symbols[0] != PF_EDP_SR) {
        return false;
    }
    if ((at >= 1 && symbols[-1] == PF_EDP_BF) || (at >= 2 && symbols[-2] == PF_EDP_BF)) {
        return false;
    }

    const bool before_video = !edp->saw_line && symbols[0] == PF_EDP_BS;
    const bool first_of_pair = left > 2 && symbols[2] == PF_EDP_BS && symbols[1] == PF_EDP_D11_6;
    const bool second_of_pair = at >= 2 ? symbols[-2] == PF_EDP_BS && symbols[-1] == PF_EDP_D11_6
                                        : before_video && left > 1 && symbols[1] == PF_EDP_D11_6;
    if (first_of_pair || second_of_pair) {
        edp->shared->facts.flags |= PF_FOUND_TRAINING;
        return false;
    }
    return true;
}

/* Where a lane has the BS that lane 0 has at `at`, searching outwards from its last skew. */
static bool find_on_lane(struct pf_edp_receiver *edp, size_t lane, size_t at, size_t *found) {
    const ptrdiff_t last_skew = edp->shared->facts.edp_skew[lane];
    const ptrdiff_t likely = edp->saw_line || edp->in_line ? last_skew : (ptrdiff_t)lane;
    const ptrdiff_t earliest = edp->in_line ? (ptrdiff_t)edp->starts[lane] + 1 : 0;
    for (ptrdiff_t step = 0; step <= 4 * (ptrdiff_t)MAX_SKEW; step++) {
        const ptrdiff_t skew = likely + (step % 2 != 0 ? (step + 1) / 2 : -step / 2);
        const ptrdiff_t place = (ptrdiff_t)at + skew;
        if (skew < -(ptrdiff_t)MAX_SKEW || skew > (ptrdiff_t)MAX_SKEW || place < earliest) {
            continue;
        }
        /* At the very end, a lagging lane's BS is simply not in the capture. */
        if (place >= (ptrdiff_t)edp->count ? step == 0 : opens_line(edp, lane, (size_t)place)) {
            *found = (size_t)place;
            return true;
        }
    }
    *found = (size_t)((ptrdiff_t)at + likely > earliest ? (ptrdiff_t)at + likely : earliest);
    return false;
}

static void finish_line(struct pf_edp_receiver *edp, const size_t ends[], bool cut) {
    struct pf_edp_line line = {
        .lane_count = edp->lane_count, .length = ends[0] - edp->starts[0], .cut = cut};
    for (size_t lane = 0; lane < edp->lane_count; lane++) {
        const size_t start = edp->starts[lane] < edp->count ? edp->starts[lane] : edp->count;
        const size_t end = ends[lane] < edp->count ? ends[lane] : edp->count;
        line.lanes[lane] = edp->held[lane] + start;
        line.offsets[lane] = edp->held_offset + start;
        if (end - start < line.length) {
            line.length = end - start;
            line.cut |= end == edp->count;
        }
    }
    const bool whole_on_lane_0 = !cut && line.length == ends[0] - edp->starts[0];
    line.lookahead = whole_on_lane_0 ? edp->count - ends[0] : 0;
    pf_edp_read_line(edp, &line);
}

static void start_line(struct pf_edp_receiver *edp, size_t at) {
    size_t starts[PF_EDP_MAX_LANES] = {at};
    for (size_t lane = 1; lane < edp->lane_count; lane++) {
        if (find_on_lane(edp, lane, at, &starts[lane])) {
            continue;
        }
        if (!edp->in_line && edp->held_offset + at < MAX_SKEW) {
            return; /* that lane's BS came before the capture */
        }
        pf_report(edp->shared, PF_RULE_CONTROL, edp->held_offset + starts[lane], (int32_t)lane,
                  "the lane lacks lane 0's BS", 0, 0);
    }
    report_bad_words(edp, starts);
    if (edp->in_line) {
        finish_line(edp, starts, false);
    }
    for (size_t lane = 0; lane < edp->lane_count; lane++) {
        edp->starts[lane] = starts[lane];
        edp->shared->facts.edp_skew[lane] = (int32_t)((ptrdiff_t)starts[lane] - (ptrdiff_t)at);
    }
    edp->in_line = true;
}

static void cut_line(struct pf_edp_receiver *edp) {
    const size_t ends[PF_EDP_MAX_LANES] = {edp->count, edp->count, edp->count, edp->count};
    report_bad_words(edp, NULL);
    if (edp->in_line) {
        finish_line(edp, ends, true);
    }
    edp->in_line = false;
    edp->key_known = false;
}

static void scan(struct pf_edp_receiver *edp, size_t end) {
    const uint16_t *symbols = edp->held[0];
    size_t at = edp->scanned;
    for (; at < end; at++) {
        if (symbols[at] >= PF_EDP_K && opens_line(edp, 0, at)) {
            start_line(edp, at);
        }
    }
    edp->scanned = at;
}

static void drop_finished_symbols(struct pf_edp_receiver *edp) {
    size_t needed = edp->scanned;
    for (size_t lane = 0; edp->in_line && lane < edp->lane_count; lane++) {
        needed = edp->starts[lane] < needed ? edp->starts[lane] : needed;
    }
    if (needed <= HISTORY) {
        return;
    }
    const size_t dropped = needed - HISTORY;
    for (size_t lane = 0; lane < edp->lane_count; lane++) {
        memmove(edp->held[lane], edp->held[lane] + dropped,
                (edp->count - dropped) * sizeof(uint16_t));
        edp->starts[lane] -= edp->in_line ? dropped : 0;
    }
    edp->count -= dropped;
    edp->scanned -= dropped;
    edp->held_offset += dropped;
}

void pf_edp_receive(struct pf_edp_receiver *edp, const uint8_t *words, size_t symbol_times) {
    while (symbol_times > 0) {
        if (edp->count + BLOCK > edp->capacity) {
            pf_report(edp->shared, PF_RULE_LINE_LENGTH, edp->held_offset + edp->count, PF_ANY_LANE,
                      "no BS ends the line", 0, 0);
            cut_line(edp);
            drop_finished_symbols(edp);
        }
        const size_t count = symbol_times < BLOCK ? symbol_times : BLOCK;
        for (size_t lane = 0; lane < edp->lane_count; lane++) {
            if (edp->shared->config.edp_stage == PF_EDP_STAGE_10B) {
                take_codes(edp, lane, words + 2 * lane, count);
            } else {
                take_symbols(edp, lane, words + 2 * lane, count);
            }
        }
        edp->count += count;
        words += 2 * edp->lane_count * count;
        symbol_times -= count;
        scan(edp, edp->count > LOOKAHEAD ? edp->count - LOOKAHEAD : 0);
        drop_finished_symbols(edp);
    }
}

void pf_edp_receive_end(struct pf_edp_receiver *edp) {
    scan(edp, edp->count);
    cut_line(edp);
    pf_close_picture(edp->shared, false);
}

#endif
