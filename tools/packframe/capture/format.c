#include "capture/format.h"

#include "capture/text/text_table.h"
#include "io/file_kind.h"
#include "io/path.h"
#include "io/text.h"
#include "stream/format.h"

#include <string.h>

#define SAMPLE_SIZE 4096
#define LONE_LINE_SIZE 64 /* text shorter than this need not have a line end */

/* The rest of the magic is line ends, which a transfer as text may have damaged. */
#define PFS_SIGNATURE_SIZE 4

static const struct {
    const char *name;
    const struct dialect *dialect;
} formats[CAPTURE_UNKNOWN + 1] = {
    [CAPTURE_PFS] = {"pfs", NULL},
    [CAPTURE_RAW] = {"raw", NULL},
    [CAPTURE_HEX] = {"hex", &plain_dialect},
    [CAPTURE_VCD] = {"vcd", NULL},
    [CAPTURE_ILA] = {"ila", &vivado_dialect},
    [CAPTURE_SIGNALTAP] = {"signaltap", &signaltap_dialect},
    [CAPTURE_SIGROK] = {"sigrok", &sigrok_dialect},
    [CAPTURE_CSV] = {"csv", NULL},
};

const char *capture_format_name(unsigned index) {
    return formats[index].name;
}

const struct dialect *dialect_of_format(enum capture_format format) {
    return formats[format].dialect;
}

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

/* Passes over empty lines and sigrok's META line, which both a VCD and a CSV may start with. */
static bool is_vcd(const char *text) {
    text += strspn(text, " \t\n");
    while (text_starts_with(text, "META ")) {
        text += strcspn(text, "\n");
        text += strspn(text, " \t\n");
    }

    static const char *const keywords[] = {"$date",  "$version", "$timescale",     "$comment",
                                           "$scope", "$var",     "$enddefinitions"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        if (text_starts_with(text, keywords[i])) {
            return true;
        }
    }
    return false;
}

/* CAPTURE_UNKNOWN if no program's header is among the first lines. */
static enum capture_format format_of_header(FILE *file) {
    struct text_reader reader;
    text_reader_init(&reader, file);

    char text[SAMPLE_SIZE + 1] = "";
    for (size_t length = 0; length < SAMPLE_SIZE; length++) {
        const int character = text_next(&reader);
        text[length] = (char)(character != EOF ? character : '\0');
    }
    rewind(file);
    if (is_vcd(text)) {
        return CAPTURE_VCD;
    }

    char *rest = text;
    for (const char *line = next_line(&rest); line != NULL; line = next_line(&rest)) {
        for (enum capture_format format = CAPTURE_ILA; format <= CAPTURE_SIGROK; format++) {
            if (dialect_of_format(format)->recognises(line)) {
                return format;
            }
        }
    }
    return CAPTURE_UNKNOWN;
}

/* A long first line has no line end among the first bytes. */
static bool is_all_numbers(const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (hex_digit(bytes[i]) < 0 && bytes[i] != ',' && bytes[i] != ' ') {
            return false;
        }
    }
    return true;
}

bool is_text_table(enum capture_format format, const uint8_t *bytes, size_t size) {
    if (format != CAPTURE_UNKNOWN) {
        return format == CAPTURE_CSV || dialect_of_format(format) != NULL;
    }

    /* A VCD has keywords with $, and lines of any length. */
    const size_t sample_size = size < SAMPLE_SIZE ? size : SAMPLE_SIZE;
    if (memchr(bytes, '$', sample_size) != NULL) {
        return false;
    }
    return looks_like_hex_text(bytes, sample_size) || is_all_numbers(bytes, sample_size);
}

static enum capture_format format_without_header(const char *path, const uint8_t *bytes,
                                                 size_t size) {
    const enum stream_format by_name = stream_format_of_path(path);
    if (by_name == FORMAT_PFS) {
        return CAPTURE_PFS;
    }
    if (by_name == FORMAT_HEX || path_has_extension(path, "csv") ||
        looks_like_hex_text(bytes, size)) {
        return CAPTURE_HEX;
    }
    return CAPTURE_RAW;
}

static bool find_format(const struct capture *capture, const char *path, const uint8_t *bytes,
                        size_t size, enum capture_format *format) {
    if (starts_like_pfs(bytes, size)) {
        *format = CAPTURE_PFS;
        return true;
    }

    /* Raw words may look like anything, so a name that says raw is believed. */
    if (stream_format_of_path(path) == FORMAT_RAW) {
        *format = CAPTURE_RAW;
        return true;
    }

    *format = format_of_header(capture->file);
    if (*format != CAPTURE_UNKNOWN) {
        return true;
    }

    *format = format_without_header(path, bytes, size);
    struct file_kind kind = identify_by_extension(path);
    if (kind.description == NULL) {
        kind = identify_file(bytes, size);
    }
    if (kind.description != NULL) {
        return failure("%s is %s, not a stream; %s", capture->name, kind.description, kind.advice);
    }
    return true;
}

bool settle_format(const struct capture *capture, const char *path, enum capture_format *format) {
    uint8_t bytes[SAMPLE_SIZE];
    const size_t size = fread(bytes, 1, sizeof bytes, capture->file);
    rewind(capture->file);
    if (size == 0) {
        return failure("%s is empty", capture->name);
    }

    if (*format == CAPTURE_CSV) {
        const enum capture_format shown = format_of_header(capture->file);
        *format = dialect_of_format(shown) != NULL ? shown : CAPTURE_HEX;
    }
    if (*format != CAPTURE_UNKNOWN) {
        return true;
    }
    return find_format(capture, path, bytes, size, format);
}
