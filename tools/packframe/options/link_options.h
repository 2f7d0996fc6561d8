/* The options that describe a link, for packing and for reading alike. */
#ifndef OPTIONS_LINK_OPTIONS_H
#define OPTIONS_LINK_OPTIONS_H

#include "cli/arguments.h"
#include "options/word_options.h"
#include "setup/link.h"

extern const struct option_group link_options, lvds_options, edp_options;

bool read_link_request(const struct arguments *arguments, struct link_request *request);

/* The name of the first option of the group that was given, or NULL. */
const char *first_option_given(const struct arguments *arguments, const struct option_group *group);

#endif
