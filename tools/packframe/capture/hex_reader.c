#include "capture/hex_reader.h"

#include "cli/report.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define MAX_LINE 1024
#define MAX_WORDS 32
#define MAX_TITLE_LINES 100

struct line {
    char text[MAX_LINE + 1];
    const char *words[MAX_WORDS];
    size_t lengths[MAX_WORDS];
    size_t count;
    bool too_long, last;
};

void hex_reader_init(struct hex_reader *reader, FILE *file, const char *name) {
    *reader = (struct hex_reader){.name = name, .clock_column = -1};
    text_reader_init(&reader->text, file);
}

static bool is_separator(int character) {
    return character == ' ' || character == '\t' || character == ',' || character == ';' ||
           character == '"';
}

static void add_character(struct line *line, size_t *length, int character, bool starts_word) {
    if (*length + 2 > MAX_LINE || (starts_word && line->count == MAX_WORDS)) {
        line->too_long = true;
        return;
    }
    if (starts_word) {
        *length += line->count > 0;
        line->words[line->count] = line->text + *length;
        line->lengths[line->count++] = 0;
    }
    line->text[(*length)++] = (char)(character != '\0' ? character : '?');
    line->text[*length] = '\0';
    line->lengths[line->count - 1]++;
}

/* Splits the next line into words, without its comments and $readmemh's @addresses. */
static void read_line(struct hex_reader *reader, struct line *line) {
    line->count = 0;
    line->too_long = false;
    size_t length = 0;
    bool in_word = false;
    bool to_line_end = false;
    bool in_address = false;
    int before = 0;
    int character = text_next(&reader->text);
    for (; character != EOF && character != '\n';
         before = character, character = text_next(&reader->text)) {
        if (reader->in_comment || to_line_end) {
            reader->in_comment &= !(before == '*' && character == '/');
            character = reader->in_comment || to_line_end ? character : ' ';
        } else if (character == '#' || (before == '/' && (character == '/' || character == '*'))) {
            reader->in_comment = character == '*';
            to_line_end = !reader->in_comment;
            character = ' ';
        } else if (is_separator(character) || character == '/' || character == '@') {
            in_address = character == '@';
            in_word = false;
        } else if (!in_address) {
            add_character(line, &length, character, !in_word);
            in_word = true;
        }
    }
    line->last = character == EOF;
    reader->line++;
}

static bool is_unknown_digit(char character) {
    return (character | 0x20) == 'x' || (character | 0x20) == 'z' || (character | 0x20) == 'u';
}

/* An LVDS word as %b prints it, slot 0 first. */
static bool is_binary(const struct line *line, size_t index) {
    return line->lengths[index] == 7 && strspn(line->words[index], "01xXzZ") == 7;
}

static bool parse_word(struct hex_reader *reader, const char *text, size_t length, bool binary,
                       struct hex_row *row) {
    const bool has_prefix = !binary && length > 2 && text[0] == '0' && (text[1] | 0x20) == 'x';
    reader->prefixed |=
        has_prefix && (length > 3 || (reader->columns == 0 && hex_digit(text[2]) >= 0));
    const size_t skipped = has_prefix && reader->prefixed ? 2 : 0;
    const unsigned digit_bits = binary ? 1 : 4;
    uint32_t value = 0;
    bool unknown = false;
    for (size_t i = skipped; i < length; i++) {
        const int digit = hex_digit(text[i]);
        if ((digit < 0 && !is_unknown_digit(text[i])) || value > 0xFFF) {
            return false;
        }
        unknown |= digit < 0;
        value = value << digit_bits | (digit < 0 ? 0 : (uint32_t)digit);
    }
    const unsigned bits = (unsigned)(length - skipped) * digit_bits;
    row->bits = bits > row->bits ? bits : row->bits;
    if (row->count < MAX_COLUMNS) {
        row->words[row->count] = (uint16_t)(unknown ? UNDEFINED_WORD : value);
    }
    row->count++;
    return true;
}

/* Returns the word that is no number, or NULL. Beside binary words, other columns are notes. */
static const char *parse_row(struct hex_reader *reader, const struct line *line,
                             struct hex_row *row) {
    const bool binary = is_binary(line, line->count - 1);
    *row = (struct hex_row){.count = 0};
    for (size_t i = 0; i < line->count; i++) {
        if ((int)i != reader->clock_column && (!binary || is_binary(line, i)) &&
            !parse_word(reader, line->words[i], line->lengths[i], binary, row)) {
            return line->words[i];
        }
    }
    return NULL;
}

static void read_title(struct hex_reader *reader, const struct line *line) {
    reader->clock_column = -1;
    for (size_t i = 0; i < line->count; i++) {
        if (strcasecmp(line->words[i], "clk") == 0 || strcasecmp(line->words[i], "clock") == 0) {
            reader->clock_column = (int)i;
        }
    }
}

enum hex_result hex_next_row(struct hex_reader *reader, struct hex_row *row) {
    struct line line;
    for (line.last = false; !line.last;) {
        read_line(reader, &line);
        if (line.count == 0) {
            continue;
        }
        const char *bad = line.too_long ? "a very long line" : parse_row(reader, &line, row);
        if (bad != NULL && reader->columns == 0 && reader->line <= MAX_TITLE_LINES) {
            read_title(reader, &line);
            continue;
        }
        if (bad == NULL && row->count > 0 && row->count <= MAX_COLUMNS &&
            (reader->columns == 0 || row->count == reader->columns)) {
            reader->columns = row->count;
            return HEX_ROW;
        }
        if (line.last && reader->columns != 0 && (bad != NULL || row->count < reader->columns)) {
            warning("%s ends inside line %" PRIu64 ", which is left out", reader->name,
                    reader->line);
        } else if (bad != NULL) {
            failure("%s, line %" PRIu64 ": '%.40s' is not a hex word", reader->name, reader->line,
                    bad);
            return HEX_FAILED;
        } else {
            failure("%s, line %" PRIu64 ": the row has %u columns, where %s %u", reader->name,
                    reader->line, row->count,
                    reader->columns != 0 ? "those before have" : "a link has at most",
                    reader->columns != 0 ? reader->columns : MAX_COLUMNS);
            return HEX_FAILED;
        }
    }
    return HEX_END;
}
