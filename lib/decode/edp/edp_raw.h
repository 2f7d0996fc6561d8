/* Tells whether a whole capture is a raw test pattern: PRBS7, or 80 bits repeated. In both, earlier
 * words give the next, wherever the words were cut. */
#ifndef PF_DECODE_EDP_RAW_H
#define PF_DECODE_EDP_RAW_H

#include "../../edp/constants.h"
#include "../receiver.h"

enum pf_edp_raw_kind {
    PF_RAW_PRBS7,
    PF_RAW_PRBS7_INVERTED,
    PF_RAW_80_BIT,
    PF_RAW_KINDS
};

/* One lane, taken to be one kind of pattern. */
struct pf_edp_raw_guess {
    uint16_t meant[PF_EDP_80_BIT_PERIOD]; /* the latest words, with errors put right */
    uint32_t doubt;                       /* rises with errors, and falls with right words */
    bool is_given_up;
    uint64_t errors, first_error;
};

struct pf_edp_raw_lane {
    uint64_t words; /* since it left reset */
    uint16_t seen[PF_EDP_80_BIT_PERIOD];
    struct pf_edp_raw_guess guesses[PF_RAW_KINDS];
};

struct pf_edp_raw {
    uint64_t offset;
    bool is_given_up;
    struct pf_edp_raw_lane lanes[PF_EDP_MAX_LANES];
};

/* `raw` starts as zeros. Mutes the receiver for as long as the words are a pattern. */
void pf_edp_raw_receive(struct pf_edp_raw *raw, struct pf_receiver *receiver, const uint8_t *words,
                        size_t clocks);

/* Sets the facts, and reports the errors in a pattern. */
void pf_edp_raw_end(const struct pf_edp_raw *raw, struct pf_receiver *receiver);

#endif
