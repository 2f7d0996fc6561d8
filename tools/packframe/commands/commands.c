#include "commands/commands.h"

const struct command *const all_commands[] = {
    &pack_command,  &panels_command,  &info_command,  &decode_command,
    &check_command, &analyze_command, &table_command, NULL,
};
