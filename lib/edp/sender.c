#include "sender.h"

#include "../core/memory.h"
#include "board.h"

#ifndef PF_NO_EDP

/* The scratch holds a plane of K flags, a plane of bytes per lane, and a payload per lane. Each
 * starts on a cache line, and the gap before a plane holds the symbols that the skew delays. */
#define CACHE_LINE ((size_t)64)

static size_t plane_size(const struct pf_edp_plan *plan) {
    return CACHE_LINE + pf_round_up(pf_edp_longest_line(plan), CACHE_LINE);
}

static size_t payload_size(const struct pf_edp_plan *plan) {
    return pf_round_up(pf_edp_payload_size(plan), CACHE_LINE);
}

size_t pf_edp_sender_scratch(const struct pf_edp_plan *plan, size_t lanes) {
    const size_t alignment = CACHE_LINE;
    return alignment + (1 + lanes) * plane_size(plan) + lanes * payload_size(plan);
}

void pf_edp_sender_init(struct pf_edp_sender *sender, const pf_config *config,
                        const struct pf_kernels *kernels, void *scratch) {
    const size_t lanes = config->edp_lanes;
    *sender = (struct pf_edp_sender){.framer = {.config = config, .kernels = kernels},
                                     .symbols.lanes = lanes};
    struct pf_edp_plan *plan = &sender->framer.plan;
    (void)pf_edp_make_plan(config, plan);

    uint8_t *const planes = pf_aligned(scratch, CACHE_LINE);
    uint8_t *const payloads = planes + (1 + lanes) * plane_size(plan);
    for (size_t lane = 0; lane < lanes; lane++) {
        sender->symbols.control[lane] = planes + CACHE_LINE;
        sender->symbols.bytes[lane] = planes + (1 + lane) * plane_size(plan) + CACHE_LINE;
        sender->framer.payload[lane] = payloads + lane * payload_size(plan);
    }

    /* A skewed lane opens with data symbols of 0. */
    memset(planes, 0, (size_t)(payloads - planes));
}

/* The stage `framed` stops short of both. */
static bool scrambles_and_skews(const struct pf_edp_sender *sender) {
    return sender->framer.config->edp_stage != PF_EDP_STAGE_FRAMED;
}

bool pf_edp_count_bs(struct pf_edp_sender *sender) {
    const bool reset = sender->bs_count == 0;
    sender->bs_count = (uint16_t)((sender->bs_count + 1U) % PF_EDP_BS_BETWEEN_RESETS);
    sender->activity = PF_EDP_SENDS_LINES;
    return reset;
}

void pf_edp_scramble_symbols(struct pf_edp_sender *sender, size_t through_reset, size_t count) {
    if (through_reset != 0) {
        const bool assr = (sender->framer.config->edp_flags & PF_EDP_ASSR) != 0;
        sender->scrambler = pf_edp_seed_state(assr);
    }

    if (scrambles_and_skews(sender) && through_reset < count) {
        const struct pf_kernels *kernels = sender->framer.kernels;
        const struct pf_symbols rest = pf_symbols_from(&sender->symbols, through_reset);
        sender->scrambler = kernels->scramble(&rest, count - through_reset, sender->scrambler);
    }
}

/* Returns the disparity afterwards. */
static unsigned write_words(const struct pf_edp_sender *sender, const struct pf_symbols *symbols,
                            size_t count, unsigned disparity, uint8_t *out) {
    const struct pf_kernels *kernels = sender->framer.kernels;
    if (sender->framer.config->edp_stage == PF_EDP_STAGE_10B) {
        return kernels->encode(symbols, count, disparity, out);
    }

    kernels->join(symbols, count, out);
    return disparity;
}

static unsigned write_each_lane(const struct pf_edp_sender *sender,
                                const struct pf_symbols *symbols, size_t count,
                                uint8_t *const outs[]) {
    unsigned disparities = 0;
    for (size_t lane = 0; lane < symbols->lanes; lane++) {
        const struct pf_symbols alone = {
            .lanes = 1, .bytes = {symbols->bytes[lane]}, .control = {symbols->control[lane]}};
        const unsigned before = (unsigned)sender->disparity >> lane & 1;
        const unsigned after = write_words(sender, &alone, count, before, outs[lane]);
        disparities |= after << lane;
    }
    return disparities;
}

