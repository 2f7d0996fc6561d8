/* From a screen's description and the user's request to a configuration that the library accepts.
 */
#ifndef SETUP_SETUP_H
#define SETUP_SETUP_H

#include "description/reading.h"
#include "setup/link.h"

struct screen_request {
    struct description_request description;
    struct link_request link;
};

struct setup {
    union {
        struct screen_description screen;
        struct screen_description source; /* the earlier name, for commands/pack.c */
    };
    pf_config config;
    pf_sizes sizes; /* once it is fitted */
    bool link_assumed, mapping_assumed;
};

/* The panel's or the library's defaults, with the description's timing, mapping and LVDS flags. */
void config_from_description(const struct screen_description *screen, pf_config *config);

/* The timing and the link as named or assumed; no check yet that the one fits the other. */
bool settle_setup(const struct screen_request *request, struct setup *setup);

/* Evens a dual-link timing or picks an eDP link, or says why the timing cannot be carried. Warns of
 * every guess and of every limit that is broken. */
bool fit_setup(struct setup *setup);

/* Forwards, until commands/pack.c includes options/screen_options.h. */
#include "options/link_options.h"
#include "options/timing_options.h"
bool read_setup(const struct arguments *arguments, struct setup *setup); /* NOLINT */
#define timing_source_given screen_is_named

#endif
