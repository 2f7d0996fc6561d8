/* The two halves of the plain dialect: plain.c finds its rows, and plain_columns.c their radixes.
 */
#ifndef CAPTURE_TEXT_PLAIN_H
#define CAPTURE_TEXT_PLAIN_H

#include "capture/text/text_table.h"

/* A word of so many 0s and 1s, or more, may be binary. */
#define MIN_BINARY_DIGITS 7U

void finish_plain_columns(struct text_table *text);

#endif
