/* An EDID file, binary or text, as a screen's description. */
#ifndef DESCRIPTION_EDID_FILE_H
#define DESCRIPTION_EDID_FILE_H

#include "description/input.h"

bool read_edid_file(const char *path, const struct edid_request *request,
                    struct screen_description *screen);

/* The same from memory; `name` is for messages. */
bool read_edid_bytes(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                     struct screen_description *screen);

#endif
