/* Small text files, read whole as io/text_reader.h reads them. Parsers get their helpers here. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include "io/numbers.h"
#include "io/text_reader.h"

#define MAX_TEXT_BYTES ((size_t)1 << 20)

/* These return memory to free, or NULL once a failure is reported. */
uint8_t *read_small_file(const char *path, size_t *size);
char *text_from_bytes(const char *name, const void *bytes, size_t size);
char *read_text_file(const char *path);

/* Cuts the next line off *rest, in place; NULL after the last. */
char *next_line(char **rest);

#endif
