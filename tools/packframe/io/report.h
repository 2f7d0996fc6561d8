/* Messages on standard error. Control characters and broken UTF-8 in them are escaped, so a name
 * from a file or the command line may be passed as it is. A message is one line. */
#ifndef IO_REPORT_H
#define IO_REPORT_H

#include "io/printable.h"

#include <stdbool.h>
#include <stdio.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

enum exit_status {
    EXIT_DONE = 0,
    EXIT_BAD_INPUT = 1,
    EXIT_BAD_USAGE = 2
};

void report_failure(enum exit_status status, const char *format, ...) PRINTF_LIKE(2);

/* For `return failure(...)`. Macros, so that compilers and analysers see the false. */
#define failure(...) (report_failure(EXIT_BAD_INPUT, __VA_ARGS__), report_false())
#define usage_failure(...) (report_failure(EXIT_BAD_USAGE, __VA_ARGS__), report_false())

static inline bool report_false(void) {
    return false;
}

void warning(const char *format, ...) PRINTF_LIKE(1);

/* Summaries and notices, which --quiet drops. */
void notice(const char *format, ...) PRINTF_LIKE(1);

void report_set_quiet(bool quiet);
bool report_is_quiet(void);

/* EXIT_BAD_USAGE if the first failure was usage_failure, else EXIT_BAD_INPUT. */
enum exit_status report_failure_status(void);

#endif
