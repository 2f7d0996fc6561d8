/* Every EDID in a file or a paste, in whatever forms. */
#ifndef DESCRIPTION_EDID_PASTE_H
#define DESCRIPTION_EDID_PASTE_H

#include "description/edid/dumps.h"

/* Lists them in the order of the text, with their lines and connectors. Reports nothing. */
void find_text_dumps(const char *text, struct dump_list *list);

/* Lists at least one, or fails. The caller frees the list either way. */
bool find_dumps(const char *name, const uint8_t *bytes, size_t size, struct dump_list *list);

#endif
