#include "description/dts_syntax.h"

#include "io/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void advance(struct dts_reader *reader, size_t count) {
    for (; count > 0 && *reader->at != '\0'; count--) {
        if (*reader->at == '\n') {
            reader->line++;
        }
        reader->at++;
    }
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_preprocessor_line(const char *text) {
    static const char *const directives[] = {"#include", "#define",  "#undef", "#ifdef",
                                             "#ifndef",  "#if ",     "#else",  "#endif",
                                             "# ",       "/include/"};

    for (size_t i = 0; i < sizeof directives / sizeof *directives; i++) {
        if (starts_with(text, directives[i])) {
            return true;
        }
    }
    return false;
}

static void skip_block_comment(struct dts_reader *reader) {
    advance(reader, 2);
    while (*reader->at != '\0' && !starts_with(reader->at, "*/")) {
        advance(reader, 1);
    }
    advance(reader, 2);
}

/* And comments, and lines for the preprocessor. */
static void skip_space(struct dts_reader *reader) {
    for (;;) {
        advance(reader, strspn(reader->at, " \t\n"));
        if (starts_with(reader->at, "//") || is_preprocessor_line(reader->at)) {
            advance(reader, strcspn(reader->at, "\n"));
        } else if (starts_with(reader->at, "/*")) {
            skip_block_comment(reader);
        } else {
            return;
        }
    }
}

/* Moves past `length` characters, and keeps as many as fit. */
static void take(struct dts_reader *reader, size_t length, char out[DTS_NAME_SIZE]) {
    snprintf(out, DTS_NAME_SIZE, "%.*s", (int)(length < DTS_NAME_SIZE ? length : DTS_NAME_SIZE),
             reader->at);
    advance(reader, length);
}

/* Up to the closing quote. */
static size_t string_length(const char *text) {
    size_t length = 0;
    while (text[length] != '\0' && text[length] != '"') {
        const bool is_escape = text[length] == '\\' && text[length + 1] != '\0';
        length += is_escape ? 2 : 1;
    }
    return length;
}

static void read_string(struct dts_reader *reader) {
    advance(reader, 1);

    const size_t length = string_length(reader->at);
    if (reader->text[0] == '\0') {
        take(reader, length, reader->text);
    } else {
        advance(reader, length);
    }

    advance(reader, 1);
}

/* A number as C writes it. */
static bool parse_number(const char *word, uint64_t *value) {
    char *end = NULL;
    *value = strtoull(word, &end, 0);
    return isdigit((unsigned char)word[0]) && end[strspn(end, "UL")] == '\0';
}

static void read_cell(struct dts_reader *reader) {
    char word[DTS_NAME_SIZE];
    const size_t length = strcspn(reader->at, " \t\n<>(),;/\"");
    take(reader, length != 0 ? length : 1, word); /* a slash is a word of its own */

    uint64_t value = 0;
    if (word[0] == '&' && word[1] != '\0') {
        snprintf(reader->text, sizeof reader->text, "%s", word + 1);
    } else if (parse_number(word, &value)) {
        if (reader->cell_count < DTS_MAX_CELLS) {
            reader->cells[reader->cell_count] = value;
        }
        reader->cell_count++;
    } else {
        reader->has_expression = true;
    }
}

/* Whether a value that began on `first_line` has run into whatever comes after it. */
static bool has_overrun(const struct dts_reader *reader, unsigned first_line) {
    const char next = *reader->at;
    return next == '\0' || next == '}' || (next == '=' && reader->line != first_line);
}

static enum dts_event read_value(struct dts_reader *reader) {
    const unsigned first_line = reader->line;
    for (skip_space(reader); *reader->at != ';'; skip_space(reader)) {
        if (has_overrun(reader, first_line)) {
            failure("%s, line %u: %s lacks its ';'", reader->file, first_line, reader->name);
            return DTS_FAILED;
        }

        if (*reader->at == '"') {
            read_string(reader);
        } else if (starts_with(reader->at, "<<") || starts_with(reader->at, ">>")) {
            reader->has_expression = true;
            advance(reader, 2);
        } else if (strchr("<>(),", *reader->at) != NULL) {
            advance(reader, 1);
        } else {
            read_cell(reader);
        }
    }

    advance(reader, 1);
    return DTS_PROPERTY;
}

/* The last word before a mark is the name, so a title above the text does no harm. */
static void read_name(struct dts_reader *reader) {
    const size_t length = 1 + strcspn(reader->at + 1, " \t\n{}=;:/");
    take(reader, length, reader->name);
}

enum dts_event dts_next(struct dts_reader *reader) {
    *reader = (struct dts_reader){.file = reader->file, .at = reader->at, .line = reader->line};

    for (;;) {
        skip_space(reader);
        switch (*reader->at) {
        case '\0':
            return DTS_END;
        case '{':
            advance(reader, 1);
            return DTS_NODE;
        case '}':
            advance(reader, 1);
            return DTS_NODE_END;
        case '=':
            advance(reader, 1);
            return read_value(reader);
        case ';':
            advance(reader, 1);
            if (reader->name[0] != '\0') {
                return DTS_PROPERTY; /* one with no value */
            }
            break;
        case ':':
            advance(reader, 1);
            memcpy(reader->label, reader->name, sizeof reader->label);
            break;
        default:
            read_name(reader);
        }
    }
}
