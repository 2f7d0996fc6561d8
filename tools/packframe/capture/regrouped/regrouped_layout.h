/* Where a table has each lane's regrouped words. */
#ifndef CAPTURE_REGROUPED_REGROUPED_LAYOUT_H
#define CAPTURE_REGROUPED_REGROUPED_LAYOUT_H

#include "capture/columns/layout.h"

/* Sets the choice, and a field for each word of a row, in a stream's order: each link's clock lane,
 * if there is one, comes after its data lanes. */
bool lay_out_regrouped(const struct capture *capture, const struct table *table,
                       struct signals *signals, struct layout *layout);

#endif
