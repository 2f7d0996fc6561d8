/* A diagnosis as text and as JSON. */
#ifndef ANALYSIS_CAUSE_OUTPUT_H
#define ANALYSIS_CAUSE_OUTPUT_H

#include "diagnosis/diagnosis.h"

#include <cjson/cJSON.h>

/* One line per explanation. With none, says so only if `needs_cause`. */
void print_causes(const struct diagnosis *diagnosis, bool needs_cause);

/* The same lines, as strings. */
void json_add_causes(cJSON *array, const struct diagnosis *diagnosis);

/* A kind and a text for each mistake that every explanation has. */
void json_add_diagnosis(cJSON *array, const struct diagnosis *diagnosis);

#endif
