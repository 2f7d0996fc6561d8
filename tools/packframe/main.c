#include "cli/arguments.h"
#include "cli/dispatch.h"
#include "cli/help.h"
#include "commands/commands.h"
#include "io/process.h"
#include "io/report.h"
#include "io/staging.h"

#include <packframe/base.h>

#include <string.h>

/* A command that fails replaces no file, however many it had finished. */
static bool run_command(const struct command *command, const struct arguments *arguments) {
    if (option_given(arguments, "help")) {
        print_help(command, all_commands);
        return true;
    }
    report_set_quiet(option_given(arguments, "quiet"));

    staging_begin();
    if (!command->run(arguments)) {
        staging_discard();
        return false;
    }
    return staging_commit();
}

static bool run(int count, char **words) {
    if (count <= 0) {
        return usage_failure("nothing to do; try packframe in.png --panel b140rtn01, or --help");
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("packframe %s\n", pf_version());
        return true;
    }

    struct invocation invocation;
    if (!dispatch(all_commands, count, words, &invocation)) {
        return false;
    }
    if (invocation.wants_help) {
        print_help(invocation.command, all_commands);
        return true;
    }

    struct arguments arguments;
    bool done = arguments_parse(&arguments, invocation.command, invocation.count, invocation.words);
    if (done) {
        done = run_command(invocation.command, &arguments);
    }
    arguments_free(&arguments);
    return done;
}

int main(int argc, char **argv) {
    process_begin();

    const bool done = run(argc - 1, argv + 1);
    const bool printed = finish_standard_output();
    return (int)(done && printed ? EXIT_DONE : report_failure_status());
}
