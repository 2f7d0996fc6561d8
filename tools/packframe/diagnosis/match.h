/* Whether a view accounts for an observation's pixels. */
#ifndef DIAGNOSIS_MATCH_H
#define DIAGNOSIS_MATCH_H

#include "diagnosis/observation.h"

/* Offers the view's mistakes together with those of `wiring`, if the pixels bear all of them out.
 */
bool offer_if_matching(struct search *search, const struct view *view,
                       struct observation *observation, const struct explanation *wiring);

#endif
