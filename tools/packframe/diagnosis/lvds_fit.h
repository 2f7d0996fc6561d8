/* Finds each LVDS lane among a capture's columns, by the words that it should hold. Lanes are
 * fitted one by one, so that mistakes on several do not multiply the work. */
#ifndef DIAGNOSIS_LVDS_FIT_H
#define DIAGNOSIS_LVDS_FIT_H

#include "diagnosis/lvds_guess.h"

/* Whether the control lane has DE, HS and VS where the raster says, whatever the picture. */
bool control_lane_fits(struct lvds_fit *fit);

/* False if some lane is nowhere to be found. */
bool fit_lanes(struct lvds_fit *fit);

#endif
