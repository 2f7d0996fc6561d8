/* A stream as text: one row per clock and one column per lane, from us or from a simulator. */
#ifndef CAPTURE_HEX_READER_H
#define CAPTURE_HEX_READER_H

#include "capture/word_lines.h"

#define MAX_COLUMNS 8
#define UNDEFINED_WORD 0xFFFFU

struct hex_row {
    uint16_t words[MAX_COLUMNS];
    unsigned count;
    unsigned bits; /* that its widest word was written with */
};

struct hex_reader {
    struct line_reader lines;
    const char *name;
    unsigned columns; /* of the first row; 0 before it */
    int clock_column; /* to pass over, if a title row names one; else -1 */
    bool prefixed;    /* words start with 0x, so that is no unknown digit */
};

enum hex_result {
    HEX_ROW,
    HEX_END,
    HEX_FAILED /* and reported */
};

void hex_reader_init(struct hex_reader *reader, FILE *file, const char *name);
enum hex_result hex_next_row(struct hex_reader *reader, struct hex_row *row);

#endif
