/* --source-bits, --gamma and --lut, for packing and for checking alike. */
#ifndef OPTIONS_SOURCE_OPTIONS_H
#define OPTIONS_SOURCE_OPTIONS_H

#include "cli/arguments.h"
#include "picture/source.h"

extern const struct option_group source_options;

/* Reads the LUT's file too, if one is named. */
bool read_source_options(const struct arguments *arguments, struct source_choice *choice);

#endif
