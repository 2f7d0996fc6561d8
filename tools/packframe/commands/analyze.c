#include "cli/report.h"
#include "commands/commands.h"

static bool run(const struct arguments *arguments) {
    (void)arguments;
    return failure("analyze is not written yet");
}

static const struct option_group *const groups[] = {NULL};

const struct command analyze_command = {"analyze", "", "not written yet", "", 0, groups, run};
