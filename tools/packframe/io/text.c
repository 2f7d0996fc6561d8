#include "io/text.h"

#include "cli/report.h"
#include "io/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK 0xFEFF
#define DOS_END_OF_FILE 0x1A
#define ESCAPE 0x1B
#define DROPPED (-2)

static int peek_byte(struct text_reader *reader) {
    if (reader->at == reader->size) {
        reader->size = fread(reader->buffer, 1, sizeof reader->buffer, reader->file);
        reader->at = 0;
    }
    return reader->at < reader->size ? reader->buffer[reader->at] : EOF;
}

static int next_byte(struct text_reader *reader) {
    const int byte = peek_byte(reader);
    reader->at += byte != EOF;
    return byte;
}

void text_reader_init(struct text_reader *reader, FILE *file) {
    *reader = (struct text_reader){.file = file, .unit = 1};
    (void)peek_byte(reader);
    const uint8_t *b = reader->buffer;
    const bool little = (b[0] == 0xFF && b[1] == 0xFE) || (b[0] != 0 && b[1] == 0);
    const bool big = (b[0] == 0xFE && b[1] == 0xFF) || b[0] == 0;
    if (reader->size >= 2 && (little || big)) {
        const bool wide = reader->size >= 4 && (little ? b[2] == 0 && b[3] == 0 : b[1] == 0);
        reader->unit = wide ? 4 : 2;
        reader->big_endian = !little;
    }
}

/* A byte that does not begin a UTF-8 sequence is taken as Windows-1252. */
static long next_utf8(struct text_reader *reader, int first) {
    const int following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC2 ? 1 : 0;
    long code = first & (0x3F >> following);
    int taken = 0;
    for (; taken < following && (peek_byte(reader) & 0xC0) == 0x80; taken++) {
        code = code << 6 | (next_byte(reader) & 0x3F);
    }
    if (taken == following && following > 0) {
        return code >= 0x80 ? code : '?';
    }
    return first == 0x93 || first == 0x94 ? '"' : first == 0x96 || first == 0x97 ? '-' : first;
}

static long next_code_point(struct text_reader *reader) {
    if (reader->unit == 1) {
        const int first = next_byte(reader);
        return first < 0x80 ? first : next_utf8(reader, first);
    }
    uint32_t code = 0;
    for (unsigned i = 0; i < reader->unit; i++) {
        const int byte = next_byte(reader);
        if (byte == EOF) {
            return EOF;
        }
        code = reader->big_endian ? code << 8 | (uint32_t)byte : code | (uint32_t)byte << 8 * i;
    }
    return code <= 0x10FFFF ? (long)code : '?';
}

static int to_ascii(long code) {
    if (code == BYTE_ORDER_MARK || code == DOS_END_OF_FILE || (code >= 0x200B && code <= 0x200F)) {
        return DROPPED;
    }
    if (code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000 ||
        code == '\f') {
        return ' ';
    }
    if ((code >= 0x2010 && code <= 0x2015) || code == 0x2212) {
        return '-';
    }
    if (code >= 0x201C && code <= 0x201E) {
        return '"';
    }
    return code == 0x2018 || code == 0x2019 ? '\''
           : code == 0x2028                 ? '\n'
           : code < 0x7F                    ? (int)code
                                            : '?';
}

/* Text copied from a terminal may still have its colours: ESC [ parameters letter. */
static int skip_terminal_code(struct text_reader *reader) {
    long code = next_code_point(reader);
    if (code != '[') {
        return to_ascii(code);
    }
    do {
        code = next_code_point(reader);
    } while (code >= ' ' && code < '@');
    return code >= '@' ? DROPPED : to_ascii(code);
}

int text_next_general(struct text_reader *reader) {
    int character = DROPPED;
    while (character == DROPPED) {
        character = to_ascii(next_code_point(reader));
        character = character == ESCAPE ? skip_terminal_code(reader) : character;
        const bool ends_pair = reader->after_return && character == '\n';
        reader->after_return = character == '\r';
        character = ends_pair ? DROPPED : character == '\r' ? '\n' : character;
    }
    return character;
}

uint8_t *read_small_file(const char *path, size_t *size) {
    FILE *file = input_open(path);
    uint8_t *bytes = file != NULL ? malloc(MAX_TEXT_BYTES + 1) : NULL;
    bool ok = file != NULL && (bytes != NULL || failure("out of memory"));
    if (ok) {
        *size = fread(bytes, 1, MAX_TEXT_BYTES + 1, file);
        ok = ferror(file) ? failure("cannot read %s: %s", input_name(path), strerror(errno))
             : *size > MAX_TEXT_BYTES
                 ? failure("%s is larger than the limit of 1 MiB", input_name(path))
                 : true;
    }
    input_close(file);
    if (!ok) {
        free(bytes);
    }
    return ok ? bytes : NULL;
}

char *text_from_bytes(const char *name, const void *bytes, size_t size) {
    if (size == 0) {
        failure("%s is empty", name);
        return NULL;
    }
    FILE *file = fmemopen((void *)bytes, size, "rb");
    char *text = calloc(size + 1, 1);
    bool ok = (file != NULL && text != NULL) || failure("out of memory");
    if (ok) {
        struct text_reader reader;
        text_reader_init(&reader, file);
        size_t length = 0;
        for (int character = text_next(&reader); ok && character != EOF;
             character = text_next(&reader)) {
            text[length++] = (char)character;
            ok = character != '\0' || failure("%s is not a text file: it has a NUL byte", name);
        }
    }
    input_close(file);
    if (!ok) {
        free(text);
    }
    return ok ? text : NULL;
}

char *read_text_file(const char *path) {
    size_t size = 0;
    uint8_t *bytes = read_small_file(path, &size);
    char *text = bytes != NULL ? text_from_bytes(input_name(path), bytes, size) : NULL;
    free(bytes);
    return text;
}

char *next_line(char **rest) {
    return *rest != NULL && **rest != '\0' ? strsep(rest, "\n") : NULL;
}

bool take_decimal(const char **text, size_t max_digits, uint32_t *value) {
    const size_t digits = strspn(*text, "0123456789");
    if (digits == 0 || digits > max_digits) {
        return false;
    }
    *value = (uint32_t)strtoul(*text, NULL, 10);
    *text += digits;
    return true;
}

bool parse_thousandths(const char *text, uint32_t max, uint32_t *value) {
    const size_t length = strspn(text, "0123456789.");
    char *end = NULL;
    const double scaled = strtod(text, &end) * 1000 + 0.5;
    if (length == 0 || text[length] != '\0' || end != text + length || scaled >= (double)max + 1) {
        return false;
    }
    *value = (uint32_t)scaled;
    return true;
}
