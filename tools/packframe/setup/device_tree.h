/* panel-timing and display-timings nodes, and the LVDS properties around them. */
#ifndef SETUP_DEVICE_TREE_H
#define SETUP_DEVICE_TREE_H

#include "setup/timing_source.h"

/* Adds a mode for each timing node in `text`, the native one first. `name` is for messages. */
bool parse_device_tree(const char *name, char *text, struct timing_source *source);

#endif
