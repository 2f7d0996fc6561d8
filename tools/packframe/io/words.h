/* The string functions that standard C lacks. */
#ifndef IO_WORDS_H
#define IO_WORDS_H

#include <stdbool.h>
#include <stddef.h>

bool equal_ignoring_case(const char *a, const char *b);

/* Whether the first `length` characters of `text` are `word`, all of it. */
bool span_equal_ignoring_case(const char *text, size_t length, const char *word);

/* As strstr. */
char *find_ignoring_case(const char *text, const char *part);

/* Cuts the next word off *rest, in place, passing over `separators`; NULL after the last. */
char *next_word(char **rest, const char *separators);

/* As strlen, but `limit` at the most. */
size_t bounded_length(const char *text, size_t limit);

#endif
