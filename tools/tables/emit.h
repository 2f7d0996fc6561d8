/* Prints generated C headers on standard output. */
#ifndef TABLES_EMIT_H
#define TABLES_EMIT_H

#include <stddef.h>

void emit_begin(const char *description);

/* `format` prints one value, such as "%3u". */
void emit_array(const char *declaration, const unsigned *values, size_t count, size_t per_line,
                const char *format);

#endif
