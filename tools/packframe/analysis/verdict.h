/* Checks a capture: its rules, what it was said to be, and its pixels. */
#ifndef ANALYSIS_VERDICT_H
#define ANALYSIS_VERDICT_H

#include "analysis/expectations.h"
#include "analysis/pixel_verdict.h"
#include "diagnosis/diagnosis.h"

struct check_request {
    struct strictness strictness;
    struct timing_claims claims;
    struct test_pattern test_pattern;
    struct reference_request reference;
    struct dither_choice dither; /* its table is NULL unless an option gave one */
};

struct verdict {
    struct pass pass;
    struct fault_log log; /* the capture passes if its total is 0 */
    uint32_t whole_frames;
    bool is_of_pattern; /* the capture is, or is said to be, an eDP pattern and no video */

    bool has_reference;
    struct pixel_verdict pixels;
    struct diagnosis diagnosis;
};

/* False if the check could not be made, rather than failed. `verdict` starts as all 0; free it
 * either way. */
bool check_capture(const struct capture *capture, const struct check_request *request,
                   struct verdict *verdict);
void verdict_free(struct verdict *verdict);

#endif
