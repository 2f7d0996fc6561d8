/* From the command line to a configuration that the library accepts. */
#ifndef SETUP_SETUP_H
#define SETUP_SETUP_H

#include "setup/link_options.h"
#include "setup/timing_source.h"

struct setup {
    struct timing_source source;
    pf_config config;
    pf_sizes sizes; /* once it is fitted */
    bool link_assumed, mapping_assumed;
};

/* The timing and the link as named or assumed; no check yet that the one fits the other. */
bool read_setup(const struct arguments *arguments, struct setup *setup);

/* Evens a dual-link timing or picks an eDP link, or says why the timing cannot be carried. */
bool fit_setup(struct setup *setup);

#endif
