/* The nodes around one timing that may speak for its link. No other panel is among them. */
#ifndef DESCRIPTION_TREE_PANEL_H
#define DESCRIPTION_TREE_PANEL_H

#include "description/tree/tree.h"

#define MAX_PANEL_NODES 48

struct panel {
    const struct node *timing;
    const struct node *list;  /* the display-timings node, or NULL */
    const struct node *owner; /* the panel, or an encoder that holds the timing itself */

    /* Nearest first: those three, the owner's ports, its parent, and what drives it. */
    const struct node *nodes[MAX_PANEL_NODES];
    size_t node_count;
};

/* Sets each node's `disabled`, `called_native` and `driver`, once the tree is whole. */
void relate_nodes(struct tree *tree);

struct panel find_panel_of(const struct tree *tree, const struct node *timing);

/* The property of that name in the nearest of the panel's nodes that has one, or NULL. */
const struct property *find_nearest(const struct panel *panel, const char *name);

/* A channel of NXP's LVDS display bridge, whose parent is the bridge. */
bool is_ldb_channel(const struct node *node);

#endif
