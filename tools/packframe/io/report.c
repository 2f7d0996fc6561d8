#include "io/report.h"

#include <stdarg.h>

enum {
    MESSAGE_CAPACITY = 8192
};

static bool quiet_requested;
static enum exit_status first_failure = EXIT_DONE;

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
