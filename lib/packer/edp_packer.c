/* The packer on eDP: its operations, and the patterns that go in place of video. */
#include "state.h"

#include "../core/memory.h"
#include "../edp/board.h"
#include "../edp/patterns.h"

#ifndef PF_NO_EDP

static pf_status pf_edp_op_measure(const pf_config *config, const pf_link_shape *shape,
                                   struct pf_link_needs *needs) {
    struct pf_edp_plan plan;
    pf_status status = pf_edp_make_plan(config, &plan);
    if (status != PF_OK) {
        return status;
    }
    status = pf_edp_check_board(config);
    if (status != PF_OK) {
        return status;
    }

    /* A frame is longest when it starts with all but a whole symbol carried. */
    const uint32_t most_carried = plan.line_denominator - 1;
    needs->line_clocks = pf_edp_longest_line(&plan);
    needs->frame_clocks =
        pf_edp_symbols_in_lines(&plan, pf_timing_vtotal(&config->timing), most_carried);
    needs->scratch_bytes = (uint32_t)pf_edp_sender_scratch(&plan, shape->lanes);
    return PF_OK;
}

static void pf_edp_op_start(pf_packer *packer, const pf_link_shape *shape) {
    (void)shape;
    pf_edp_sender_init(&packer->edp, &packer->config, &packer->kernels, packer + 1);
}

static uint64_t pf_edp_op_upcoming(const pf_packer *packer, uint32_t lines) {
    return pf_edp_symbols_in_lines(&packer->edp.framer.plan, lines, packer->edp.line_carry);
}

static size_t pf_edp_op_line(pf_packer *packer, const struct pf_row *row, uint8_t *const outs[]) {
    return pf_edp_write_line(&packer->edp, packer->line, row, SIZE_MAX, outs);
}

static size_t pf_edp_op_held(const pf_packer *packer) {
    return pf_edp_held_symbols(&packer->edp);
}

/* What pushes the last pixels out of the skew is more of any pattern that has begun, or else the
 * start of the next frame. */
static void pf_edp_op_flush(pf_packer *packer, uint8_t *const outs[]) {
    struct pf_edp_sender *sender = &packer->edp;
    if (sender->since_line == 0) {
        (void)pf_edp_write_line(sender, 0, NULL, pf_edp_op_held(packer), outs);
        return;
    }

    const size_t columns = packer->config.edp_lanes / packer->buffers;
    for (size_t time = 0; pf_edp_op_held(packer) > 0; time++) {
        uint8_t *at[PF_EDP_MAX_LANES] = {NULL};
        for (size_t i = 0; i < packer->buffers; i++) {
            at[i] = outs[i] + PF_EDP_WORD_BYTES * columns * time;
        }
        (void)pf_edp_write_pattern(sender, (pf_edp_pattern)sender->pattern, 1, at);
    }
}

const struct pf_link_operations pf_edp_operations = {
    .measure = pf_edp_op_measure,
    .start = pf_edp_op_start,
    .upcoming = pf_edp_op_upcoming,
    .line = pf_edp_op_line,
    .held = pf_edp_op_held,
    .flush = pf_edp_op_flush,
};

static pf_status check_pattern(const pf_packer *packer, pf_edp_pattern pattern, size_t symbols) {
    if (packer == NULL || (uint32_t)pattern > PF_EDP_80_BIT) {
        return PF_ERROR_ARGUMENT;
    }
    if (packer->operations != &pf_edp_operations) {
        return PF_ERROR_LINK;
    }
    const pf_status status = pf_edp_check_pattern(&packer->config, pattern);
    if (status != PF_OK) {
        return status;
    }

    const bool in_frame = packer->line != 0;
    const bool in_other_pattern = packer->in_pattern && packer->edp.pattern != pattern;
    if (packer->ended || in_frame || in_other_pattern) {
        return PF_ERROR_ORDER;
    }
    if (symbols > SIZE_MAX / packer->clock_bytes) {
        return PF_ERROR_CAPACITY;
    }
    return PF_OK;
}

pf_status pf_pack_edp_pattern(pf_packer *packer, pf_edp_pattern pattern, size_t symbols,
                              void *const outs[], size_t capacity, size_t *written) {
    pf_status status = check_pattern(packer, pattern, symbols);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }

    struct pf_cursors cursors;
    status = pf_packer_take_buffers(packer, outs, capacity, symbols, &cursors);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }

    for (size_t left = symbols; left > 0;) {
        const size_t sent = pf_edp_write_pattern(&packer->edp, pattern, left, cursors.at);
        pf_packer_advance(packer, &cursors, sent);
        left -= sent;

        packer->in_pattern = packer->edp.pattern_phase != 0;
    }
    return pf_packer_wrote(&cursors, written);
}

#ifndef PF_NO_EDP_PATTERNS
pf_status pf_packer_set_edp_80_bits(pf_packer *packer, const uint8_t bits[PF_EDP_80_BIT_SIZE]) {
    if (packer == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (packer->operations != &pf_edp_operations) {
        return PF_ERROR_LINK;
    }
    if (packer->ended || (packer->in_pattern && packer->edp.pattern == PF_EDP_80_BIT)) {
        return PF_ERROR_ORDER;
    }

    packer->edp.has_own_80_bits = bits != NULL;
    if (bits != NULL) {
        memcpy(packer->edp.own_80_bits, bits, PF_EDP_80_BIT_SIZE);
    }
    return PF_OK;
}
#endif

#endif
