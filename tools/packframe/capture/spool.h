/* A nameless file in $TMPDIR, for a capture that cannot be read twice as it is. */
#ifndef CAPTURE_SPOOL_H
#define CAPTURE_SPOOL_H

#include "capture/capture.h"

/* NULL once a failure is reported. */
FILE *open_spool(void);

/* Puts the spool in the place of the capture's file. False unless it was `filled` without error. */
bool adopt_spool(struct capture *capture, FILE *spool, bool filled);

/* Sets the capture's size, and spools it if it is a pipe. */
bool make_seekable(struct capture *capture);

#endif
