/* Asks for the diagnosis of a capture that failed its check. */
#ifndef ANALYSIS_CAUSES_H
#define ANALYSIS_CAUSES_H

#include "analysis/verdict.h"

/* Fills verdict->diagnosis. False once a failure is reported. */
bool find_causes(const struct capture *capture, struct verdict *verdict);

#endif
