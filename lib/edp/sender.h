/* The eDP transmitter: frames a line or a pattern, then scrambles, skews and encodes it. All that
 * runs on from line to line is here. */
#ifndef PF_EDP_SENDER_H
#define PF_EDP_SENDER_H

#include "framer.h"

#include <packframe/packer.h>

struct pf_edp_sender {
    struct pf_edp_framer framer;
    struct pf_symbols symbols; /* a line's worth, after what the skew still holds of the last */
    uintptr_t last_row;
    uint32_t line_carry;    /* the fraction of a symbol by which lines have run short */
    uint32_t pattern;       /* pf_edp_pattern */
    uint32_t pattern_phase; /* symbols into its period */
    uint16_t bs_count;      /* since the last SR */
    uint16_t scrambler;
    uint8_t disparity;
    bool trained; /* idle or video has been sent */
};

/* Checks the eDP part of a config whose timing is valid. workspace_bytes gets the scratch size. */
pf_status pf_edp_measure(const pf_config *config, pf_sizes *sizes);

/* `config` and `scratch` must outlive the sender. */
void pf_edp_sender_init(struct pf_edp_sender *sender, const pf_config *config,
                        const struct pf_kernels *kernels, uint8_t *scratch);

/* Symbol times in the next `lines` lines. */
uint64_t pf_edp_upcoming_symbols(const struct pf_edp_sender *sender, uint32_t lines);

/* `row` is NULL on a blank line. Returns the symbol times written. */
size_t pf_edp_write_line(struct pf_edp_sender *sender, uint32_t line, const struct pf_row *row,
                         uint8_t *const outs[]);

/* Writes up to `most` symbol times of sender->pattern, and returns how many. */
size_t pf_edp_write_pattern(struct pf_edp_sender *sender, size_t most, uint8_t *const outs[]);

/* After a frame: the symbol times that get its last pixel out of the skew, and writing them. */
size_t pf_edp_ending_symbols(const struct pf_edp_sender *sender);
void pf_edp_write_ending(struct pf_edp_sender *sender, uint8_t *const outs[]);

/* The scrambler's state for a seed: the register mirrored. */
static inline uint16_t pf_edp_seed_state(bool assr) {
    return assr ? 0x7FFF : 0xFFFF;
}

#endif
