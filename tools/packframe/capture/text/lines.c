#include "capture/text/lines.h"

#include "io/numbers.h"
#include "io/words.h"

#include <inttypes.h>
#include <string.h>

void start_lines(struct lines *lines, FILE *file, const char *name) {
    rewind(file);
    text_reader_init(&lines->reader, file);
    lines->name = name;
    lines->in_block_comment = false;
    lines->number = 0;
    lines->is_last = false;
    lines->part_count = 0;
}

bool refuse_long_line(const char *name, uint64_t number) {
    return failure("%s, line %" PRIu64 ": the line is longer than the limit of 1 MiB", name,
                   number);
}

bool read_line(struct lines *lines) {
    lines->number++;
    lines->part_count = 0;

    size_t length = text_take_plain(&lines->reader, lines->text, MAX_TEXT_LINE);
    int character = text_next(&lines->reader);
    while (character != EOF && character != '\n') {
        if (length == MAX_TEXT_LINE) {
            return refuse_long_line(lines->name, lines->number);
        }
        lines->text[length++] = (char)(character != '\0' ? character : '?');
        length += text_take_plain(&lines->reader, lines->text + length, MAX_TEXT_LINE - length);
        character = text_next(&lines->reader);
    }

    lines->text[length] = '\0';
    lines->length = length;
    lines->is_last = character == EOF;
    return true;
}

bool go_to_line(struct lines *lines, uint64_t number) {
    start_lines(lines, lines->reader.file, lines->name);
    while (lines->number + 1 < number) {
        if (!read_line(lines)) {
            return false;
        }
    }
    return true;
}

static bool add_part(struct lines *lines, const char *start, const char *end) {
    if (lines->part_count == TABLE_MAX_COLUMNS) {
        return failure("%s, line %" PRIu64 ": the row has more than the limit of %d columns",
                       lines->name, lines->number, TABLE_MAX_COLUMNS);
    }

    lines->parts[lines->part_count++] = (struct span){start, (size_t)(end - start)};
    return true;
}

static bool ends_word(char character) {
    static const bool ends[UINT8_MAX + 1] = {
        ['\0'] = true, [' '] = true, ['\t'] = true, [','] = true, [';'] = true,
        ['"'] = true,  ['/'] = true, ['#'] = true,  ['@'] = true,
    };
    return ends[(unsigned char)character];
}

/* A slash stands between numbers, or inside a name such as top/lane0. */
static const char *end_of_word(const char *word) {
    const char *end = word;
    while (!ends_word(*end)) {
        end++;
    }
    if (*end != '/' || word + strspn(word, HEX_DIGITS "xXzZ") == end) {
        return end;
    }

    while (!ends_word(*end) || (*end == '/' && !ends_word(end[1]) && end[1] != '*')) {
        end++;
    }
    return end;
}

static const char *end_of_block_comment(struct lines *lines, const char *at) {
    const char *mark = strstr(at, "*/");
    lines->in_block_comment = mark == NULL;
    return mark != NULL ? mark + 2 : lines->text + lines->length;
}

bool split_into_words(struct lines *lines) {
    lines->part_count = 0;
    const char *at = lines->text;
    if (lines->in_block_comment) {
        at = end_of_block_comment(lines, at);
    }

    while (*at != '\0' && *at != '#') {
        if (!ends_word(*at)) {
            const char *word = at;
            at = end_of_word(word);
            if (!add_part(lines, word, at)) {
                return false;
            }
        } else if (at[0] == '/' && at[1] == '/') {
            break;
        } else if (at[0] == '/' && at[1] == '*') {
            at = end_of_block_comment(lines, at + 2);
        } else if (*at == '@') {
            at = end_of_word(at + 1);
        } else {
            at++;
        }
    }
    return true;
}

/* Vivado does not escape a quote inside quotes, so only one before a delimiter closes them. */
static const char *end_of_field(const char *field, char delimiter, bool *may_be_quoted) {
    if (*field == '"' && *may_be_quoted) {
        for (const char *at = field + 1; *at != '\0'; at++) {
            if (*at == '"' && (at[1] == delimiter || at[1] == '\0')) {
                return at + 1;
            }
        }
        *may_be_quoted = false;
    }

    const char *end = field;
    while (*end != delimiter && *end != '\0') {
        end++;
    }
    return end;
}

static bool is_trimmed(char character, char delimiter) {
    return character != delimiter && (character == ' ' || character == '\t');
}

static struct span without_spaces(struct span field) {
    while (field.length > 0 && is_trimmed(field.text[0], ',')) {
        field = (struct span){field.text + 1, field.length - 1};
    }
    while (field.length > 0 && is_trimmed(field.text[field.length - 1], ',')) {
        field.length--;
    }
    return field;
}

/* Takes off the spaces on either side of the quotes as well. */
static struct span without_quotes(struct span field) {
    field = without_spaces(field);
    if (field.length < 2 || field.text[0] != '"' || field.text[field.length - 1] != '"') {
        return field;
    }
    return without_spaces((struct span){field.text + 1, field.length - 2});
}

bool split_into_fields(struct lines *lines, char delimiter) {
    const char *line_end = lines->text + lines->length;
    while (line_end > lines->text && (line_end[-1] == delimiter || line_end[-1] == ' ')) {
        line_end--;
    }

    lines->part_count = 0;
    bool may_be_quoted = true;
    for (const char *at = lines->text; at < line_end; at++) {
        while (is_trimmed(*at, delimiter)) {
            at++;
        }

        const char *start = at;
        at = end_of_field(start, delimiter, &may_be_quoted);
        const struct span field = without_quotes((struct span){start, (size_t)(at - start)});
        if (!add_part(lines, field.text, field.text + field.length)) {
            return false;
        }
    }
    return true;
}

char delimiter_of_line(const struct lines *lines) {
    const char *found = strpbrk(lines->text, ",;\t");
    if (found == NULL) {
        return ',';
    }
    return *found;
}

bool span_is(struct span span, const char *word) {
    return span_equal_ignoring_case(span.text, span.length, word);
}

bool text_starts_with(const char *text, const char *start) {
    return span_equal_ignoring_case(text + strspn(text, " \t\""), strlen(start), start);
}
