/* A scratch copy, for a capture that cannot be read twice as it is. */
#ifndef CAPTURE_SPOOL_H
#define CAPTURE_SPOOL_H

#include "capture/format.h"

/* Flushes a scratch file, and reports any error that it or the capture's file met. */
bool check_copy(const struct capture *capture, FILE *spool);

/* Puts a scratch file, filled up to its position, in the place of the capture's own, and sets
 * `start` and `size` around all of it. Reports any error that either file met. The spool is the
 * capture's to close, even on failure. */
bool adopt_spool(struct capture *capture, FILE *spool);

/* Sets the capture's size, and spools it if it is a pipe. `format` is the one that was asked for.
 */
bool make_seekable(struct capture *capture, enum capture_format format);

#endif
