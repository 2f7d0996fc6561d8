/* The test patterns that bypass the scrambler, the skew and 8b/10b: PRBS7, and 80 bits repeated. */
#ifndef PF_EDP_RAW_PATTERNS_H
#define PF_EDP_RAW_PATTERNS_H

#include "sender.h"

/* Writes from 1 to `most` symbol times of sender->pattern, and returns how many. */
size_t pf_edp_write_raw_pattern(struct pf_edp_sender *sender, size_t most, uint8_t *const outs[]);

#endif
