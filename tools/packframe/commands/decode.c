#include "cli/report.h"
#include "commands/commands.h"

static bool run(const struct arguments *arguments) {
    (void)arguments;
    return failure("decode is not written yet");
}

static const struct option_group *const groups[] = {NULL};

const struct command decode_command = {"decode", "", "not written yet", "", 0, groups, run};
