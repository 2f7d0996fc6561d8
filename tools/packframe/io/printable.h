/* Keeps a user's text from steering a terminal. */
#ifndef IO_PRINTABLE_H
#define IO_PRINTABLE_H

#include <stdio.h>

/* Bytes in the well-formed, printable UTF-8 character at `text`; 0 if there is none. */
size_t printable_character_length(const char *text);

/* Writes such characters as they are, and every other byte as \xNN. */
void print_escaped(FILE *stream, const char *text);

#endif
