/* Reading figures out of text without changing it. A line end counts as a space, since forums and
 * mail programs wrap long lines. */
#ifndef DESCRIPTION_NOTATIONS_SCAN_H
#define DESCRIPTION_NOTATIONS_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BLANKS " \t"
#define SPACES " \t\n"

/* Part of a text, with no NUL after it. */
struct slice {
    const char *start;
    size_t length;
};

/* For "%.*s". Cuts the slice short enough for a message. */
#define MAX_SHOWN_LENGTH 63
#define SHOW_SLICE(slice)                                                                          \
    (int)((slice).length < MAX_SHOWN_LENGTH ? (slice).length : MAX_SHOWN_LENGTH), (slice).start

bool slice_is(struct slice slice, const char *word);
bool slice_starts_with(struct slice slice, const char *start);
bool slices_equal(struct slice a, struct slice b);

/* If `pattern` comes next, moves *at past it and stores its numbers in `values`. In a pattern, a
 * space is any number of spaces, letters match in either case, %u is a whole number, %x one in hex
 * with its 0x, and %f a decimal, which is stored times 1000. */
bool scan(const char **at, const char *pattern, uint32_t *values);

/* Takes whole numbers, apart by spaces or commas, and returns how many. Stores the first `wanted`,
 * and goes on to another line only while it has fewer. */
size_t scan_numbers(const char **at, uint32_t *values, size_t wanted);

/* The word after any spaces; empty at the end of the text. */
struct slice take_word(const char **at);

/* The same, passing over comments from '#' to the end of a line. */
struct slice take_uncommented_word(const char **at);

/* The text in double quotes that comes next on this line. Its start is NULL if there is none. */
struct slice take_quoted(const char **at);

/* The last word before `at`, on its line; empty if there is none. */
struct slice word_before(const char *text, const char *at);

/* A letter, a digit or '_'. */
bool is_name_character(char character);

/* Whether no name or number goes on from before `at`. */
bool starts_word(const char *text, const char *at);

const char *end_of_line(const char *at);

/* The start of the next line, or the end of the text. */
const char *following_line(const char *at);

/* Overwrites with spaces from `start` up to `end`, but keeps the line ends. */
void blank_out(char *start, const char *end);

#endif
