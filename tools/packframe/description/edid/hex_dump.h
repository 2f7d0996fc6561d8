/* EDIDs in hex dumps of any layout, with whatever stands around them. */
#ifndef DESCRIPTION_EDID_HEX_DUMP_H
#define DESCRIPTION_EDID_HEX_DUMP_H

#include "description/edid/dumps.h"

void find_hex_dumps(const char *text, struct dump_list *list);

#endif
