/* Chooses the lanes and rate of an eDP link, or says why none carries a mode. */
#ifndef SETUP_EDP_FIT_H
#define SETUP_EDP_FIT_H

#include "description/description.h"

/* Fills in the lanes and the rate where they are 0. False once a failure is reported. */
bool fit_edp_link(const struct screen_description *screen, pf_config *config);

#endif
