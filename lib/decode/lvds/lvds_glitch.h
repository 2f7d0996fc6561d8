/* A bit error in DE, HS or VS makes a pulse of one clock. Taken for real it would split a row or
 * end a frame, and spoil every figure measured from it. */
#ifndef PF_DECODE_LVDS_GLITCH_H
#define PF_DECODE_LVDS_GLITCH_H

#include "lvds_state.h"

/* Those of the present clock's `signals` that change, and in this raster cannot change back at
 * once. `has_colour` if any of the clock's colour bits is set. */
uint32_t pf_lvds_possible_glitches(const struct pf_lvds_raster *raster, uint32_t signals,
                                   bool has_colour);

/* Reports those that do change back in `next`, and returns the signals without them. */
uint32_t pf_lvds_remove_glitches(struct pf_lvds_raster *raster, uint32_t signals, bool has_colour,
                                 uint32_t next);

#endif
