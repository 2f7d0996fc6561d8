/* The library's own pf_config, which holds a pf_timing and says what carries it. */
#ifndef DESCRIPTION_NOTATIONS_C_PF_CONFIG_H
#define DESCRIPTION_NOTATIONS_C_PF_CONFIG_H

#include "description/notations/c/initialiser.h"
#include "description/notations/mode_list.h"

/* Gives `mode` its link, if `config` is a pf_config around the timing at `timing_start`. */
void apply_pf_config(const struct c_source *source, const struct c_initialiser *config,
                     const char *timing_start, struct described_mode *mode);

#endif
