/* From a screen's description and a request to a configuration that the library accepts. */
#ifndef SETUP_SETUP_H
#define SETUP_SETUP_H

#include "description/reading.h"
#include "setup/link.h"

struct screen_request {
    struct description_request description;
    struct link_request link;
};

struct setup {
    struct screen_description screen;
    pf_config config;
    pf_sizes sizes; /* once it is fitted */

    /* What nothing stated. */
    bool link_assumed; /* its kind */
    bool mapping_assumed, lanes_assumed, rate_assumed, depth_assumed;

    bool depth_named; /* by the user */
};

/* The panel's or the library's defaults, with the description's timing, mapping and LVDS flags. */
void config_from_description(const struct screen_description *screen, pf_config *config);

/* Completes a request from what the screen states, or says why the two cannot go together. */
bool reconcile_request(const struct screen_description *screen, struct link_request *request);

/* The timing and the link as named or assumed; no check yet that the one fits the other. */
bool settle_setup(const struct screen_request *request, struct setup *setup);

/* Evens a dual-link timing or picks an eDP link, or says why the timing cannot be carried. Warns of
 * every guess and of every limit that is broken. */
bool fit_setup(struct setup *setup);

#endif
