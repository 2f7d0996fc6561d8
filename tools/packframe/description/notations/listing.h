/* xrandr and modetest list modes under a line that names their connector. */
#ifndef DESCRIPTION_NOTATIONS_LISTING_H
#define DESCRIPTION_NOTATIONS_LISTING_H

#include "description/edid/connector.h"
#include "description/notations/mode_list.h"

struct listing {
    const char *searched_to; /* the start of the text, at first */
    struct connector connector;
};

/* Labels the mode at `where` with its own name and its connector's, and takes the kind of link from
 * a connector such as eDP-1 or LVDS1. Modes must come in the order of the text. */
void place_on_connector(struct listing *listing, const char *where, struct slice name,
                        struct described_mode *mode);

/* Whether the connector of the mode last placed is the one that `list` asks for, if any. */
bool is_on_wanted_connector(const struct listing *listing, const struct mode_list *list);

#endif
