/* Bits per colour: what a screen takes, against what its link sends. */
#ifndef SETUP_DEPTH_H
#define SETUP_DEPTH_H

#include "description/description.h"
#include "setup/link.h"

/* What the panel or its description states; 0 if neither does. */
uint32_t stated_depth(const struct screen_description *screen);

/* Whether the user has said how many bits to send, by --bpc or --mapping. */
bool request_names_depth(const struct link_request *request);

/* Warns if a fitted link sends more than the screen takes, or sends less without being asked to. */
void warn_of_other_depth(const struct screen_description *screen, const pf_config *config,
                         bool depth_named);

#endif
