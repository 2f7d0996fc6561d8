/* A fault log as warnings, as text and as JSON. */
#ifndef ANALYSIS_FAULT_OUTPUT_H
#define ANALYSIS_FAULT_OUTPUT_H

#include "analysis/fault_log.h"

#include <cjson/cJSON.h>

/* One warning per kind of fault, and one notice per kind of note. */
void warn_of_faults(const struct fault_log *log);

/* The first few of each kind, faults before notes, on standard output. */
void print_faults(const struct fault_log *log);

/* One notice for each thing that was not checked, with the reason. */
void announce_unchecked(const struct fault_log *log);

/* Adds the arrays "faults", "notes" and "unchecked". */
void json_add_log(cJSON *object, const struct fault_log *log);

#endif
