/* A fault log as warnings, as text and as JSON. */
#ifndef ANALYSIS_FAULT_OUTPUT_H
#define ANALYSIS_FAULT_OUTPUT_H

#include "analysis/fault_log.h"

#include <cjson/cJSON.h>

/* One warning per kind. */
void warn_of_faults(const struct fault_log *log);

/* The first few of each kind, on standard output. */
void print_faults(const struct fault_log *log);

void json_add_faults(cJSON *array, const struct fault_log *log);

#endif
