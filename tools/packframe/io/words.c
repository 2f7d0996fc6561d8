#include "io/words.h"

#include <string.h>
#include <strings.h>

bool equal_ignoring_case(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

bool span_equal_ignoring_case(const char *text, size_t length, const char *word) {
    return strlen(word) == length && strncasecmp(text, word, length) == 0;
}

char *find_ignoring_case(const char *text, const char *part) {
    return strcasestr(text, part);
}

char *next_word(char **rest, const char *separators) {
    char *word = *rest + strspn(*rest, separators);
    *rest = word + strcspn(word, separators);
    if (*word == '\0') {
        return NULL;
    }

    if (**rest != '\0') {
        **rest = '\0';
        (*rest)++;
    }
    return word;
}

size_t bounded_length(const char *text, size_t limit) {
    return strnlen(text, limit);
}
