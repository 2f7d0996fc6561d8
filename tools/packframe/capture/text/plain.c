/* Words with spaces or commas between them, as we write them and as a test bench prints them. Title
 * lines may come first, and the last of them may name the columns. */
#include "capture/text/plain.h"

#include "capture/text/csv.h"
#include "io/numbers.h"

#include <string.h>

#define MAX_TITLE_LINES 100
#define SHOWN_WORD_LENGTH 40

static bool is_number(struct span word) {
    struct spelling spelling = {.numbers = 0};
    observe_spelling(&spelling, word);
    return spelling.no_numbers == 0 && word.text[0] != '-';
}

static bool is_binary_word(struct span word) {
    return word.length >= MIN_BINARY_DIGITS && strspn(word.text, "01xXzZuU") == word.length;
}

/* Such as 12.5, 1.2e-08, 100ns or 17: */
static bool is_time(struct span word) {
    static const char *const endings[] = {"", ":", "s", "ms", "us", "ns", "ps", "fs", "ns:", "ps:"};
    const size_t sign = word.text[0] == '-';
    const size_t number = strspn(word.text, DECIMAL_DIGITS ".eE+-");
    if (strspn(word.text + sign, DECIMAL_DIGITS) == 0) {
        return false;
    }

    const struct span ending = {word.text + number, word.length - number};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (span_is(ending, endings[i])) {
            return true;
        }
    }
    return false;
}

/* d0 d1 d2 are hex words as well, but a stream hardly starts with them. */
static bool is_numbered_title(const struct lines *lines) {
    const char *first = lines->parts[0].text;
    for (size_t i = 0; i < lines->part_count; i++) {
        const struct span word = lines->parts[i];
        if (word.length != 2 || word.text[0] != first[0] || word.text[1] != first[1] + (int)i) {
            return false;
        }
    }
    return lines->part_count > 1 && hex_digit(first[0]) > 9 && (first[1] == '0' || first[1] == '1');
}

/* The first word that keeps the line from being a row, or NULL. Beside binary words, other columns
 * may be notes of any kind. */
static const struct span *find_title_word(const struct lines *lines) {
    if (is_binary_word(lines->parts[lines->part_count - 1])) {
        return NULL;
    }
    if (is_numbered_title(lines)) {
        return &lines->parts[0];
    }

    for (size_t i = 0; i < lines->part_count; i++) {
        const bool may_be_time = i == 0 && lines->part_count > 1;
        if (!is_number(lines->parts[i]) && !(may_be_time && is_time(lines->parts[i]))) {
            return &lines->parts[i];
        }
    }
    return NULL;
}

/* What is left of an ILA export without its counters may still have this under its names. */
static bool is_radix_row(const struct lines *lines) {
    static const char *const radixes[] = {"hex", "binary", "octal", "unsigned", "signed"};
    for (size_t i = 0; i < sizeof radixes / sizeof *radixes; i++) {
        if (span_is(lines->parts[lines->part_count - 1], radixes[i])) {
            return true;
        }
    }
    return false;
}

struct title {
    uint64_t line; /* 0 if there is none */
    bool starts_in_comment;
};

static bool find_first_row(struct text_table *text, struct title *title) {
    struct lines *lines = &text->lines;
    while (!lines->is_last) {
        text->starts_in_comment = lines->in_block_comment;
        if (!read_line(lines) || !split_into_words(lines)) {
            return false;
        }
        if (lines->part_count == 0) {
            continue;
        }

        const struct span *word = find_title_word(lines);
        if (word == NULL) {
            text->first_row_line = lines->number;
            return true;
        }
        if (lines->number > MAX_TITLE_LINES) {
            const int shown =
                word->length < SHOWN_WORD_LENGTH ? (int)word->length : SHOWN_WORD_LENGTH;
            refuse_row(text, "'%.*s' is not a hex word", shown, word->text);
            return false;
        }
        if (!is_radix_row(lines)) {
            *title = (struct title){lines->number, text->starts_in_comment};
        }
    }
    return failure("%s has no row of hex words", text->capture->name);
}

/* A title that does not have a name for each column is only a heading. */
static bool name_columns(struct text_table *text, struct title title) {
    struct lines *lines = &text->lines;
    if (!go_to_line(lines, title.line) || !read_line(lines)) {
        return false;
    }

    /* Names may have spaces if commas or tabs stand between them. */
    const size_t columns = text->table.column_count;
    lines->in_block_comment = title.starts_in_comment;
    if (!split_into_words(lines)) {
        return false;
    }
    if (lines->part_count != columns && columns > 1 &&
        !split_into_fields(lines, delimiter_of_line(lines))) {
        return false;
    }

    for (size_t i = 0; i < columns && lines->part_count == columns; i++) {
        if (!name_column(text, i, lines->parts[i])) {
            return false;
        }
    }
    return true;
}

static bool read_header(struct text_table *text) {
    struct title title = {.line = 0};
    if (!find_first_row(text, &title) || !make_columns(text)) {
        return false;
    }

    const struct lines *lines = &text->lines;
    for (size_t i = 0; i < lines->part_count; i++) {
        text->columns[i].is_framing = !is_number(lines->parts[i]);
        text->text_columns[i].starts_binary = is_binary_word(lines->parts[i]);
    }
    return title.line == 0 || name_columns(text, title);
}

/* Notes may have any number of words. Moves the binary words to their columns, if they are there.
 */
static void place_binary_words(struct text_table *text) {
    struct lines *lines = &text->lines;
    const size_t columns = text->table.column_count;
    size_t wanted = 0;
    for (size_t i = 0; i < columns; i++) {
        wanted += text->text_columns[i].starts_binary;
    }

    size_t found = 0;
    for (size_t i = 0; i < lines->part_count; i++) {
        found += is_binary_word(lines->parts[i]);
    }
    if (found != wanted || wanted == 0 || !is_binary_word(lines->parts[lines->part_count - 1])) {
        return;
    }

    found = 0;
    for (size_t i = 0; i < lines->part_count; i++) {
        if (is_binary_word(lines->parts[i])) {
            lines->parts[found++] = lines->parts[i];
        }
    }
    for (size_t i = columns; i-- > 0;) {
        const bool is_binary = text->text_columns[i].starts_binary;
        lines->parts[i] = is_binary ? lines->parts[--found] : (struct span){"", 0};
    }
    lines->part_count = columns;
}

static enum row_fate split_row(struct text_table *text) {
    struct lines *lines = &text->lines;
    if (!split_into_words(lines)) {
        return ROW_FAILED;
    }
    if (lines->part_count == 0) {
        return ROW_SKIPPED;
    }

    if (lines->part_count != text->table.column_count) {
        place_binary_words(text);
    }
    if (text->holds_wires && text->columns[0].is_framing && !lines->is_last) {
        return check_time_step(text);
    }
    return ROW_TAKEN;
}

const struct dialect plain_dialect = {
    .read_header = read_header,
    .split_row = split_row,
    .finish_columns = finish_plain_columns,
};