/* Moves the end of what was sent into the gap, where the lagging lanes find it next time. */
static void keep_delayed(uint8_t *plane, size_t count) {
    memmove(plane - PF_EDP_MAX_LAG, plane + count - PF_EDP_MAX_LAG, PF_EDP_MAX_LAG);
}

void pf_edp_send_symbols(struct pf_edp_sender *sender, size_t count, uint8_t *const outs[]) {
    const pf_config *config = sender->framer.config;
    const size_t skew = scrambles_and_skews(sender) ? PF_EDP_SKEW : 0;

    /* A lane lags by being read from further back. */
    struct pf_symbols skewed = sender->symbols;
    for (size_t column = 0; column < skewed.lanes; column++) {
        const size_t lane = pf_edp_lane_of_column(config, column);
        skewed.bytes[column] = sender->symbols.bytes[lane] - skew * lane;
        skewed.control[column] = sender->symbols.control[lane] - skew * lane;
    }

    if (config->layout == PF_LAYOUT_PER_LANE) {
        sender->disparity = (uint8_t)write_each_lane(sender, &skewed, count, outs);
    } else {
        sender->disparity =
            (uint8_t)write_words(sender, &skewed, count, sender->disparity, outs[0]);
    }
#ifndef PF_NO_EDP_BOARD
    if (config->edp_inverted != 0) {
        pf_edp_invert_columns(config, count, outs);
    }
#endif

    keep_delayed(sender->symbols.control[0], count);
    for (size_t lane = 1; lane < skewed.lanes; lane++) {
        keep_delayed(sender->symbols.bytes[lane], count);
    }
}

/* Rows mostly lie a constant stride apart, whether they come by the frame or by the line. */
static void guess_next_row(struct pf_edp_sender *sender, const struct pf_row *row) {
    sender->symbols.upcoming_size = 0;
    if (row == NULL) {
        sender->last_row = 0;
        return;
    }

    const uintptr_t address = (uintptr_t)row->pixels;
    if (sender->last_row != 0) {
        const uintptr_t stride = address - sender->last_row;
        sender->symbols.upcoming = address + stride;
        sender->symbols.upcoming_size = row->width * row->pixel_size;
    }
    sender->last_row = address;
}

/* A line is a symbol longer whenever the carried fractions add up to one. */
static size_t next_line_length(struct pf_edp_sender *sender) {
    const struct pf_edp_plan *plan = &sender->framer.plan;
    sender->line_carry += plan->line_fraction;
    if (sender->line_carry < plan->line_denominator) {
        return plan->budget.line_symbols;
    }

    sender->line_carry -= plan->line_denominator;
    return plan->budget.line_symbols + 1;
}

size_t pf_edp_write_line(struct pf_edp_sender *sender, uint32_t line, const struct pf_row *row,
                         size_t most, uint8_t *const outs[]) {
    guess_next_row(sender, row);
    sender->since_line = 0;

    const size_t length = next_line_length(sender);
    const bool reset = pf_edp_count_bs(sender);
    pf_edp_frame_line(&sender->framer, line, reset, row, &sender->symbols, length);

    const size_t count = pf_min(length, most);
    pf_edp_scramble_symbols(sender, reset ? sender->framer.plan.bs_symbols : 0, count);
    pf_edp_send_symbols(sender, count, outs);
    return count;
}

size_t pf_edp_held_symbols(const struct pf_edp_sender *sender) {
    const bool ends_in_pixels = sender->framer.config->timing.vfront == 0;
    if (!ends_in_pixels || !scrambles_and_skews(sender)) {
        return 0;
    }
    return (size_t)pf_rest(PF_EDP_SKEW * (sender->symbols.lanes - 1), sender->since_line);
}

#endif
