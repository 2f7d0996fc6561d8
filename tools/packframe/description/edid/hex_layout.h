/* How a hex dump is laid out, as its first lines show. Later lines are read the same way. */
#ifndef DESCRIPTION_EDID_HEX_LAYOUT_H
#define DESCRIPTION_EDID_HEX_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>

#define NO_OFFSET ((size_t)-1)

/* A title may open with a word or two that look like hex. A line of data has more bytes. */
#define LEAST_LINE_BYTES 4

struct hex_header {
    const char *line;    /* or where in it the search began */
    size_t prefix_words; /* from there to the header */
    const char *data;
    bool swapped; /* hexdump and od print little-endian words */
};

struct hex_layout {
    size_t prefix_words; /* of the later lines: an offset, or a log's time stamp */
    size_t line_bytes;   /* in the first line */
    bool fixed_width;    /* take no more from any line, as a text column may look like hex */
    bool has_text_column;

    const char *first_offset; /* the last word before the header, or NULL */
    bool numbered;            /* the prefixes end in offsets */
};

/* Looks for the EDID's fixed header from `line` to that line's end. */
bool find_hex_header(const char *line, struct hex_header *header);

struct hex_layout learn_hex_layout(const struct hex_header *header);

/* How many bytes precede this line, by its offset; or NO_OFFSET. */
size_t bytes_before_line(const struct hex_layout *layout, const char *line, int radix);

#endif
