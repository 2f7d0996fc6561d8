/* Measures the dither in a capture of a flat field or a ramp. docs/dither.md has the method. */
#ifndef ANALYSIS_MEASUREMENT_H
#define ANALYSIS_MEASUREMENT_H

#include "analysis/reference.h"
#include "capture/capture.h"
#include "dither/gauge.h"

struct measurement_request {
    struct reference_request reference;
    uint32_t cycle; /* that the user knows the dither to have; or 0 */
};

struct measurement {
    uint32_t width, height;
    bool is_partial; /* some lines of one frame */
    struct dither_outline outline;
    double means[3]; /* of the whole picture, in codes */
    struct analysis figures;
};

/* Free the measurement either way. */
bool measure_capture(const struct capture *capture, const struct measurement_request *request,
                     struct measurement *measurement);
void measurement_free(struct measurement *measurement);

#endif
