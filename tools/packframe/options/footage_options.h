/* IN, --pattern, and the options for video. */
#ifndef OPTIONS_FOOTAGE_OPTIONS_H
#define OPTIONS_FOOTAGE_OPTIONS_H

#include "cli/arguments.h"
#include "picture/footage.h"

extern const struct option_group footage_options;

/* Reads fit_options too. The choice points into `arguments`. */
bool read_footage_options(const struct arguments *arguments, struct footage_choice *choice);

#endif
