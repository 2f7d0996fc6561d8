/* --dither and --dither-table. */
#ifndef OPTIONS_DITHER_OPTIONS_H
#define OPTIONS_DITHER_OPTIONS_H

#include "cli/arguments.h"
#include "dither/choice.h"

extern const struct option_group dither_options;

/* `fallback` is the mode when neither option is given. Free the choice either way. */
bool read_dither_choice(const struct arguments *arguments, pf_dither_mode fallback,
                        struct dither_choice *choice);

#endif
