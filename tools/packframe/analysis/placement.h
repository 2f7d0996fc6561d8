/* Decides where on the screen the rows of a partial frame belong. */
#ifndef ANALYSIS_PLACEMENT_H
#define ANALYSIS_PLACEMENT_H

#include "analysis/dither_check.h"
#include "analysis/held_run.h"

enum anchor {
    ANCHOR_TOP,
    ANCHOR_BOTTOM,
    ANCHOR_SEARCH
};

struct placement {
    enum anchor anchor;
    uint32_t top;      /* the screen row of the first row */
    uint32_t tile_top; /* the same for the dither */
    uint32_t choices;  /* places that fit as well as this one, itself included */
    uint32_t frame, rows;
};

/* `ends` has PF_PICTURE_SAW_TOP and _BOTTOM. A dither, if it has a table, decides between places
 * that fit equally. False once a failure to allocate is reported. */
bool place_run(const struct target *target, const struct dither_check *dither, struct held_run *run,
               uint32_t ends, struct placement *placement);

/* The run's row `index`, which must be on the screen, and what it should be. */
struct span placed_span(const struct target *target, const struct placement *placement,
                        uint32_t index, const struct seen_row *row);

#endif
