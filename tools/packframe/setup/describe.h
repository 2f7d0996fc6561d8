/* A screen in full, for people and for scripts. */
#ifndef SETUP_DESCRIBE_H
#define SETUP_DESCRIBE_H

#include "setup/setup.h"

#include <cjson/cJSON.h>

#define OWN_FRC_ADVICE                                                                             \
    "this panel has FRC of its own, and two temporal dithers in a row can beat; if it shimmers, "  \
    "try --dither spatial or --bpc 8"

/* The link is left out unless fit_setup has passed. */
void print_setup(const struct setup *setup, bool link_fits);
bool print_setup_json(const struct setup *setup, bool link_fits);

/* Such as "front 64, sync 42 (-), back 234, total 1940". */
struct phrase describe_across(const pf_timing *timing);
struct phrase describe_down(const pf_timing *timing);

void json_add_timing(cJSON *object, const pf_timing *timing);

/* Such as "link 1 lane 2" or "AUX". */
struct phrase describe_pair(const pf_panel *panel, const pf_pair *pair);

#endif
