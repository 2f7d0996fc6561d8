/* A stream as text: a row a clock, a column a lane, as we write it or as a simulator does. */
#ifndef CAPTURE_HEX_READER_H
#define CAPTURE_HEX_READER_H

#include "io/text.h"

#define MAX_COLUMNS 8
#define UNDEFINED_WORD 0xFFFFU

struct hex_row {
    uint16_t words[MAX_COLUMNS];
    unsigned count;
    unsigned bits; /* that its widest word was written with */
};

struct hex_reader {
    struct text_reader text;
    const char *name;
    uint64_t line;
    unsigned columns; /* of the first row; 0 before it */
    int clock_column; /* to pass over, if a title row names one; else -1 */
    bool in_comment;
    bool prefixed; /* words start with 0x, so that is no unknown digit */
};

enum hex_result {
    HEX_ROW,
    HEX_END,
    HEX_FAILED /* and reported */
};

void hex_reader_init(struct hex_reader *reader, FILE *file, const char *name);
enum hex_result hex_next_row(struct hex_reader *reader, struct hex_row *row);

#endif
