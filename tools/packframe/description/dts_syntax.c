#include "description/dts_syntax.h"

#include "cli/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void advance(struct dts_reader *reader, size_t count) {
    for (; count > 0 && *reader->at != '\0'; count--) {
        reader->line += *reader->at++ == '\n';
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

static void skip_space(struct dts_reader *reader) {
    for (const char *before = NULL; before != reader->at;) {
        before = reader->at;
        advance(reader, strspn(reader->at, " \t\n"));
        if (starts_with(reader->at, "//") || is_preprocessor_line(reader->at)) {
            advance(reader, strcspn(reader->at, "\n"));
        } else if (starts_with(reader->at, "/*")) {
            advance(reader, 2);
            while (*reader->at != '\0' && !starts_with(reader->at, "*/")) {
                advance(reader, 1);
            }
            advance(reader, 2);
        }
    }
}

static void take(struct dts_reader *reader, size_t length, char out[DTS_NAME_SIZE]) {
    snprintf(out, DTS_NAME_SIZE, "%.*s", (int)(length < DTS_NAME_SIZE ? length : DTS_NAME_SIZE),
             reader->at);
    advance(reader, length);
}

static size_t string_length(const char *text) {
    size_t length = 0;
    while (text[length] != '\0' && text[length] != '"') {
        length += text[length] == '\\' && text[length + 1] != '\0' ? 2 : 1;
    }
    return length;
}

static void read_cell(struct dts_reader *reader) {
    char word[DTS_NAME_SIZE];
    const size_t length = strcspn(reader->at, " \t\n<>(),;/\"");
    take(reader, length != 0 ? length : 1, word);
    char *end = NULL;
    const uint64_t value = strtoull(word, &end, 0);
    if (word[0] == '&' && word[1] != '\0') {
        snprintf(reader->text, sizeof reader->text, "%s", word + 1);
    } else if (!isdigit((unsigned char)word[0]) || end[strspn(end, "UL")] != '\0') {
        reader->has_expression = true;
    } else if (reader->cell_count++ < 3) {
        reader->cells[reader->cell_count - 1] = value;
    }
}

static enum dts_event read_value(struct dts_reader *reader) {
    const unsigned first_line = reader->line;
    for (skip_space(reader); *reader->at != ';'; skip_space(reader)) {
        char ignored[DTS_NAME_SIZE];
        if (*reader->at == '\0' || *reader->at == '}' ||
            (*reader->at == '=' && reader->line != first_line)) {
            failure("%s, line %u: %s lacks its ';'", reader->file, first_line, reader->name);
            return DTS_FAILED;
        }
        if (*reader->at == '"') {
            advance(reader, 1);
            take(reader, string_length(reader->at),
                 reader->text[0] == '\0' ? reader->text : ignored);
            advance(reader, 1);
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

enum dts_event dts_next(struct dts_reader *reader) {
    *reader = (struct dts_reader){.file = reader->file, .at = reader->at, .line = reader->line};
    for (;;) {
        skip_space(reader);
        const char mark = *reader->at;
        if (mark == '\0') {
            return DTS_END;
        }
        if (strchr("{}=;:", mark) == NULL) {
            /* The last word before a mark is the name, so a title above the text does no harm. */
            size_t length = 1;
            while (strchr(" \t\n{}=;:/", reader->at[length]) == NULL) {
                length++;
            }
            take(reader, length, reader->name);
            continue;
        }
        advance(reader, 1);
        if (mark == ':') {
            memcpy(reader->label, reader->name, sizeof reader->label);
        } else if (mark != ';' || reader->name[0] != '\0') {
            return mark == '{'   ? DTS_NODE
                   : mark == '}' ? DTS_NODE_END
                   : mark == ';' ? DTS_PROPERTY
                                 : read_value(reader);
        }
    }
}
