/* Finds the smallest set of mistakes, up to two, that explains a capture. It works on a sample of
 * rows, so its time hardly grows with the capture. */
#ifndef DIAGNOSIS_DIAGNOSIS_H
#define DIAGNOSIS_DIAGNOSIS_H

#include "capture/capture.h"
#include "diagnosis/mistake.h"
#include "dither/coding.h"

#define MAX_EXPLANATIONS 4

/* What the capture should have been, beyond its configuration. Whatever was not stated is 0. */
struct diagnosis_request {
    const struct capture *capture;
    bool lanes_unsure;  /* raw LVDS words do not show whether a link has three lanes or four */
    bool lanes_lacking; /* the link that was stated has more lanes than the capture */
    bool keeps_rules;   /* as it stands, it has a whole frame and breaks no rule of the link */
    uint32_t screen_width, screen_height;
    uint32_t edp_bits, edp_seed; /* bits per colour */
    const pf_dither_table *dither;
    struct coding coding; /* of the picture, at the depth that the capture was read with */

    /* The picture on a screen of that size, in that coding, valid until the next call; NULL if it
     * cannot be shown there. With no picture, `show` itself is NULL. */
    const struct picture *(*show)(void *context, uint32_t width, uint32_t height);
    void *context;
    uint32_t picture_width, picture_height; /* its own size, which a pattern lacks */

    uint64_t focus; /* a clock near which something is known to be wrong */
};

struct diagnosis {
    /* More than one if the capture cannot tell them apart; none if nothing fits. */
    struct explanation explanations[MAX_EXPLANATIONS];
    size_t count;
    kind_set certain; /* the kinds that all of them have */
};

/* False once a failure to read or to allocate is reported. */
bool diagnose_capture(const struct diagnosis_request *request, struct diagnosis *diagnosis);

#endif
