/* Which of an input's EDIDs to use. */
#ifndef DESCRIPTION_EDID_CHOICE_H
#define DESCRIPTION_EDID_CHOICE_H

#include "description/edid/dumps.h"

/* A log may call one output eDP1 and card0-eDP-1, and two like monitors may share an EDID. */
#define MAX_DISPLAY_CONNECTORS 4

/* One EDID, however often it was dumped. */
struct display {
    const struct edid_dump *dump; /* the fullest */
    struct connector connectors[MAX_DISPLAY_CONNECTORS];
    size_t connector_count;
};

/* `wanted` is a connector's name, a number from 1, or NULL for the first. Says what there was to
 * choose from. `name` is for messages. */
bool choose_display(const char *name, const struct dump_list *list, const char *wanted,
                    struct display *chosen);

#endif
