/* Numbers in text. */
#ifndef IO_NUMBERS_H
#define IO_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DECIMAL_DIGITS "0123456789"
#define HEX_DIGITS DECIMAL_DIGITS "abcdefABCDEF"

/* So many digits always fit 32 bits. */
#define MAX_DECIMAL_DIGITS 9

/* Reads a whole number of 1 to `max_digits` digits, and moves *text past it. */
bool take_decimal(const char **text, size_t max_digits, uint32_t *value);

/* Moves *text past `character` if that is next, and says whether it was. */
bool take_character(const char **text, char character);

/* A decimal such as "107.8", times 1000 and rounded. False if it is none, or above `max`. */
bool parse_thousandths(const char *text, uint32_t max, uint32_t *value);

/* -1 if it is none. */
static inline int hex_digit(int character) {
    if (character >= '0' && character <= '9') {
        return character - '0';
    }

    const int lower_case = character | ('a' - 'A');
    if (lower_case >= 'a' && lower_case <= 'f') {
        return lower_case - 'a' + 10;
    }
    return -1;
}

#endif
