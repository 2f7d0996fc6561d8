/* Text as lines, and a line as its words or its CSV fields. */
#ifndef CAPTURE_TEXT_LINES_H
#define CAPTURE_TEXT_LINES_H

#include "capture/table.h"
#include "io/text_reader.h"

#define MAX_TEXT_LINE ((size_t)1 << 20)

struct span {
    const char *text;
    size_t length;
};

struct lines {
    struct text_reader reader;
    const char *name;
    bool in_block_comment;

    /* The line last read. */
    uint64_t number; /* from 1 */
    bool is_last;    /* the text ended in it, with no line end */
    size_t length;
    char text[MAX_TEXT_LINE + 1];

    /* Its parts, once it is split. They point into `text`. */
    struct span parts[TABLE_MAX_COLUMNS];
    size_t part_count;
};

/* Goes to the start of the file. */
void start_lines(struct lines *lines, FILE *file, const char *name);

/* Goes back, so that the line with that number is read next. */
bool go_to_line(struct lines *lines, uint64_t number);

/* After the last line, it gives empty ones. Refuses a line that is too long without reading on. */
bool read_line(struct lines *lines);

/* Leaves out comments (#, // and C's) and $readmemh's @addresses. These two refuse a line with too
 * many parts. */
bool split_into_words(struct lines *lines);

/* Leaves out the spaces and quotes around a field, and empty fields at the end. */
bool split_into_fields(struct lines *lines, char delimiter);

/* The first comma, semicolon or tab in the line; a comma if it has none. */
char delimiter_of_line(const struct lines *lines);

/* These ignore case. The second also passes over spaces and quotes at the line's start. */
bool span_is(struct span span, const char *word);
bool text_starts_with(const char *text, const char *start);

/* Reports that line `number` of a file is too long. Returns false. */
bool refuse_long_line(const char *name, uint64_t number);

#endif
