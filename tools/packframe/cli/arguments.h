/* A parsed command line. Options are looked up by their long name; the last one given wins. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/command.h"

#include <stdint.h>

struct given_option {
    const struct option_spec *spec;
    const char *value; /* "" for a switch */
};

struct arguments {
    const char **operands;
    size_t operand_count;
    struct given_option *options;
    size_t option_count;
};

/* Checks option names, choices and the number of operands. Free the result either way. */
bool arguments_parse(struct arguments *arguments, const struct command *command, int count,
                     char **words);
void arguments_free(struct arguments *arguments);

/* NULL if the option was not given. */
const char *option_text(const struct arguments *arguments, const char *name);
bool option_given(const struct arguments *arguments, const char *name);

/* The index of the chosen name, or `fallback` if the option was not given. */
unsigned option_choice(const struct arguments *arguments, const char *name, unsigned fallback);

/* A whole number from min to max, in decimal or after 0x. Leaves *value alone if the option was not
 * given. */
bool option_number(const struct arguments *arguments, const char *name, uint32_t min, uint32_t max,
                   uint32_t *value);

/* Whether a word begins with a dash and is not "-" alone. */
bool is_option(const char *word);

/* Whether `word` is an option of the command whose value is the word after it. */
bool option_takes_next_word(const struct command *command, const char *word);

#define CHOICE_LIST_CAPACITY 512

/* Writes "a, b, c". */
void list_choices(choice_namer *choices, char *text, size_t capacity);

#endif
