/* The characters that the stages of reading source agree on. */
#ifndef DESCRIPTION_TREE_CHARACTERS_H
#define DESCRIPTION_TREE_CHARACTERS_H

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

/* Put on a line of their own, where the text does not go on from the line before. */
#define PIECE_BREAK '\f' /* between hunks or code blocks */
#define FILE_BREAK '\v'  /* between a patch's files */
#define BREAKS "\f\v"

#define BLANKS " \t"
#define SPACES " \t\n"

static inline bool is_one_of(char character, const char *set) {
    return character != '\0' && strchr(set, character) != NULL;
}

static inline bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static inline const char *after_blanks(const char *text) {
    return text + strspn(text, BLANKS);
}

static inline bool is_word_character(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

/* Of the identifier or number at `text`. */
static inline size_t word_length(const char *text) {
    size_t length = 0;
    while (is_word_character(text[length])) {
        length++;
    }
    return length;
}

/* Of the name of a node or property at `text`. */
static inline size_t name_length(const char *text) {
    size_t length = 0;
    while (is_word_character(text[length]) || is_one_of(text[length], ",.+*#?@-")) {
        length++;
    }
    return length;
}

static inline bool span_is(const char *text, size_t length, const char *word) {
    return length == strlen(word) && memcmp(text, word, length) == 0;
}

/* Of the string that opens at `text`, with both quotes. 0 if the line does not close it. */
static inline size_t quoted_length(const char *text) {
    size_t length = 1;
    for (; text[length] != '"'; length++) {
        if (text[length] == '\\') {
            length++;
        }
        if (text[length] == '\0' || text[length] == '\n') {
            return 0;
        }
    }
    return length + 1;
}

#endif
