/* The lines and words of a hex dump. */
#ifndef DESCRIPTION_DUMP_WORDS_H
#define DESCRIPTION_DUMP_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A run of letters and digits, less the 0x, x, h or u that mark it as hex. */
struct dump_word {
    const char *digits;
    size_t length;  /* 0 if it is not bytes in hex */
    size_t leading; /* the hex digits that open it, even so */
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

/* How many of the characters "." and "?" come in a row before the line's next word, at the most.
 * They stand for bytes that were left out, or for the unprintable ones in a text column. */
size_t dots_before_word(const char *text);

/* Whether the line has "...", "??", "xx" or the like, as people write for what they leave out. */
bool marks_omission(const char *line);

/* Overwrites C's comments and "# ..." with spaces. */
void blank_comments(char *text);

#endif
