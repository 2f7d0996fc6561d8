#include "io/text.h"

#include "io/input.h"
#include "io/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* `bytes` has room for one more than the limit, which shows whether the file goes past it. */
static bool read_to_limit(FILE *file, const char *name, uint8_t *bytes, size_t *size) {
    if (bytes == NULL) {
        return failure("out of memory");
    }

    *size = fread(bytes, 1, MAX_TEXT_BYTES + 1, file);
    if (ferror(file)) {
        return failure("cannot read %s: %s", name, strerror(errno));
    }
    if (*size > MAX_TEXT_BYTES) {
        return failure("%s is larger than the limit of 1 MiB", name);
    }
    return true;
}

uint8_t *read_small_file(const char *path, size_t *size) {
    FILE *file = input_open(path);
    if (file == NULL) {
        return NULL;
    }

    uint8_t *bytes = malloc(MAX_TEXT_BYTES + 1);
    const bool read = read_to_limit(file, input_name(path), bytes, size);
    input_close(file);
    if (!read) {
        free(bytes);
        return NULL;
    }
    return bytes;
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
    uint8_t *bytes = read_small_file(path, &size);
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
