/* A property's value in source: strings, <cells>, [bytes] and references, parted by commas. */
#ifndef DESCRIPTION_TREE_VALUE_H
#define DESCRIPTION_TREE_VALUE_H

#include "description/tree/node.h"

/* Reads from after the '=' to after the ';'. A malformed value gets a fault, and *text stops where
 * the next statement is likely to begin. */
struct property_value read_value(struct arena *arena, const char **text);

/* Reads &label or &{/path}. NULL if neither is next. */
const char *read_reference(struct arena *arena, const char **text);

#endif
