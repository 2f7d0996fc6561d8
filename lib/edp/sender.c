#include "sender.h"

#include "../core/memory.h"

#ifndef PF_NO_EDP

#define SKEW 2U /* symbols a lane */
#define MAX_SKEW ((size_t)SKEW * (PF_EDP_MAX_LANES - 1))
#define CACHE_LINE ((size_t)64)

static size_t whole_cache_lines(size_t size) {
    return (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
}

static size_t longest_line(const struct pf_edp_plan *plan) {
    return (size_t)plan->budget.line_symbols + (plan->line_fraction != 0);
}

/* The gap before each plane holds the skew's history. */
static size_t plane_size(const struct pf_edp_plan *plan) {
    return CACHE_LINE + whole_cache_lines(longest_line(plan));
}

pf_status pf_edp_measure(const pf_config *config, pf_sizes *sizes) {
    struct pf_edp_plan plan;
    const pf_status status = pf_edp_make_plan(config, &plan);
    if (status != PF_OK) {
        return status;
    }
    const uint32_t lanes = config->edp_lanes;
    const uint32_t clock = config->timing.pixel_clock_khz;
    const uint64_t lines = pf_timing_vtotal(&config->timing);
    sizes->lanes = lanes;
    sizes->buffers = config->layout == PF_LAYOUT_PER_LANE ? lanes : 1;
    sizes->word_bytes = 2;
    const uint32_t symbol_bytes = 2 * lanes / sizes->buffers;
    sizes->line_bytes = symbol_bytes * (uint32_t)longest_line(&plan);
    sizes->frame_bytes = symbol_bytes * (lines * plan.budget.line_symbols +
                                         (lines * plan.line_fraction + clock - 1) / clock);
    sizes->workspace_bytes = (uint32_t)(CACHE_LINE + (lanes + 1) * plane_size(&plan) +
                                        lanes * whole_cache_lines(pf_edp_payload_size(&plan)));
    return PF_OK;
}

void pf_edp_sender_init(struct pf_edp_sender *sender, const pf_config *config,
                        const struct pf_kernels *kernels, uint8_t *scratch) {
    *sender = (struct pf_edp_sender){.framer = {.config = config, .kernels = kernels},
                                     .symbols.lanes = config->edp_lanes};
    const struct pf_edp_plan *plan = &sender->framer.plan;
    (void)pf_edp_make_plan(config, &sender->framer.plan);

    scratch += (0 - (uintptr_t)scratch) % CACHE_LINE;
    /* A skewed lane opens with data symbols of 0. */
    memset(scratch, 0, (config->edp_lanes + 1) * plane_size(plan));
    uint8_t *control = scratch + CACHE_LINE;
    scratch += plane_size(plan);
    for (size_t lane = 0; lane < config->edp_lanes; lane++, scratch += plane_size(plan)) {
        sender->symbols.bytes[lane] = scratch + CACHE_LINE;
        sender->symbols.control[lane] = control;
    }
    for (size_t lane = 0; lane < config->edp_lanes; lane++) {
        sender->framer.payload[lane] =
            scratch + lane * whole_cache_lines(pf_edp_payload_size(plan));
    }
}

/* Scrambles symbols from..count. Those before `from` end in an SR. */
static void scramble(struct pf_edp_sender *sender, size_t from, size_t count) {
    const pf_config *config = sender->framer.config;
    if (from != 0) {
        sender->scrambler = pf_edp_seed_state((config->edp_flags & PF_EDP_ASSR) != 0);
    }
    if (config->edp_stage != PF_EDP_STAGE_FRAMED && from < count) {
        const struct pf_symbols rest = pf_symbols_from(&sender->symbols, from);
        sender->scrambler =
            sender->framer.kernels->scramble(&rest, count - from, sender->scrambler);
    }
}

static unsigned write_words(const struct pf_edp_sender *sender, const struct pf_symbols *symbols,
                            size_t count, unsigned disparity, uint8_t *out) {
    if (sender->framer.config->edp_stage == PF_EDP_STAGE_10B) {
        return sender->framer.kernels->encode(symbols, count, disparity, out);
    }
    sender->framer.kernels->join(symbols, count, out);
    return disparity;
}

/* Skews, encodes and writes the first `count` symbols. */
static void send(struct pf_edp_sender *sender, size_t count, uint8_t *const outs[]) {
    const pf_config *config = sender->framer.config;
    struct pf_symbols skewed = sender->symbols;
    for (size_t lane = 0; config->edp_stage != PF_EDP_STAGE_FRAMED && lane < skewed.lanes; lane++) {
        skewed.bytes[lane] -= SKEW * lane;
        skewed.control[lane] -= SKEW * lane;
    }
    unsigned disparity = 0;
    if (config->layout == PF_LAYOUT_PER_LANE) {
        for (size_t lane = 0; lane < skewed.lanes; lane++) {
            const struct pf_symbols one = {
                .lanes = 1, .bytes = {skewed.bytes[lane]}, .control = {skewed.control[lane]}};
            const unsigned own = (unsigned)sender->disparity >> lane & 1;
            disparity |= write_words(sender, &one, count, own, outs[lane]) << lane;
        }
    } else {
        disparity = write_words(sender, &skewed, count, sender->disparity, outs[0]);
    }
    sender->disparity = (uint8_t)disparity;

    /* Lane 0 has no skew, so its turn moves the shared control plane instead. */
    for (size_t lane = 0; lane < skewed.lanes; lane++) {
        uint8_t *plane = lane == 0 ? sender->symbols.control[0] : sender->symbols.bytes[lane];
        memmove(plane - MAX_SKEW, plane + count - MAX_SKEW, MAX_SKEW);
    }
}

static void count_bs(struct pf_edp_sender *sender) {
    sender->bs_count = (uint16_t)((sender->bs_count + 1U) % PF_EDP_BS_BETWEEN_RESETS);
    sender->trained = true;
}

uint64_t pf_edp_upcoming_symbols(const struct pf_edp_sender *sender, uint32_t lines) {
    const struct pf_edp_plan *plan = &sender->framer.plan;
    const uint64_t carried = sender->line_carry + (uint64_t)lines * plan->line_fraction;
    return (uint64_t)lines * plan->budget.line_symbols +
           carried / sender->framer.config->timing.pixel_clock_khz;
}

/* Rows mostly lie a constant stride apart, whether they come by the frame or by the line. */
static void guess_next_row(struct pf_edp_sender *sender, const struct pf_row *row) {
    const uintptr_t address = row != NULL ? (uintptr_t)row->pixels : 0;
    sender->symbols.upcoming = 2 * address - sender->last_row;
    sender->symbols.upcoming_size =
        row != NULL && sender->last_row != 0 ? row->width * row->pixel_size : 0;
    sender->last_row = address;
}

/* Frames the next line whole, and sends no more than `most` symbols of it. */
static size_t send_line(struct pf_edp_sender *sender, uint32_t line, const struct pf_row *row,
                        size_t most, uint8_t *const outs[]) {
    const struct pf_edp_plan *plan = &sender->framer.plan;
    const uint32_t clock = sender->framer.config->timing.pixel_clock_khz;
    size_t length = plan->budget.line_symbols;
    sender->line_carry += plan->line_fraction;
    if (sender->line_carry >= clock) {
        sender->line_carry -= clock;
        length++;
    }
    guess_next_row(sender, row);
    const bool reset = sender->bs_count == 0;
    count_bs(sender);
    pf_edp_frame_line(&sender->framer, line, reset, row, &sender->symbols, length);
    length = length < most ? length : most;
    scramble(sender, reset ? plan->bs_symbols : 0, length);
    send(sender, length, outs);
    return length;
}

size_t pf_edp_write_line(struct pf_edp_sender *sender, uint32_t line, const struct pf_row *row,
                         uint8_t *const outs[]) {
    return send_line(sender, line, row, SIZE_MAX, outs);
}

size_t pf_edp_ending_symbols(const struct pf_edp_sender *sender) {
    const pf_config *config = sender->framer.config;
    const bool holds_pixels =
        config->timing.vfront == 0 && config->edp_stage != PF_EDP_STAGE_FRAMED;
    return holds_pixels ? SKEW * (sender->symbols.lanes - 1) : 0;
}

void pf_edp_write_ending(struct pf_edp_sender *sender, uint8_t *const outs[]) {
    (void)send_line(sender, 0, NULL, pf_edp_ending_symbols(sender), outs);
}

static void frame_training(struct pf_edp_sender *sender, size_t count) {
    static const uint16_t tps2[PF_EDP_TPS2_PERIOD] = {
        PF_EDP_BS,    PF_EDP_D11_6, PF_EDP_BS,    PF_EDP_D11_6, PF_EDP_D10_2,
        PF_EDP_D10_2, PF_EDP_D10_2, PF_EDP_D10_2, PF_EDP_D10_2, PF_EDP_D10_2};
    const bool is_tps2 = sender->pattern == PF_EDP_TPS2;
    for (size_t i = 0; i < count; i++) {
        pf_edp_put(&sender->symbols, i, is_tps2 ? tps2[sender->pattern_phase] : PF_EDP_D10_2);
        sender->pattern_phase = is_tps2 ? (sender->pattern_phase + 1) % PF_EDP_TPS2_PERIOD : 0;
    }
}

/* `count` does not pass the end of the period. */
static void frame_idle(struct pf_edp_sender *sender, size_t count) {
    const struct pf_edp_plan *plan = &sender->framer.plan;
    const size_t phase = sender->pattern_phase;
    if (phase == 0) {
        count_bs(sender);
    }
    const bool reset = sender->bs_count == 1;
    const uint32_t vb_id = PF_VB_ID_NO_VIDEO | PF_VB_ID_VERTICAL_BLANKING;
    pf_edp_put_dummies(&sender->symbols, count);
    for (size_t i = 0; i < count && phase + i < plan->header_symbols; i++) {
        pf_edp_put(&sender->symbols, i, pf_edp_header_symbol(plan, phase + i, reset, vb_id));
    }
    scramble(sender, reset && phase < plan->bs_symbols ? plan->bs_symbols - phase : 0, count);
    sender->pattern_phase = (uint32_t)((phase + count) % PF_EDP_IDLE_PERIOD);
}

size_t pf_edp_write_pattern(struct pf_edp_sender *sender, size_t most, uint8_t *const outs[]) {
    const size_t room = longest_line(&sender->framer.plan);
    const size_t period_left = PF_EDP_IDLE_PERIOD - sender->pattern_phase;
    size_t count = most < room ? most : room;
    if (sender->pattern == PF_EDP_IDLE) {
        count = count < period_left ? count : period_left;
        frame_idle(sender, count);
    } else {
        frame_training(sender, count);
    }
    send(sender, count, outs);
    return count;
}

#endif
