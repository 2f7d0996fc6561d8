/* A first, short pass over a capture that has no header. */
#ifndef ANALYSIS_SURVEY_H
#define ANALYSIS_SURVEY_H

#include "analysis/pass.h"

/* Reads ahead for the timing and depth, and sets them in pass->config, so that a later run can make
 * sense of the lines that come before the stream shows them. A pfs file needs none of this. */
bool pass_survey(struct pass *pass, const struct capture *capture);

#endif
