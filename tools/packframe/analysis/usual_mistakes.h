/* The mistakes that a diagnosis tries. */
#ifndef ANALYSIS_USUAL_MISTAKES_H
#define ANALYSIS_USUAL_MISTAKES_H

#include "analysis/mistake.h"
#include "analysis/pass.h"

/* The likelier ones first. `seen` is the pass that showed the mismatch. */
void list_usual_mistakes(const struct capture *capture, const struct pass *seen,
                         struct mistake_list *list);

#endif
