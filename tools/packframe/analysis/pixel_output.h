/* What became of the pixels, as text and as JSON. */
#ifndef ANALYSIS_PIXEL_OUTPUT_H
#define ANALYSIS_PIXEL_OUTPUT_H

#include "analysis/pixel_verdict.h"

#include <cjson/cJSON.h>

/* Such as "the pixels match: 192 compared; the capture holds picture rows 3 to 6", on standard
 * output and with no line end. */
void print_pixel_summary(const struct pixel_verdict *pixels);

void json_add_pixel_details(cJSON *object, const struct pixel_verdict *pixels);

#endif
