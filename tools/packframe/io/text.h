/* Small text files, read whole as io/text_reader.h reads them. Parsers get their helpers here. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include "io/numbers.h"
#include "io/text_reader.h"

/* Whether text_from_bytes would take these, which must be at least one. Says nothing. */
bool is_text(const void *bytes, size_t size);

/* These return memory to free, or NULL once a failure is reported. */
uint8_t *read_file_up_to(const char *path, unsigned limit_mib, size_t *size);
char *text_from_bytes(const char *name, const void *bytes, size_t size);
char *read_text_file(const char *path); /* of up to 1 MiB */

/* Cuts the next line off *rest, in place; NULL after the last. */
char *next_line(char **rest);

#endif
