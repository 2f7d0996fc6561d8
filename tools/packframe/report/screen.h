/* A screen in full, on standard output: for people, or as JSON for scripts. */
#ifndef REPORT_SCREEN_H
#define REPORT_SCREEN_H

#include "setup/setup.h"

/* The link is left out unless fit_setup has passed. */
void print_setup(const struct setup *setup, bool link_fits);
bool print_setup_json(const struct setup *setup, bool link_fits);

#endif
