/* --fit and --background. */
#ifndef OPTIONS_FIT_OPTIONS_H
#define OPTIONS_FIT_OPTIONS_H

#include "cli/arguments.h"
#include "picture/fit.h"

extern const struct option_group fit_options;

bool read_fit_options(const struct arguments *arguments, struct fit_choice *choice);

#endif
