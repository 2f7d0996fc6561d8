#include "patterns.h"

#include "../core/memory.h"

#ifndef PF_NO_EDP

static const uint16_t tps1[] = {PF_EDP_D10_2};

/* Its K28.5 is the symbol that video calls BS. */
static const uint16_t tps2[PF_EDP_TPS2_PERIOD] = {
    PF_EDP_BS,    PF_EDP_D11_6, PF_EDP_BS,    PF_EDP_D11_6, PF_EDP_D10_2,
    PF_EDP_D10_2, PF_EDP_D10_2, PF_EDP_D10_2, PF_EDP_D10_2, PF_EDP_D10_2,
};

/* Training is not scrambled. */
static void frame_training(struct pf_edp_sender *sender, const uint16_t *symbols, uint32_t period,
                           size_t count) {
    for (size_t i = 0; i < count; i++) {
        pf_edp_put(&sender->symbols, i, symbols[sender->pattern_phase]);
        sender->pattern_phase = (sender->pattern_phase + 1) % period;
    }
}

/* A period is a blank line with no video. `count` does not pass its end. */
static void frame_idle(struct pf_edp_sender *sender, size_t count) {
    const struct pf_edp_plan *plan = &sender->framer.plan;
    const size_t phase = sender->pattern_phase;

    /* A call may start inside the header, so the count tells whether this period's BS is an SR. */
    if (phase == 0) {
        (void)pf_edp_count_bs(sender);
    }
    const bool reset = sender->bs_count == 1;

    const uint32_t vb_id = PF_VB_ID_NO_VIDEO | PF_VB_ID_VERTICAL_BLANKING;
    pf_edp_put_dummies(&sender->symbols, count);
    for (size_t i = 0; i < count && phase + i < plan->header_symbols; i++) {
        pf_edp_put(&sender->symbols, i, pf_edp_header_symbol(plan, phase + i, reset, vb_id));
    }

    const bool in_reset = reset && phase < plan->bs_symbols;
    pf_edp_scramble_symbols(sender, in_reset ? plan->bs_symbols - phase : 0, count);
    sender->pattern_phase = (uint32_t)((phase + count) % PF_EDP_IDLE_PERIOD);
}

size_t pf_edp_write_pattern(struct pf_edp_sender *sender, pf_edp_pattern pattern, size_t most,
                            uint8_t *const outs[]) {
    /* The sender's planes hold one line. */
    size_t count = pf_min(most, pf_edp_longest_line(&sender->framer.plan));

    sender->pattern = pattern;
    if (pattern == PF_EDP_TPS1) {
        frame_training(sender, tps1, PF_COUNT(tps1), count);
    } else if (pattern == PF_EDP_TPS2) {
        frame_training(sender, tps2, PF_COUNT(tps2), count);
    } else {
        count = pf_min(count, PF_EDP_IDLE_PERIOD - sender->pattern_phase);
        frame_idle(sender, count);
    }

    pf_edp_send_symbols(sender, count, outs);
    return count;
}

#endif
