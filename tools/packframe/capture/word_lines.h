/* Text as lines of words, without comments (#, // and C's) and without $readmemh's @addresses. */
#ifndef CAPTURE_WORD_LINES_H
#define CAPTURE_WORD_LINES_H

#include "io/text.h"

#define MAX_LINE_LENGTH 1024
#define MAX_LINE_WORDS 32

struct word_line {
    char text[MAX_LINE_LENGTH + 1]; /* the words, each with its NUL */
    const char *words[MAX_LINE_WORDS];
    size_t lengths[MAX_LINE_WORDS];
    size_t count;
    bool too_long; /* for one of the two limits, so the words are incomplete */
    bool last;     /* the text ended in it, with no line end */
};

struct line_reader {
    struct text_reader text;
    uint64_t number; /* of the line last read, from 1 */
    bool in_block_comment;
};

void line_reader_init(struct line_reader *reader, FILE *file);
void read_word_line(struct line_reader *reader, struct word_line *line);

#endif
