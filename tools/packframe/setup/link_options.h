/* The options that describe a link, for packing and for reading alike. */
#ifndef SETUP_LINK_OPTIONS_H
#define SETUP_LINK_OPTIONS_H

#include "cli/arguments.h"

#include <packframe/packframe.h>

extern const struct option_group link_options, lvds_options, edp_options;

/* Whether any option of the group was given; its name, or NULL. */
const char *first_option_given(const struct arguments *arguments, const struct option_group *group);

/* Overrides what the options name, for the link that `config` already has. */
bool apply_link_options(const struct arguments *arguments, pf_config *config);

/* Such as "dual LVDS, jeida-18" or "eDP, 2 lanes at 2.70 Gb/s, 18 bpp". */
struct phrase {
    char text[160];
};
struct phrase describe_link(const pf_config *config);
struct phrase describe_edp_lanes(const pf_config *config);

#endif
