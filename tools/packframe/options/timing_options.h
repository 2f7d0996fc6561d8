/* The options that name a screen and pick its timing. */
#ifndef OPTIONS_TIMING_OPTIONS_H
#define OPTIONS_TIMING_OPTIONS_H

#include "cli/arguments.h"
#include "description/reading.h"

extern const struct option_group timing_options;

bool screen_is_named(const struct arguments *arguments);

/* Fails if no screen is named. */
bool read_description_request(const struct arguments *arguments,
                              struct description_request *request);

/* Only --clock and --refresh, which need no screen. */
bool read_clock_options(const struct arguments *arguments, struct timing_request *request);

#endif
