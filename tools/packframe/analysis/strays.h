/* With no dither stated, a wrong low bit may pass for dither. But where a built-in mode gives every
 * code except a very few, those few are errors. */
#ifndef ANALYSIS_STRAYS_H
#define ANALYSIS_STRAYS_H

#include "analysis/dither_check.h"

#define BUILT_IN_MODES (PF_DITHER_TRUNCATE + 1)

/* All 0 if there is no search. */
struct stray_search {
    struct dither_check *modes; /* by pf_dither_mode */
    uint64_t free_pixels;       /* that may have more than one code; counted until it is enough */
};

/* Free the search either way. */
bool stray_search_begin(struct stray_search *search, const struct coding *coding);
void stray_search_free(struct stray_search *search);

void stray_search_span(struct stray_search *search, const struct span *span);

/* The phase of `*mode` that misses only a few pixels; NULL if a mode misses none, or each many. */
const struct dither_phase *find_strays(const struct stray_search *search, pf_dither_mode *mode);

#endif
