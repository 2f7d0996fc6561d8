/* An EDID file, binary or text, as a timing source. */
#ifndef SETUP_EDID_FILE_H
#define SETUP_EDID_FILE_H

#include "setup/timing_source.h"

bool read_edid_file(const char *path, bool ignore_checksum, struct timing_source *source);

/* The same from memory; `name` is for messages. */
bool read_edid_bytes(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                     struct timing_source *source);

#endif
