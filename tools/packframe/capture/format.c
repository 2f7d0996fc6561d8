#include "capture/format.h"

#include "io/file_kind.h"
#include "io/text.h"

#include <string.h>

#define SAMPLE_SIZE 4096
#define LONE_LINE_SIZE 64 /* text shorter than this need not have a line end */

/* The rest of the magic is line ends, which a transfer as text may have damaged. */
#define PFS_SIGNATURE_SIZE 4

static bool starts_like_pfs(const uint8_t *bytes, size_t size) {
    return memcmp(bytes, PFS_MAGIC, size < PFS_SIGNATURE_SIZE ? size : PFS_SIGNATURE_SIZE) == 0;
}

static bool has_utf16_mark(const uint8_t *bytes, size_t size) {
    return size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0);
}

/* NUL is part of UTF-16, and DOS ends a text with 1A. */
static bool may_be_in_text(uint8_t byte) {
    return byte >= ' ' || byte == '\0' || strchr("\t\n\r\f\x1A", byte) != NULL;
}

static bool looks_like_hex_text(const uint8_t *bytes, size_t size) {
    bool has_digit = false;
    bool has_line_end = false;
    for (size_t i = 0; i < size; i++) {
        if (!may_be_in_text(bytes[i])) {
            return false;
        }
        has_digit |= hex_digit(bytes[i]) >= 0 || bytes[i] == 'x' || bytes[i] == 'X';
        has_line_end |= bytes[i] == '\n' || bytes[i] == '\r';
    }

    if (!has_digit) {
        return false;
    }
    if (has_utf16_mark(bytes, size)) {
        return true;
    }
    return memchr(bytes, '\0', size) == NULL && (has_line_end || size < LONE_LINE_SIZE);
}

bool settle_format(const struct capture *capture, const char *path, enum stream_format *format) {
    uint8_t bytes[SAMPLE_SIZE];
    const size_t size = fread(bytes, 1, sizeof bytes, capture->file);
    rewind(capture->file);
    if (size == 0) {
        return failure("%s is empty", capture->name);
    }

    if (*format != FORMAT_UNKNOWN) {
        return true;
    }
    if (starts_like_pfs(bytes, size)) {
        *format = FORMAT_PFS;
        return true;
    }

    /* Raw words may look like anything, so a name that says raw is believed. */
    const enum stream_format by_name = stream_format_of_path(path);
    const struct file_kind kind = identify_file(bytes, size);
    if (kind.description != NULL && by_name != FORMAT_RAW) {
        return failure("%s is %s, not a stream; %s", capture->name, kind.description, kind.advice);
    }

    if (by_name != FORMAT_UNKNOWN && by_name != FORMAT_VCD) {
        *format = by_name;
    } else if (looks_like_hex_text(bytes, size)) {
        *format = FORMAT_HEX;
    } else {
        *format = FORMAT_RAW;
    }
    return true;
}
