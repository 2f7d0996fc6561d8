/* The eDP transmitter: frames a line, then scrambles, skews and encodes it. All the state that runs
 * on from line to line is here. */
#ifndef PF_EDP_SENDER_H
#define PF_EDP_SENDER_H

#include "framer.h"

#include <packframe/packer.h>

/* What the link is sending. */
enum pf_edp_activity {
    PF_EDP_SENDS_NOTHING_YET,
    PF_EDP_SENDS_LINES, /* idle or video */
    PF_EDP_SENDS_TRAINING,
    PF_EDP_SENDS_RAW_BITS
};

struct pf_edp_sender {
    struct pf_edp_framer framer;
    struct pf_symbols symbols; /* a line's worth, after what the skew still holds of the last */
    uintptr_t last_row;        /* its address, from which the next is guessed */
    uint32_t line_carry;       /* the fraction of a symbol by which lines have run short */
    uint32_t pattern;          /* pf_edp_pattern */
    uint32_t pattern_phase;    /* symbols into its period */
    uint16_t bs_count;         /* since the last SR, that one included */
    uint16_t scrambler;
    uint8_t disparity;   /* bit n is set while connector lane n's is positive */
    uint8_t activity;    /* pf_edp_activity */
    uint8_t handed_over; /* symbol times since that began, until every lane has joined in */
    uint8_t since_line;  /* symbol times of patterns since the last line, up to PF_EDP_MAX_LAG */
#ifndef PF_NO_EDP_PATTERNS
    uint8_t prbs; /* its next seven bits, the first in bit 0 */
    bool has_own_80_bits;
    uint8_t own_80_bits[PF_EDP_80_BIT_SIZE];
#endif
};

size_t pf_edp_sender_scratch(const struct pf_edp_plan *plan, size_t lanes);

/* `config` has passed pf_edp_make_plan. It, `kernels` and `scratch` must outlive the sender. */
void pf_edp_sender_init(struct pf_edp_sender *sender, const pf_config *config,
                        const struct pf_kernels *kernels, void *scratch);

/* Writes up to `most` symbol times of a line, and returns how many. `row` is NULL on a blank line.
 */
size_t pf_edp_write_line(struct pf_edp_sender *sender, uint32_t line, const struct pf_row *row,
                         size_t most, uint8_t *const outs[]);

/* After a frame and any patterns: the symbol times that it still takes to get its last pixel out of
 * the skew. */
size_t pf_edp_held_symbols(const struct pf_edp_sender *sender);

/* The steps of a line, which the patterns share. Each works on sender->symbols. */

/* Counts a BS that is about to be framed, and returns whether it is to be an SR. */
bool pf_edp_count_bs(struct pf_edp_sender *sender);

/* Scrambles the first `count` symbols. The first `through_reset` of them, if any, end in an SR. */
void pf_edp_scramble_symbols(struct pf_edp_sender *sender, size_t through_reset, size_t count);

/* Skews, encodes and writes, as the board is wired, the first `count` symbols. */
void pf_edp_send_symbols(struct pf_edp_sender *sender, size_t count, uint8_t *const outs[]);

/* The kernels hold the scrambler's register mirrored, so the seed FFFE becomes 7FFF. */
static inline uint16_t pf_edp_seed_state(bool assr) {
    return assr ? 0x7FFF : 0xFFFF;
}

#endif
