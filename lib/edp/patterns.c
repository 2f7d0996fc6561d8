#include "patterns.h"

#include "../core/memory.h"
#include "board.h"
#include "raw_patterns.h"
#include "training_symbols.h"

#ifndef PF_NO_EDP

static const uint16_t tps1[] = {PF_EDP_D10_2};
static const uint16_t tps2[PF_EDP_TPS2_PERIOD] = {PF_EDP_TPS2_SYMBOLS};

static bool is_raw(pf_edp_pattern pattern) {
    return pattern == PF_EDP_PRBS7 || pattern == PF_EDP_80_BIT;
}

pf_status pf_edp_check_pattern(const pf_config *config, pf_edp_pattern pattern) {
#ifdef PF_NO_EDP_PATTERNS
    if (pattern > PF_EDP_IDLE) {
        return PF_ERROR_NOT_BUILT;
    }
#endif
    if (is_raw(pattern) && config->edp_stage != PF_EDP_STAGE_10B) {
        return PF_ERROR_EDP_STAGE;
    }
    return PF_OK;
}

/* These patterns are not scrambled. */
static void frame_plain_training(struct pf_edp_sender *sender, const uint16_t *symbols,
                                 uint32_t period, size_t count) {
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

#ifndef PF_NO_EDP_PATTERNS
/* Returns how many symbols it framed: it stops at the end of the head, and of the period. */
static size_t frame_tps4(struct pf_edp_sender *sender, size_t most) {
    static const uint16_t head[PF_EDP_TPS4_HEAD] = {PF_EDP_TPS4_HEAD_SYMBOLS};
    const size_t phase = sender->pattern_phase;
    const bool in_head = phase < PF_EDP_TPS4_HEAD;
    const size_t count = pf_min(most, (in_head ? PF_EDP_TPS4_HEAD : PF_EDP_TPS4_PERIOD) - phase);

    if (in_head) {
        for (size_t i = 0; i < count; i++) {
            pf_edp_put(&sender->symbols, i, head[phase + i]);
        }

        /* Only with this seed is the pattern known, so ASSR does not change it. */
        sender->scrambler = pf_edp_seed_state(false);
    } else {
        pf_edp_put_dummies(&sender->symbols, count);
        pf_edp_scramble_symbols(sender, 0, count);
    }

    sender->pattern_phase = (uint32_t)((phase + count) % PF_EDP_TPS4_PERIOD);
    return count;
}
#endif

/* Frames from 1 to `most` symbols, and returns how many. */
static size_t frame_training(struct pf_edp_sender *sender, size_t most) {
    switch (sender->pattern) {
#ifndef PF_NO_EDP_PATTERNS
    case PF_EDP_TPS4:
        return frame_tps4(sender, most);
    case PF_EDP_TPS3: {
        static const uint16_t tps3[PF_EDP_TPS3_PERIOD] = {PF_EDP_TPS3_SYMBOLS};
        frame_plain_training(sender, tps3, PF_COUNT(tps3), most);
        return most;
    }
#endif
    case PF_EDP_TPS2:
        frame_plain_training(sender, tps2, PF_COUNT(tps2), most);
        return most;
    default:
        frame_plain_training(sender, tps1, PF_COUNT(tps1), most);
        return most;
    }
}

/* A receiver has no key after training or raw bits, so the next BS must be an SR. */
static void begin_activity(struct pf_edp_sender *sender, enum pf_edp_activity activity) {
    if (sender->activity == activity) {
        return;
    }

    const bool lanes_hold_symbols = sender->activity != PF_EDP_SENDS_NOTHING_YET;
    sender->handed_over = lanes_hold_symbols ? 0 : PF_EDP_MAX_LAG + 1;
    sender->activity = (uint8_t)activity;
    sender->bs_count = 0;
}

/* Training starts at negative disparity, which on a lagging lane is after the symbols that it still
 * holds. Takes the hand-over one symbol time further. */
static void restart_joining_lane(struct pf_edp_sender *sender) {
    const pf_config *config = sender->framer.config;
    for (size_t column = 0; column < sender->symbols.lanes; column++) {
        if (PF_EDP_SKEW * pf_edp_lane_of_column(config, column) == sender->handed_over) {
            sender->disparity = (uint8_t)pf_disparity_with(sender->disparity, column, 0);
        }
    }
    sender->handed_over++;
}

static size_t write_training(struct pf_edp_sender *sender, size_t most, uint8_t *const outs[]) {
    begin_activity(sender, PF_EDP_SENDS_TRAINING);
    if (sender->handed_over <= PF_EDP_MAX_LAG) {
        restart_joining_lane(sender);
        most = 1;
    }

    const size_t count = frame_training(sender, most);
    pf_edp_send_symbols(sender, count, outs);
    return count;
}

static size_t write_idle(struct pf_edp_sender *sender, size_t most, uint8_t *const outs[]) {
    const size_t count = pf_min(most, PF_EDP_IDLE_PERIOD - sender->pattern_phase);
    frame_idle(sender, count);
    pf_edp_send_symbols(sender, count, outs);
    return count;
}

static size_t write_by_kind(struct pf_edp_sender *sender, pf_edp_pattern pattern, size_t count,
                            uint8_t *const outs[]) {
#ifndef PF_NO_EDP_PATTERNS
    if (is_raw(pattern)) {
        begin_activity(sender, PF_EDP_SENDS_RAW_BITS);
        return pf_edp_write_raw_pattern(sender, count, outs);
    }
#endif
    if (pattern == PF_EDP_IDLE) {
        return write_idle(sender, count, outs);
    }
    return write_training(sender, count, outs);
}

size_t pf_edp_write_pattern(struct pf_edp_sender *sender, pf_edp_pattern pattern, size_t most,
                            uint8_t *const outs[]) {
    /* The sender's planes hold one line. */
    const size_t room = pf_min(most, pf_edp_longest_line(&sender->framer.plan));

    sender->pattern = pattern;
    const size_t count = write_by_kind(sender, pattern, room, outs);
    sender->since_line = (uint8_t)pf_min(sender->since_line + count, PF_EDP_MAX_LAG);
    return count;
}

#endif
