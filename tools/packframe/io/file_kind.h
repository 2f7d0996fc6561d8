/* Names a file by its first bytes, to say what was given in place of what was wanted. */
#ifndef IO_FILE_KIND_H
#define IO_FILE_KIND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FILE_KIND_BYTES 48

struct file_kind {
    const char *description; /* "a JPEG picture"; NULL if unknown */
    const char *advice;      /* what to do with it */
};

struct file_kind identify_file(const uint8_t *start, size_t size);

/* Knows only the waveform files of analysers and simulators. */
struct file_kind identify_by_extension(const char *path);

#endif
