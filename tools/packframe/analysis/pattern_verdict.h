/* Captures that hold an eDP training or test pattern, and no video. */
#ifndef ANALYSIS_PATTERN_VERDICT_H
#define ANALYSIS_PATTERN_VERDICT_H

#include "analysis/expectations.h"

/* Such as "PRBS7" or "TPS1 (D10.2) and TPS3, then idle"; "" if the capture has no pattern, or has
 * video too. */
struct phrase describe_lone_patterns(const struct pass *pass);

/* Logs where the capture is not the pattern that an option or its header states. Any pattern in
 * place of video is a fault unless one is stated. Returns whether there was anything to judge: a
 * pattern alone, or a statement of one. */
bool judge_patterns(const struct inquiry *inquiry, const struct test_pattern *asked);

#endif
