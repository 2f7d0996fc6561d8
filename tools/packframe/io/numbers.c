#include "io/numbers.h"

#include <stdlib.h>
#include <string.h>

bool take_decimal(const char **text, size_t max_digits, uint32_t *value) {
    const size_t digits = strspn(*text, DECIMAL_DIGITS);
    if (digits == 0 || digits > max_digits) {
        return false;
    }

    *value = (uint32_t)strtoul(*text, NULL, 10);
    *text += digits;
    return true;
}

bool take_character(const char **text, char character) {
    if (**text != character) {
        return false;
    }

    (*text)++;
    return true;
}

bool parse_thousandths(const char *text, uint32_t max, uint32_t *value) {
    /* strtod alone would also take signs, exponents and "inf". */
    const size_t length = strspn(text, DECIMAL_DIGITS ".");
    if (length == 0 || text[length] != '\0') {
        return false;
    }

    char *end = NULL;
    const double rounded = strtod(text, &end) * 1000 + 0.5;
    if (end != text + length || rounded >= (double)max + 1) {
        return false;
    }
    *value = (uint32_t)rounded;
    return true;
}
