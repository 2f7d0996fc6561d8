/* The "Extracted contents:" of edid-decode before 2020: the first block, one named field a line. */
#ifndef DESCRIPTION_EDID_NAMED_FIELDS_H
#define DESCRIPTION_EDID_NAMED_FIELDS_H

#include "description/edid/dumps.h"

/* `header` is where the header's bytes start. */
bool opens_named_fields(const char *header);

/* Returns how many bytes come before the first field that is missing or of the wrong length, and
 * sets *end after the last of them. */
size_t read_named_fields(const char *header, uint8_t block[PF_EDID_BLOCK_SIZE], const char **end);

#endif
