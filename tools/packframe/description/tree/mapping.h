/* The LVDS mapping, in each vendor's words. */
#ifndef DESCRIPTION_TREE_MAPPING_H
#define DESCRIPTION_TREE_MAPPING_H

#include "description/description.h"
#include "description/tree/panel.h"

/* Sets the mapping or its refusal, and `lvds` if the tree speaks of either. */
void read_mapping(const struct panel *panel, struct described_mode *mode);

void refuse_thirty_bits(const struct property *property, struct link_statement *link);

#endif
