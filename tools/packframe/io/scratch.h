/* A file with no name in $TMPDIR, or in /tmp if that is unset or empty. */
#ifndef IO_SCRATCH_H
#define IO_SCRATCH_H

#include <stdio.h>

/* Open for writing and reading; fclose deletes it. NULL once a failure is reported. */
FILE *scratch_open(void);

#endif
