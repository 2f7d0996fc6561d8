/* --help. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

/* `commands` ends in NULL. Its first is the default, whose help also lists the others. */
void print_help(const struct command *command, const struct command *const *commands);

#endif
