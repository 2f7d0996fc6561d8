/* The eDP transmitter: frames a line, then scrambles, skews and encodes it. All the state that runs
 * on from line to line is here. */
#ifndef PF_EDP_SENDER_H
#define PF_EDP_SENDER_H

#include "framer.h"

struct pf_edp_sender {
    struct pf_edp_framer framer;
    struct pf_symbols symbols; /* a line's worth, after what the skew still holds of the last */
    uintptr_t last_row;        /* its address, from which the next is guessed */
    uint32_t line_carry;       /* the fraction of a symbol by which lines have run short */
    uint32_t pattern;          /* pf_edp_pattern */
    uint32_t pattern_phase;    /* symbols into its period */
    uint16_t bs_count;         /* since the last SR, that one included */
    uint16_t scrambler;
    uint8_t disparity; /* bit n is set while lane n's is positive */
    bool trained;      /* idle or video has been sent */
};

size_t pf_edp_sender_scratch(const struct pf_edp_plan *plan, size_t lanes);

/* `config` has passed pf_edp_make_plan. It, `kernels` and `scratch` must outlive the sender. */
void pf_edp_sender_init(struct pf_edp_sender *sender, const pf_config *config,
                        const struct pf_kernels *kernels, void *scratch);

/* Writes up to `most` symbol times of a line, and returns how many. `row` is NULL on a blank line.
 */
size_t pf_edp_write_line(struct pf_edp_sender *sender, uint32_t line, const struct pf_row *row,
                         size_t most, uint8_t *const outs[]);

/* After a frame: the symbol times that it takes to get its last pixel out of the skew. */
size_t pf_edp_held_symbols(const struct pf_edp_sender *sender);

/* The steps of a line, which the patterns share. Each works on sender->symbols. */

/* Counts a BS that is about to be framed, and returns whether it is to be an SR. */
bool pf_edp_count_bs(struct pf_edp_sender *sender);

/* Scrambles the first `count` symbols. The first `through_reset` of them, if any, end in an SR. */
void pf_edp_scramble_symbols(struct pf_edp_sender *sender, size_t through_reset, size_t count);

/* Skews, encodes and writes the first `count` symbols. */
void pf_edp_send_symbols(struct pf_edp_sender *sender, size_t count, uint8_t *const outs[]);

/* The kernels hold the scrambler's register mirrored, so the seed FFFE becomes 7FFF. */
static inline uint16_t pf_edp_seed_state(bool assr) {
    return assr ? 0x7FFF : 0xFFFF;
}

#endif
