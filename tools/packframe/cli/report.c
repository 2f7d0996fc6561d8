#include "cli/report.h"

#include <stdarg.h>
#include <stdint.h>

enum {
    MESSAGE_CAPACITY = 8192
};

static bool quiet_requested;
static enum exit_status first_failure = EXIT_DONE;

static bool is_printable(uint32_t code_point) {
    const bool control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    const bool reorders_text = (code_point >= 0x2028 && code_point <= 0x202E) ||
                               (code_point >= 0x2066 && code_point <= 0x2069);
    return !control && !surrogate && !reorders_text && code_point <= 0x10FFFF;
}

size_t printable_character_length(const char *text) {
    static const uint32_t shortest_form[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        return is_printable(bytes[0]) ? 1 : 0;
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return 0;
    }
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t code_point = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    return code_point >= shortest_form[length] && is_printable(code_point) ? length : 0;
}

void print_escaped(FILE *stream, const char *text) {
    while (*text != '\0') {
        const size_t length = printable_character_length(text);
        if (length == 0) {
            fprintf(stream, "\\x%02X", (unsigned char)*text++);
        } else {
            fwrite(text, 1, length, stream);
            text += length;
        }
    }
}

__attribute__((format(printf, 2, 0))) static void
print_message(const char *prefix, const char *format, va_list values) {
    char message[MESSAGE_CAPACITY];
    vsnprintf(message, sizeof message, format, values);
    fputs(prefix, stderr);
    print_escaped(stderr, message);
    fputc('\n', stderr);
}

#define PRINT_MESSAGE(prefix, format)                                                              \
    do {                                                                                           \
        va_list values;                                                                            \
        va_start(values, format);                                                                  \
        print_message(prefix, format, values);                                                     \
        va_end(values);                                                                            \
    } while (0)

void report_failure(enum exit_status status, const char *format, ...) {
    PRINT_MESSAGE("packframe: ", format);
    if (first_failure == EXIT_DONE) {
        first_failure = status;
    }
}

void warning(const char *format, ...) {
    PRINT_MESSAGE("packframe: warning: ", format);
}

void notice(const char *format, ...) {
    if (!quiet_requested) {
        PRINT_MESSAGE("", format);
    }
}

void report_set_quiet(bool quiet) {
    quiet_requested = quiet;
}

bool report_is_quiet(void) {
    return quiet_requested;
}

enum exit_status report_failure_status(void) {
    return first_failure == EXIT_BAD_USAGE ? EXIT_BAD_USAGE : EXIT_BAD_INPUT;
}
