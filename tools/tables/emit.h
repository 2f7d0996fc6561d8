/* Prints generated C headers on standard output. */
#ifndef TABLES_EMIT_H
#define TABLES_EMIT_H

#include <stddef.h>

enum number_style {
    SINGLE_DIGITS,
    DECIMAL_BYTES,
    HEX_BYTES,
    HEX_WORDS
};

/* `description` goes into the header's opening comment. */
void emit_begin(const char *description);

/* `declaration` is what follows `static const`. */
void emit_array(const char *declaration, const unsigned *values, size_t count,
                enum number_style style);

#endif
