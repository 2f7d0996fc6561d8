/* One reader per format. Each takes a capture whose file is open, seekable and at its start. It
 * settles how to read the stream, and leaves `start` and `size` around raw words. */
#ifndef CAPTURE_READERS_H
#define CAPTURE_READERS_H

#include "capture/capture.h"

bool read_pfs_capture(struct capture *capture);
bool read_raw_capture(struct capture *capture);

struct dialect;
bool read_text_capture(struct capture *capture, const struct dialect *dialect);

#endif
