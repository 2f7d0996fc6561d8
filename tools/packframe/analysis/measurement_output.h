/* A measured dither on standard output, with every guess and the reason for each unknown. */
#ifndef ANALYSIS_MEASUREMENT_OUTPUT_H
#define ANALYSIS_MEASUREMENT_OUTPUT_H

#include "analysis/measurement.h"

void print_measurement(const struct measurement *measurement);
bool print_measurement_json(const struct measurement *measurement, const struct capture *capture);

#endif
