/* Overlays in their compiled form: fragment@N nodes, with __fixups__ for the labels they need. */
#ifndef DESCRIPTION_TREE_OVERLAY_H
#define DESCRIPTION_TREE_OVERLAY_H

#include "description/tree/tree.h"

/* Moves each fragment's contents to its target, as if they were written as `&target { }`. */
void apply_fragments(struct tree *tree, struct node *file);

#endif
