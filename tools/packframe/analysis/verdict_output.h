/* A verdict on standard output: for people, or as JSON for scripts. */
#ifndef ANALYSIS_VERDICT_OUTPUT_H
#define ANALYSIS_VERDICT_OUTPUT_H

#include "analysis/verdict.h"

void print_verdict(const struct verdict *verdict);
bool print_verdict_json(const struct verdict *verdict, const struct capture *capture);

#endif
