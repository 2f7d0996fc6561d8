/* Text as people save it: UTF-8, UTF-16, UTF-32 or an old code page, with or without a byte-order
 * mark, and with any line ending. Parsers see plain ASCII and '\n'. */
#ifndef IO_TEXT_READER_H
#define IO_TEXT_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct text_reader {
    FILE *file;
    uint8_t buffer[16384];
    size_t at, size;
    unsigned unit; /* bytes per character, at the least: 1, 2 or 4 */
    bool big_endian;
    bool after_return;
};

void text_reader_init(struct text_reader *reader, FILE *file);

/* The next character, or EOF. Typographic spaces, dashes and quotes become their ASCII kin, any
 * other character beyond ASCII becomes '?', and a terminal's colour codes are dropped. */
int text_next_general(struct text_reader *reader);

/* The same, with a short cut for the plain ASCII that fills a large capture. */
static inline int text_next(struct text_reader *reader) {
    if (reader->at < reader->size && reader->unit == 1 && !reader->after_return) {
        const uint8_t byte = reader->buffer[reader->at];
        if ((byte >= ' ' && byte <= '~') || byte == '\n') {
            reader->at++;
            return byte;
        }
    }
    return text_next_general(reader);
}

/* Copies the plain ASCII that comes next, up to `room` characters and never a line end. Returns how
 * many, which may be 0 at any time. */
size_t text_take_plain(struct text_reader *reader, char *text, size_t room);

#endif
