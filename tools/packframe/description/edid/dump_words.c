#include "description/edid/dump_words.h"

#include "io/text.h"

#include <ctype.h>
#include <string.h>

static bool is_letter(char character, char lower_case) {
    return tolower((unsigned char)character) == lower_case;
}

/* As in 0xFF, \xFF and Verilog's 8'hFF. */
static const char *skip_hex_prefix(const char *word) {
    if (word[0] == '0' && is_letter(word[1], 'x')) {
        return word + 2;
    }
    if (is_letter(word[0], 'x') || is_letter(word[0], 'h')) {
        return word + 1;
    }
    return word;
}

/* 0 unless the digits make whole bytes and reach `end`, but for a suffix as in FFh and 0xFFu. */
static size_t count_digits(const struct dump_word *word, const char *end) {
    const char *stop = word->digits + word->leading;
    const bool has_suffix = stop + 1 == end && (is_letter(*stop, 'h') || is_letter(*stop, 'u'));
    if (stop != end && !has_suffix) {
        return 0;
    }

    const size_t count = word->leading;
    return count == 1 || count % 2 == 0 ? count : 0;
}

bool take_dump_word(const char **cursor, struct dump_word *word) {
    const char *start = *cursor;
    while (*start != '\0' && *start != '\n' && !isalnum((unsigned char)*start)) {
        start++;
    }
    const char *end = start;
    while (isalnum((unsigned char)*end)) {
        end++;
    }

    *cursor = end;
    word->digits = skip_hex_prefix(start);
    word->leading = strspn(word->digits, HEX_DIGITS);
    word->length = count_digits(word, end);
    return end != start;
}

const char *skip_dump_words(const char *line, size_t count) {
    struct dump_word word;
    while (count > 0 && take_dump_word(&line, &word)) {
        count--;
    }
    return line;
}

uint8_t dump_word_byte(const struct dump_word *word, size_t index) {
    if (word->length == 1) {
        return (uint8_t)hex_digit(word->digits[0]);
    }

    const char *pair = word->digits + 2 * index;
    return (uint8_t)(16 * hex_digit(pair[0]) + hex_digit(pair[1]));
}

const char *line_after(const char *text) {
    const char *end = text + strcspn(text, "\n");
    return *end == '\n' ? end + 1 : end;
}

const char *filled_line_after(const char *text) {
    const char *next = line_after(text);
    const char *filled = next + strspn(next, " \t\n");
    while (filled != next && filled[-1] != '\n') {
        filled--;
    }
    return filled;
}

size_t dots_before_word(const char *text) {
    size_t most = 0;
    size_t run = 0;
    for (; *text != '\0' && *text != '\n' && !isalnum((unsigned char)*text); text++) {
        run = *text == '.' || *text == '?' ? run + 1 : 0;
        most = run > most ? run : most;
    }
    return most;
}

bool marks_omission(const char *line) {
    /* A typographic ellipsis reaches the parsers as '?'. */
    static const char *const marks[] = {"..", ". .", "?", "xx", "XX", "snip"};

    for (; *line != '\0' && *line != '\n'; line++) {
        for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
            if (strncmp(line, marks[i], strlen(marks[i])) == 0) {
                return true;
            }
        }
    }
    return false;
}

static bool opens_comment(const char *at) {
    return strncmp(at, "//", 2) == 0 || strncmp(at, "/*", 2) == 0 || strncmp(at, "# ", 2) == 0;
}

/* Never past the line, since a dump's text column may hold these marks by chance. Returns the last
 * character that it blanked. */
static char *blank_comment(char *at) {
    const bool is_block = at[1] == '*';
    while (at[1] != '\0' && at[1] != '\n') {
        if (is_block && at[0] == '*' && at[1] == '/') {
            break;
        }
        *at++ = ' ';
    }
    *at = ' ';
    return at;
}

void blank_comments(char *text) {
    for (char *at = text; *at != '\0'; at++) {
        const bool after_gap = at == text || isspace((unsigned char)at[-1]) || at[-1] == ',';
        if (after_gap && opens_comment(at)) {
            at = blank_comment(at);
        }
    }
}
