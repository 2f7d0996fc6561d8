/* EDIDs in text that is no hex dump. */
#ifndef DESCRIPTION_EDID_ENCODINGS_H
#define DESCRIPTION_EDID_ENCODINGS_H

#include "description/edid/dumps.h"

/* Base64, plain or URL-safe, on one line or many, with or without its padding. */
void find_base64_dumps(const char *text, struct dump_list *list);

/* The 32-bit cells, without their leading zeros, that dtc makes of a byte string. */
void find_cell_dumps(const char *text, struct dump_list *list);

#endif
