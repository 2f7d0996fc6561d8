#include "capture/hex_reader.h"

#include "io/report.h"
#include "io/words.h"

#include <inttypes.h>
#include <string.h>

#define MAX_TITLE_LINES 100
#define BINARY_WORD_LENGTH 7 /* an LVDS word as %b prints it, slot 0 first */

void hex_reader_init(struct hex_reader *reader, FILE *file, const char *name) {
    *reader = (struct hex_reader){.name = name, .clock_column = -1};
    line_reader_init(&reader->lines, file);
}

/* Verilog's x and z, and VHDL's U. */
static bool is_unknown_digit(char character) {
    return strchr("xXzZuU", character) != NULL;
}

static bool is_binary(const struct word_line *line, size_t index) {
    return line->lengths[index] == BINARY_WORD_LENGTH &&
           strspn(line->words[index], "01xXzZ") == BINARY_WORD_LENGTH;
}

/* "0x7" may also be three digits with an unknown in the middle. It counts as a prefix in the first
 * row, or once a longer word has shown that this file has prefixes. */
static size_t prefix_length(struct hex_reader *reader, const char *text, size_t length) {
    if (length <= 2 || text[0] != '0' || (text[1] != 'x' && text[1] != 'X')) {
        return 0;
    }

    if (length > 3 || (reader->columns == 0 && hex_digit(text[2]) >= 0)) {
        reader->prefixed = true;
    }
    return reader->prefixed ? 2 : 0;
}

/* Counts the word even if the row is full. False if it is no number of up to 16 bits. */
static bool add_word(struct hex_row *row, const char *digits, size_t length, unsigned digit_bits) {
    uint32_t value = 0;
    bool undefined = false;
    for (size_t i = 0; i < length; i++) {
        const int digit = hex_digit(digits[i]);
        value <<= digit_bits;
        if (digit >= 0) {
            value |= (uint32_t)digit;
        } else if (is_unknown_digit(digits[i])) {
            undefined = true;
        } else {
            return false;
        }
        if (value > UINT16_MAX) {
            return false;
        }
    }

    const unsigned bits = (unsigned)length * digit_bits;
    if (bits > row->bits) {
        row->bits = bits;
    }
    if (row->count < MAX_COLUMNS) {
        row->words[row->count] = (uint16_t)(undefined ? UNDEFINED_WORD : value);
    }
    row->count++;
    return true;
}

/* Returns the word that is no number, or NULL. Beside binary words, other columns are notes. */
static const char *parse_row(struct hex_reader *reader, const struct word_line *line,
                             struct hex_row *row) {
    *row = (struct hex_row){.count = 0};
    if (line->too_long) {
        return "a very long line";
    }

    const bool binary = is_binary(line, line->count - 1);
    for (size_t i = 0; i < line->count; i++) {
        if ((int)i == reader->clock_column || (binary && !is_binary(line, i))) {
            continue;
        }

        const char *word = line->words[i];
        const size_t prefix = binary ? 0 : prefix_length(reader, word, line->lengths[i]);
        if (!add_word(row, word + prefix, line->lengths[i] - prefix, binary ? 1 : 4)) {
            return word;
        }
    }
    return NULL;
}

static bool may_be_title(const struct hex_reader *reader) {
    return reader->columns == 0 && reader->lines.number <= MAX_TITLE_LINES;
}

static void read_title(struct hex_reader *reader, const struct word_line *line) {
    reader->clock_column = -1;
    for (size_t i = 0; i < line->count; i++) {
        const char *word = line->words[i];
        if (equal_ignoring_case(word, "clk") || equal_ignoring_case(word, "clock")) {
            reader->clock_column = (int)i;
        }
    }
}

static bool has_right_width(const struct hex_reader *reader, const struct hex_row *row) {
    if (reader->columns != 0) {
        return row->count == reader->columns;
    }
    return row->count > 0 && row->count <= MAX_COLUMNS;
}

/* A simulation that is stopped leaves half a row, which is no failure. */
static enum hex_result reject_row(const struct hex_reader *reader, const struct word_line *line,
                                  const struct hex_row *row, const char *bad_word) {
    const uint64_t number = reader->lines.number;
    const bool looks_cut = bad_word != NULL || row->count < reader->columns;
    if (line->last && reader->columns != 0 && looks_cut) {
        warning("%s ends inside line %" PRIu64 ", which is left out", reader->name, number);
        return HEX_END;
    }

    if (bad_word != NULL) {
        failure("%s, line %" PRIu64 ": '%.40s' is not a hex word", reader->name, number, bad_word);
    } else if (reader->columns != 0) {
        failure("%s, line %" PRIu64 ": the row has %u columns, where those before have %u",
                reader->name, number, row->count, reader->columns);
    } else {
        failure("%s, line %" PRIu64 ": the row has %u columns, where a link has at most %d",
                reader->name, number, row->count, MAX_COLUMNS);
    }
    return HEX_FAILED;
}

enum hex_result hex_next_row(struct hex_reader *reader, struct hex_row *row) {
    struct word_line line;
    do {
        read_word_line(&reader->lines, &line);
        if (line.count == 0) {
            continue;
        }

        const char *bad_word = parse_row(reader, &line, row);
        if (bad_word != NULL && may_be_title(reader)) {
            read_title(reader, &line);
            continue;
        }
        if (bad_word != NULL || !has_right_width(reader, row)) {
            return reject_row(reader, &line, row, bad_word);
        }

        reader->columns = row->count;
        return HEX_ROW;
    } while (!line.last);
    return HEX_END;
}
