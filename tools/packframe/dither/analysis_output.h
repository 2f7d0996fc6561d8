/* A dither's figures as text and as JSON. */
#ifndef DITHER_ANALYSIS_OUTPUT_H
#define DITHER_ANALYSIS_OUTPUT_H

#include "dither/analysis.h"

#include <cjson/cJSON.h>

/* On standard output. */
void print_analysis(const struct analysis *analysis);

/* What is unknown is null. */
void json_add_analysis(cJSON *object, const struct analysis *analysis);

#endif
