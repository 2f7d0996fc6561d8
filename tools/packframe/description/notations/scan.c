#include "description/notations/scan.h"

#include "io/numbers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WHOLE_DIGITS 10 /* a clock in Hz may need them all */
#define MAX_HEX_DIGITS 8
#define MAX_DECIMAL_LENGTH 24

bool slice_starts_with(struct slice slice, const char *start) {
    const size_t length = strlen(start);
    return slice.length >= length && strncmp(slice.start, start, length) == 0;
}

bool slice_is(struct slice slice, const char *word) {
    return slice.length == strlen(word) && slice_starts_with(slice, word);
}

bool slices_equal(struct slice a, struct slice b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.start, b.start, a.length) == 0);
}

bool is_name_character(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

/* Fails on the first part of something longer, such as "0x48" or "70.2" in decimal. */
static bool take_whole(const char **at, size_t digits, int radix, uint32_t *value) {
    const char *end = *at + digits;
    if (digits == 0 || digits > (radix == 10 ? MAX_WHOLE_DIGITS : MAX_HEX_DIGITS)) {
        return false;
    }
    if (is_name_character(end[0]) || (end[0] == '.' && isdigit((unsigned char)end[1]))) {
        return false;
    }

    const unsigned long long number = strtoull(*at, NULL, radix);
    if (number > UINT32_MAX) {
        return false;
    }
    *value = (uint32_t)number;
    *at = end;
    return true;
}

static bool take_thousandths(const char **at, uint32_t *value) {
    const size_t length = strspn(*at, DECIMAL_DIGITS ".");
    if (length > MAX_DECIMAL_LENGTH) {
        return false;
    }

    char decimal[MAX_DECIMAL_LENGTH + 1] = {0};
    memcpy(decimal, *at, length);
    *at += length;
    return parse_thousandths(decimal, UINT32_MAX, value);
}

static bool take_number(const char **at, char conversion, uint32_t *value) {
    if (conversion == 'f') {
        return take_thousandths(at, value);
    }
    if (conversion == 'u') {
        return take_whole(at, strspn(*at, DECIMAL_DIGITS), 10, value);
    }

    if ((*at)[0] != '0' || tolower((unsigned char)(*at)[1]) != 'x') {
        return false;
    }
    *at += 2;
    return take_whole(at, strspn(*at, HEX_DIGITS), 16, value);
}

bool scan(const char **at, const char *pattern, uint32_t *values) {
    const char *text = *at;
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == ' ') {
            text += strspn(text, SPACES);
        } else if (*pattern == '%') {
            pattern++;
            if (!take_number(&text, *pattern, values++)) {
                return false;
            }
        } else if (tolower((unsigned char)*text) == tolower((unsigned char)*pattern)) {
            text++;
        } else {
            return false;
        }
    }

    *at = text;
    return true;
}

size_t scan_numbers(const char **at, uint32_t *values, size_t wanted) {
    for (size_t count = 0;; count++) {
        const char *next = *at + strspn(*at, count < wanted ? SPACES ",\\" : BLANKS ",");
        uint32_t value = 0;
        if (!take_number(&next, 'u', &value)) {
            return count;
        }

        if (count < wanted) {
            values[count] = value;
        }
        *at = next;
    }
}

struct slice take_word(const char **at) {
    const char *start = *at + strspn(*at, SPACES);
    const size_t length = strcspn(start, SPACES);
    *at = start + length;
    return (struct slice){start, length};
}

struct slice take_uncommented_word(const char **at) {
    struct slice word = take_word(at);
    while (word.start[0] == '#') {
        *at = end_of_line(*at);
        word = take_word(at);
    }
    return word;
}

struct slice take_quoted(const char **at) {
    const char *opening = *at + strspn(*at, BLANKS);
    if (*opening != '"') {
        return (struct slice){NULL, 0};
    }

    const struct slice quoted = {opening + 1, strcspn(opening + 1, "\"\n")};
    *at = quoted.start + quoted.length;
    take_character(at, '"');
    return quoted;
}

struct slice word_before(const char *text, const char *at) {
    while (at > text && isblank((unsigned char)at[-1])) {
        at--;
    }

    const char *start = at;
    while (start > text && at - start < MAX_SHOWN_LENGTH && !isspace((unsigned char)start[-1])) {
        start--;
    }
    return (struct slice){start, (size_t)(at - start)};
}

bool starts_word(const char *text, const char *at) {
    return at == text || !(is_name_character(at[-1]) || at[-1] == '.');
}

const char *end_of_line(const char *at) {
    return at + strcspn(at, "\n");
}

const char *following_line(const char *at) {
    const char *end = end_of_line(at);
    return *end == '\0' ? end : end + 1;
}

void blank_out(char *start, const char *end) {
    for (; start < end; start++) {
        if (*start != '\n') {
            *start = ' ';
        }
    }
}
