/* The lines and words of a hex dump. */
#ifndef DESCRIPTION_DUMP_WORDS_H
#define DESCRIPTION_DUMP_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A run of letters and digits, less the 0x, x, h or u that mark it as hex. */
struct dump_word {
    const char *digits;
    size_t length; /* 0 if it is not bytes in hex */
};

/* Moves *cursor past the next word of its line. False if the line has no more. */
bool take_dump_word(const char **cursor, struct dump_word *word);

/* Stops at the end of the line. */
const char *skip_dump_words(const char *line, size_t count);

/* A lone digit is one byte, as in 0x0. */
static inline size_t dump_word_size(const struct dump_word *word) {
    return (word->length + 1) / 2;
}

/* Counted from the left. */
uint8_t dump_word_byte(const struct dump_word *word, size_t index);

/* These give the text's NUL after the last line. */
const char *line_after(const char *text);
const char *filled_line_after(const char *text);

/* Overwrites C's comments and "# ..." with spaces. */
void blank_comments(char *text);

#endif
