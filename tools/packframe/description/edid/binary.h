/* EDIDs as plain bytes, one after another. */
#ifndef DESCRIPTION_EDID_BINARY_H
#define DESCRIPTION_EDID_BINARY_H

#include "description/edid/dumps.h"

/* Where the first EDID starts, which only text may precede; `size` if there is none. */
size_t binary_edid_start(const uint8_t *bytes, size_t size);

/* Adds the EDID at `start`, even if its header is damaged, and every later one. */
void find_binary_dumps(const uint8_t *bytes, size_t size, size_t start, struct dump_list *list);

#endif
