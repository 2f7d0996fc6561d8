/* Compares what a pass found with what the stream was said to be. */
#ifndef ANALYSIS_EXPECTATIONS_H
#define ANALYSIS_EXPECTATIONS_H

#include "analysis/fault_log.h"
#include "analysis/pass.h"

/* Logs each difference from a pfs header, a named panel or timing, and the link's options. */
void compare_findings(const struct capture *capture, const struct pass *pass,
                      struct fault_log *log);

#endif
