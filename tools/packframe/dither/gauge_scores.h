/* A captured dither's error and noise scores. */
#ifndef DITHER_GAUGE_SCORES_H
#define DITHER_GAUGE_SCORES_H

#include "dither/gauge.h"

/* Leaves a score alone where the capture cannot give it. */
bool gauge_read_scores(const struct gauge *gauge, struct analysis *result);

#endif
