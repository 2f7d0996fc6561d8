/* What a capture was said to be, by an option, its header or a panel's name, in that order. */
#ifndef ANALYSIS_STATED_H
#define ANALYSIS_STATED_H

#include "capture/capture.h"

/* These give NULL or 0 if nobody said. */
const pf_timing *stated_screen(const struct capture *capture);
uint32_t stated_screen_bits(const struct capture *capture); /* by a panel's name or an EDID */
uint32_t stated_edp_bits(const struct capture *capture);
uint32_t stated_edp_seed(const struct capture *capture);

/* The timing that `pack` would have sent for the named screen. */
pf_timing named_timing(const struct capture *capture);

#endif
