/* The options that say what `check` asks of a capture. */
#ifndef OPTIONS_CHECK_OPTIONS_H
#define OPTIONS_CHECK_OPTIONS_H

#include "analysis/verdict.h"
#include "cli/arguments.h"

/* --against; --dither and --dither-table; --strict, --allow and --align. They go with the fit and
 * timing options. */
extern const struct option_group against_options, exact_dither_options, verdict_options;

/* Free request->dither either way. */
bool read_check_request(const struct arguments *arguments, struct check_request *request);

/* --against, and the options that say how that picture was sent. */
bool read_reference_options(const struct arguments *arguments, struct reference_request *request);

#endif
