/* What a tree says of the link to one panel. */
#ifndef DESCRIPTION_TREE_LINK_H
#define DESCRIPTION_TREE_LINK_H

#include "description/description.h"
#include "description/tree/panel.h"

/* Fills in mode->link, with a refusal or remarks if there is cause. */
void read_link(const struct panel *panel, struct described_mode *mode);

#endif
