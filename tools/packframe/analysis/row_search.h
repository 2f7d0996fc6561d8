/* Finds where on the screen some rows fit best. A place where all their pixels fit is never missed;
 * otherwise the place with the fewest wrong pixels wins, so that stray errors do not mislead. */
#ifndef ANALYSIS_ROW_SEARCH_H
#define ANALYSIS_ROW_SEARCH_H

#include "analysis/held_run.h"

#include <packframe/timing.h>

/* The screen rows at which a run's first row fits best, from the top down. At least one. */
struct places {
    uint16_t tops[PF_MAX_ACTIVE];
    uint32_t count;
};

/* The run is no taller than the screen. False once a failure to allocate is reported. */
bool find_places(const struct target *target, const struct held_run *run, struct places *places);

/* For a row that is adrift: sets its x. The search ends at the second place that fits. */
void find_places_of_piece(const struct target *target, struct seen_row *piece,
                          struct places *places);

#endif
