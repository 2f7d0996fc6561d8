/* An output that appears whole or not at all. A regular file is built aside and renamed into place;
 * standard output, /dev/fd/N, a FIFO or a device is written as it is. */
#ifndef IO_OUTPUT_H
#define IO_OUTPUT_H

#include "io/report.h"

#include <stdint.h>

enum output_kind {
    OUTPUT_TEXT,
    OUTPUT_BINARY /* refused on a terminal */
};

struct output {
    const char *name;
    int descriptor;
    struct temporary *temporary; /* NULL if written in place */
    char *buffer;
    size_t used;
    uint64_t size;
    bool failed;      /* and reported */
    bool reader_left; /* a pipe closed, which is no failure */
};

/* "-" is standard output. */
bool output_open(struct output *output, const char *path, enum output_kind kind);

/* After a failure these do nothing, so a writer need only ask output_is_open now and then. */
void output_write(struct output *output, const void *bytes, size_t size);
void output_printf(struct output *output, const char *format, ...) PRINTF_LIKE(2);
bool output_is_open(const struct output *output);

/* Whether what is written is gone at once, and cannot be taken back. */
bool output_is_in_place(const struct output *output);

/* Hands the file to io/staging.h if `keep` and nothing failed, and says whether that was so. */
bool output_close(struct output *output, bool keep);

#endif
