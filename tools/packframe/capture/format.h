/* Tells a capture's format from its first bytes and its name. */
#ifndef CAPTURE_FORMAT_H
#define CAPTURE_FORMAT_H

#include "capture/capture.h"
#include "stream/writer.h"

/* Sets *format if it is FORMAT_UNKNOWN. Refuses an empty file, or one of some other known kind.
 * Leaves the file at its start. */
bool settle_format(const struct capture *capture, const char *path, enum stream_format *format);

#endif
