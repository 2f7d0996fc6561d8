/* The timing and link options together, for a command that sets a screen up. */
#ifndef OPTIONS_SCREEN_OPTIONS_H
#define OPTIONS_SCREEN_OPTIONS_H

#include "options/link_options.h"
#include "options/timing_options.h"
#include "setup/setup.h"

/* Reads both requests and calls settle_setup. The setup is not fitted yet. */
bool read_setup(const struct arguments *arguments, struct setup *setup);

#endif
