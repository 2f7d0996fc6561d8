/* Finds the command in a command line. */
#ifndef CLI_DISPATCH_H
#define CLI_DISPATCH_H

#include "cli/command.h"

struct invocation {
    const struct command *command;
    bool wants_help; /* "help" or "help COMMAND" */
    int count;       /* the words other than the command's name */
    char **words;
};

/* The command is the first word that is neither an option nor an option's value. Where there is
 * none it is the first of `commands`, which ends in NULL. Reorders `words`. */
bool dispatch(const struct command *const *commands, int count, char **words,
              struct invocation *invocation);

/* NULL if none has that name. */
const struct command *find_command(const struct command *const *commands, const char *name);

#endif
