/* A short text that is passed and returned by value, so that nobody has to free it. */
#ifndef IO_PHRASE_H
#define IO_PHRASE_H

#include "io/report.h"

#include <stdarg.h>

struct phrase {
    char text[160];
};

/* As printf. Text that does not fit is cut off. */
struct phrase phrase_of(const char *format, ...) PRINTF_LIKE(1);
struct phrase phrase_of_list(const char *format, va_list values)
    __attribute__((format(printf, 1, 0)));

/* The "s" of a plural, or "". */
static inline const char *plural_s(unsigned long long count) {
    return count == 1 ? "" : "s";
}

#endif
