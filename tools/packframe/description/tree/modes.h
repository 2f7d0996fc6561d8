/* The modes of a whole tree, in the order in which they are offered. */
#ifndef DESCRIPTION_TREE_MODES_H
#define DESCRIPTION_TREE_MODES_H

#include "description/description.h"
#include "description/tree/tree.h"

struct mode_list {
    struct described_mode modes[MAX_MODES];
    uint32_t count;
    struct phrase error; /* if there are none: why, in words that follow the input's name */
};

/* Enabled panels come first, and among those the usable ones; of each panel, the native mode. */
void list_modes(struct tree *tree, struct mode_list *list);

#endif
