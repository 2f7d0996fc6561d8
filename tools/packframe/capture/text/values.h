/* A column's values as text. */
#ifndef CAPTURE_TEXT_VALUES_H
#define CAPTURE_TEXT_VALUES_H

#include "capture/text/lines.h"

enum radix {
    RADIX_UNKNOWN,
    RADIX_BINARY,
    RADIX_OCTAL,
    RADIX_HEX,
    RADIX_DECIMAL, /* with a minus, in two's complement */
    RADIX_NONE     /* such as ASCII */
};

/* Of one of Vivado's or Quartus's names for a radix; RADIX_NONE for any other. */
enum radix radix_of_name(struct span name);

/* "hex" and so on. */
const char *radix_name(enum radix radix);

/* 0 for a radix that is no power of two. */
unsigned bits_per_digit(enum radix radix);

/* A value without its 0x or its 7'h. */
struct numeral {
    struct span digits;
    enum radix radix; /* that its prefix gives; else RADIX_UNKNOWN */
    unsigned bits;    /* that its prefix gives; else 0 */
};

/* "0x7" may also be three digits with an unknown one in the middle. */
struct numeral numeral_of(struct span text, bool zero_x_is_prefix);

/* Verilog's x and z, and VHDL's U. */
bool is_unknown_digit(char character);

/* Takes underscores between digits. False if it is no number in that radix, or has more than `bits`
 * bits, which is at most CELL_BITS. */
bool parse_cell(struct span digits, enum radix radix, unsigned bits, struct cell *cell);

#endif
