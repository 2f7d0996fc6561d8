/* panel-timing and display-timings nodes, and the LVDS properties around them. */
#ifndef DESCRIPTION_DEVICE_TREE_H
#define DESCRIPTION_DEVICE_TREE_H

#include "description/description.h"

/* Adds a mode for each timing node in `text`, the native one first. `name` is for messages. */
bool parse_device_tree(const char *name, char *text, struct screen_description *screen);

#endif
