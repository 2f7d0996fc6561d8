/* Whether an LVDS panel has two links, and which of them carries the first pixel. */
#ifndef DESCRIPTION_TREE_PIXEL_ORDER_H
#define DESCRIPTION_TREE_PIXEL_ORDER_H

#include "description/description.h"
#include "description/tree/panel.h"

/* Sets `lvds_links` where the tree states it, and PF_LVDS_SWAP_LINKS. */
void read_pixel_order(const struct panel *panel, struct described_mode *mode);

#endif
