/* What an eDP link sends in place of video: training, test patterns and idle. */
#ifndef PF_EDP_PATTERNS_H
#define PF_EDP_PATTERNS_H

#include "sender.h"

#include <packframe/packer.h>

/* Whether this build can send `pattern` at the config's stage. */
pf_status pf_edp_check_pattern(const pf_config *config, pf_edp_pattern pattern);

/* Writes from 1 to `most` symbol times of a pattern, from sender->pattern_phase on, and returns how
 * many. */
size_t pf_edp_write_pattern(struct pf_edp_sender *sender, pf_edp_pattern pattern, size_t most,
                            uint8_t *const outs[]);

#endif
