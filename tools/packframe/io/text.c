#include "io/text.h"

#include "io/input.h"
#include "io/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define MIB ((size_t)1 << 20)

/* Grows *bytes as it reads, since a pipe or a file of /sys does not tell its size. */
static bool read_to_limit(FILE *file, const char *name, unsigned limit_mib, uint8_t **bytes,
                          size_t *size) {
    *size = 0;
    for (unsigned mib = 1; mib <= limit_mib; mib++) {
        /* One byte more shows whether the file goes on. */
        const size_t room = mib * MIB + 1;
        uint8_t *grown = realloc(*bytes, room);
        if (grown == NULL) {
            return failure("out of memory");
        }
        *bytes = grown;

        *size += fread(grown + *size, 1, room - *size, file);
        if (ferror(file)) {
            return failure("cannot read %s: %s", name, strerror(errno));
        }
        if (*size < room) {
            return true;
        }
    }
    return failure("%s is larger than the limit of %u MiB", name, limit_mib);
}

uint8_t *read_file_up_to(const char *path, unsigned limit_mib, size_t *size) {
    FILE *file = input_open(path);
    if (file == NULL) {
        return NULL;
    }

    uint8_t *bytes = NULL;
    const bool read = read_to_limit(file, input_name(path), limit_mib, &bytes, size);
    input_close(file);
    if (!read) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

bool is_text(const void *bytes, size_t size) {
    FILE *file = fmemopen((void *)bytes, size, "rb");
    if (file == NULL) {
        return false;
    }

    struct text_reader reader;
    text_reader_init(&reader, file);
    int character = text_next(&reader);
    while (character != EOF && character != '\0') {
        character = text_next(&reader);
    }
    fclose(file);
    return character == EOF;
}

static bool convert(FILE *file, const char *name, char *text) {
    if (file == NULL || text == NULL) {
        return failure("out of memory");
    }

    struct text_reader reader;
    text_reader_init(&reader, file);
    for (int character = text_next(&reader); character != EOF; character = text_next(&reader)) {
        if (character == '\0') {
            return failure("%s is not a text file: it has a NUL byte", name);
        }
        *text++ = (char)character;
    }
    return true;
}

char *text_from_bytes(const char *name, const void *bytes, size_t size) {
    if (size == 0) {
        failure("%s is empty", name);
        return NULL;
    }

    FILE *file = fmemopen((void *)bytes, size, "rb");
    char *text = calloc(size + 1, 1); /* no character grows */
    const bool converted = convert(file, name, text);
    input_close(file);
    if (!converted) {
        free(text);
        return NULL;
    }
    return text;
}

char *read_text_file(const char *path) {
    size_t size = 0;
    uint8_t *bytes = read_file_up_to(path, 1, &size);
    if (bytes == NULL) {
        return NULL;
    }

    char *text = text_from_bytes(input_name(path), bytes, size);
    free(bytes);
    return text;
}

char *next_line(char **rest) {
    if (*rest == NULL || **rest == '\0') {
        return NULL;
    }
    return strsep(rest, "\n");
}
