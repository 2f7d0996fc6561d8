/* A command and its options, as data: parsing, --help, the man page and shell completion all come
 * from these tables. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>

struct arguments;

/* The name of choice 0, 1, 2...; NULL past the last. */
typedef const char *choice_namer(unsigned index);

struct option_spec {
    const char *name;      /* without the dashes; NULL ends a list */
    const char *value;     /* "FILE", "N"...; NULL for a switch */
    const char *help;      /* one phrase; help lists the choices by itself */
    choice_namer *choices; /* or NULL */
    char letter;           /* the short form, or 0 */
};

struct option_group {
    const char *title;
    const struct option_spec *options;
};

struct command {
    const char *name;
    const char *operands; /* for the usage line: "IN [-o OUT]" */
    const char *summary;  /* one phrase */
    const char *examples; /* lines, each ending in a newline */
    size_t max_operands;
    const struct option_group *const *groups;       /* ends in NULL */
    bool (*run)(const struct arguments *arguments); /* false once it has reported a failure */
};

/* Every command takes these: --help and --quiet. */
extern const struct option_group general_options;

#endif
