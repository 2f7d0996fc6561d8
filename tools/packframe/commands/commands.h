/* The commands, one file each. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "cli/command.h"

extern const struct command pack_command;
extern const struct command panels_command;
extern const struct command info_command;
extern const struct command decode_command;
extern const struct command check_command;
extern const struct command analyze_command;
extern const struct command table_command;

/* Ends in NULL. The first runs when no command is named. */
extern const struct command *const all_commands[];

#endif
