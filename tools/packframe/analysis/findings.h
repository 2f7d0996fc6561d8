/* Tells what a pass found out about a stream. */
#ifndef ANALYSIS_FINDINGS_H
#define ANALYSIS_FINDINGS_H

#include "analysis/pass.h"

#include <cjson/cJSON.h>

/* The figures of its timing that can be relied on: PF_SHOWN_HACTIVE and the like. */
uint32_t known_figures(const struct capture *capture, const struct pass *pass);

void announce_findings(const struct capture *capture, const struct pass *pass);
void json_add_findings(cJSON *object, const struct capture *capture, const struct pass *pass);

#endif
