#include "io/phrase.h"

struct phrase phrase_of_list(const char *format, va_list values) {
    struct phrase phrase;
    vsnprintf(phrase.text, sizeof phrase.text, format, values);
    return phrase;
}

struct phrase phrase_of(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const struct phrase phrase = phrase_of_list(format, values);
    va_end(values);
    return phrase;
}
