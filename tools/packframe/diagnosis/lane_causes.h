/* Puts the mistakes on lanes into words. */
#ifndef DIAGNOSIS_LANE_CAUSES_H
#define DIAGNOSIS_LANE_CAUSES_H

#include "diagnosis/lane_fate.h"

/* `fates` has one entry for each column of `shape`. Adds inverted, slip, lane-delay, lane-order,
 * stuck-bit and, for a whole link that is stuck, missing-lanes. */
void describe_fates(const struct lane_fate *fates, const pf_link_shape *shape,
                    struct explanation *explanation);

#endif
