/* An EDID file, binary or text, as a screen's description. */
#ifndef DESCRIPTION_EDID_FILE_H
#define DESCRIPTION_EDID_FILE_H

#include "description/input.h"

/* Whether an EDID starts anywhere in the bytes, in binary or in any text form. Says nothing. */
bool looks_like_edid(const uint8_t *bytes, size_t size);

/* `name` is for messages. */
bool read_edid_bytes(const char *name, const uint8_t *bytes, size_t size,
                     const struct edid_request *request, struct screen_description *screen);

#endif
