/* Text as people save it: UTF-8, UTF-16, UTF-32 or an old code page, with or without a byte-order
 * mark, and with any line ending. Parsers see plain ASCII and '\n'. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define MAX_TEXT_BYTES ((size_t)1 << 20)

struct text_reader {
    FILE *file;
    uint8_t buffer[16384];
    size_t at, size;
    unsigned unit; /* bytes a character, at the least: 1, 2 or 4 */
    bool big_endian;
    bool after_return;
};

void text_reader_init(struct text_reader *reader, FILE *file);

/* The next character, or EOF. Typographic spaces, dashes and quotes become their ASCII kin, any
 * other character beyond ASCII becomes '?', and a terminal's colour codes are dropped. */
int text_next_general(struct text_reader *reader);

static inline int text_next(struct text_reader *reader) {
    if (reader->at < reader->size && reader->unit == 1 && !reader->after_return) {
        const uint8_t byte = reader->buffer[reader->at];
        if ((byte >= ' ' && byte < 0x7F) || byte == '\n') {
            reader->at++;
            return byte;
        }
    }
    return text_next_general(reader);
}

/* These return memory to free, or NULL once a failure is reported. */
uint8_t *read_small_file(const char *path, size_t *size);
char *text_from_bytes(const char *name, const void *bytes, size_t size);
char *read_text_file(const char *path);

/* Cuts the next line off *rest, in place; NULL after the last. */
char *next_line(char **rest);

/* So many digits always fit 32 bits. */
#define MAX_DECIMAL_DIGITS 9

/* Reads a whole number of 1 to `max_digits` digits, and moves *text past it. */
bool take_decimal(const char **text, size_t max_digits, uint32_t *value);

/* A decimal such as "107.8", times 1000 and rounded. False if it is none, or above `max`. */
bool parse_thousandths(const char *text, uint32_t max, uint32_t *value);

/* -1 if it is none. */
static inline int hex_digit(int character) {
    const int lower = character | 0x20;
    return character >= '0' && character <= '9' ? character - '0'
           : lower >= 'a' && lower <= 'f'       ? lower - 'a' + 10
                                                : -1;
}

#endif
