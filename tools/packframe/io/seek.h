/* Positions in a file, with 64 bits on every system. */
#ifndef IO_SEEK_H
#define IO_SEEK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* To an offset from the start, or to the end. False with errno set. */
bool file_seek(FILE *file, int64_t offset);
bool file_seek_end(FILE *file);

/* -1 with errno set. */
int64_t file_position(FILE *file);

/* Whether this is a regular file, still at its start, so that all of it can be read twice. If so,
 * *size gets its size. */
bool file_is_seekable(FILE *file, uint64_t *size);

#endif
