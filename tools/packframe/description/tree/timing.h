/* One timing node: its properties, and the mode that they make. */
#ifndef DESCRIPTION_TREE_TIMING_H
#define DESCRIPTION_TREE_TIMING_H

#include "description/description.h"
#include "description/tree/node.h"

/* Only its properties tell: it has an active width or height. */
bool is_timing_node(const struct node *node);

/* Whether it has some porch or sync, as a timing's middle part would. */
bool has_timing_figure(const struct node *node);

/* Fills in the timing and flags, with a refusal or remarks if there is cause. */
void read_timing_node(const struct node *node, struct described_mode *mode);

#endif
