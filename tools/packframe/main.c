#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/report.h"
#include "commands/commands.h"

#include <packframe/base.h>

#include <errno.h>
#include <string.h>

static const struct command *find_command(const char *name) {
    for (size_t i = 0; all_commands[i] != NULL; i++) {
        if (strcmp(all_commands[i]->name, name) == 0) {
            return all_commands[i];
        }
    }
    return NULL;
}

static bool run_command(const struct command *command, int count, char **words) {
    struct arguments arguments;
    bool ok = arguments_parse(&arguments, command, count, words);
    if (ok && option_given(&arguments, "help")) {
        print_help(command, all_commands);
    } else if (ok) {
        report_set_quiet(option_given(&arguments, "quiet"));
        ok = command->run(&arguments);
    }
    arguments_free(&arguments);
    return ok;
}

static bool run(int count, char **words) {
    if (count <= 0) {
        return usage_failure("nothing to do; try packframe in.png --panel b140rtn01, or --help");
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("packframe %s\n", pf_version());
        return true;
    }
    const struct command *named = find_command(words[0]);
    return named != NULL ? run_command(named, count - 1, words + 1)
                         : run_command(all_commands[0], count, words);
}

static bool flush_standard_output(void) {
    if ((fflush(stdout) == 0 && !ferror(stdout)) || errno == EPIPE) {
        return true;
    }
    return failure("cannot write to standard output: %s", strerror(errno));
}

int main(int argc, char **argv) {
    const bool ok = run(argc - 1, argv + 1) && flush_standard_output();
    return (int)(ok ? EXIT_DONE : report_failure_status());
}
