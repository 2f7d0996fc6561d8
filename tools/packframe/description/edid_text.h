/* An EDID as people paste it: any hex dump, with whatever stands around it. */
#ifndef DESCRIPTION_EDID_TEXT_H
#define DESCRIPTION_EDID_TEXT_H

#include <packframe/edid.h>

#define EDID_HEADER_SIZE ((size_t)8)
#define MAX_EDID_SIZE ((size_t)256 * PF_EDID_BLOCK_SIZE) /* one byte counts the extensions */

/* Takes `text` apart. */
bool has_edid_header(char *text);

/* Finds the first EDID in `text`, which it takes apart. `name` is for messages. */
bool parse_edid_text(const char *name, char *text, uint8_t edid[MAX_EDID_SIZE], size_t *size);

#endif
