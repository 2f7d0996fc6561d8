/* Reads the pixels out of LVDS lanes that have been fitted. */
#ifndef DIAGNOSIS_LVDS_OBSERVE_H
#define DIAGNOSIS_LVDS_OBSERVE_H

#include "diagnosis/lvds_guess.h"
#include "diagnosis/observation.h"

void observe_lvds(const struct lvds_fit *fit, struct observation *observation);

#endif
