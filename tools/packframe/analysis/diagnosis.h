/* Finds the usual mistake that turns a picture into the one that a stream shows. */
#ifndef ANALYSIS_DIAGNOSIS_H
#define ANALYSIS_DIAGNOSIS_H

#include "analysis/comparison.h"
#include "analysis/pass.h"
#include "io/phrase.h"

#define MAX_CAUSES 4

struct diagnosis {
    struct phrase causes[MAX_CAUSES]; /* more than one if the picture cannot tell them apart */
    size_t count;
};

/* `seen` is the pass that showed the mismatch. */
bool diagnose(const struct capture *capture, const struct pass *seen,
              const struct picture *reference, enum fit fit, struct diagnosis *diagnosis);

#endif
