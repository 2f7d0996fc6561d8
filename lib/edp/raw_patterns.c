#include "raw_patterns.h"

#include "board.h"

#if !defined(PF_NO_EDP) && !defined(PF_NO_EDP_PATTERNS)

#define PRBS7_FIRST_BITS 0x04U /* 0010000, the first in bit 0 */
#define FIVE_ZEROS_FIVE_ONES 0x3E0U

/* Bit n is bit n - 6 XOR bit n - 7. */
static uint32_t next_prbs7_word(struct pf_edp_sender *sender) {
    uint32_t bits = sender->pattern_phase == 0 ? PRBS7_FIRST_BITS : sender->prbs;
    for (uint32_t n = 7; n < 7 + PF_EDP_CODE_BITS; n++) {
        bits |= ((bits >> (n - 6) ^ bits >> (n - 7)) & 1) << n;
    }

    sender->prbs = (uint8_t)(bits >> PF_EDP_CODE_BITS);
    sender->pattern_phase = (sender->pattern_phase + 1) % PF_EDP_PRBS7_PERIOD;
    return bits & PF_EDP_CODE_MASK;
}

/* Each word starts at an even bit, so it lies within two bytes. */
static uint32_t next_80_bit_word(struct pf_edp_sender *sender) {
    const uint32_t first_bit = PF_EDP_CODE_BITS * sender->pattern_phase;
    sender->pattern_phase = (sender->pattern_phase + 1) % PF_EDP_80_BIT_PERIOD;
    if (!sender->has_own_80_bits) {
        return FIVE_ZEROS_FIVE_ONES;
    }

    const uint8_t *bytes = sender->own_80_bits + first_bit / 8;
    return (bytes[0] | (uint32_t)bytes[1] << 8) >> first_bit % 8 & PF_EDP_CODE_MASK;
}

/* Writes the next word at `time`, on the lanes from 0 to `last_lane`. */
static void put_next_word(struct pf_edp_sender *sender, size_t time, size_t last_lane,
                          uint8_t *const outs[]) {
    const pf_config *config = sender->framer.config;
    const size_t columns = sender->symbols.lanes;
    const uint32_t word =
        sender->pattern == PF_EDP_PRBS7 ? next_prbs7_word(sender) : next_80_bit_word(sender);

    for (size_t column = 0; column < columns; column++) {
        if (pf_edp_lane_of_column(config, column) > last_lane) {
            continue;
        }

        uint8_t *out = config->layout == PF_LAYOUT_PER_LANE
                           ? outs[column] + PF_EDP_WORD_BYTES * time
                           : outs[0] + PF_EDP_WORD_BYTES * (time * columns + column);
        const uint32_t on_wire = word ^ pf_edp_flip_of_column(config, column);
        out[0] = (uint8_t)on_wire;
        out[1] = (uint8_t)(on_wire >> 8);
    }
}

/* One symbol time in which lagging lanes may still send what they hold, in place of the pattern.
 * Zeros push it out, and are what those lanes open with when codes resume. */
static void hand_over(struct pf_edp_sender *sender, uint8_t *const outs[]) {
    pf_edp_put_dummies(&sender->symbols, 1);
    pf_edp_send_symbols(sender, 1, outs);

    put_next_word(sender, 0, sender->handed_over / PF_EDP_SKEW, outs);
    sender->handed_over++;
}

size_t pf_edp_write_raw_pattern(struct pf_edp_sender *sender, size_t most, uint8_t *const outs[]) {
    if (sender->handed_over < PF_EDP_MAX_LAG) {
        hand_over(sender, outs);
        return 1;
    }

    for (size_t time = 0; time < most; time++) {
        put_next_word(sender, time, PF_EDP_MAX_LANES - 1, outs);
    }
    sender->disparity = 0; /* the codes that follow start as a stream does */
    return most;
}

#endif
