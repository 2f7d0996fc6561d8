/* The panels of a device tree: their timings, and what the tree says of their links. */
#ifndef DESCRIPTION_DEVICE_TREE_H
#define DESCRIPTION_DEVICE_TREE_H

#include "description/description.h"

/* Whether `text` is device-tree source, a piece of it or a patch to it. It need hold no timing. */
bool looks_like_device_tree(const char *text);

/* Whether the bytes begin as a .dtb or .dtbo does. */
bool is_compiled_tree(const uint8_t *bytes, size_t size);

/* These add a mode for each timing node: enabled panels first, and of each panel the native mode
 * first. `name` is for messages. The text is overwritten. */
bool parse_device_tree(const char *name, char *text, struct screen_description *screen);
bool parse_compiled_tree(const char *name, const uint8_t *bytes, size_t size,
                         struct screen_description *screen);

#endif
