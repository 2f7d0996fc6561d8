/* A captured dither's figures, from a gauge that has all its frames. */
#ifndef DITHER_GAUGE_READING_H
#define DITHER_GAUGE_READING_H

#include "dither/gauge.h"

bool gauge_read(const struct gauge *gauge, struct analysis *result);

#endif
