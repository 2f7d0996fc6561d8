/* Runs a command of the tool in a child of the test. It saves loading a shell and the program,
 * which in a long loop over tiny streams is most of the time. */
#ifndef TOOL_FORKED_TOOL_H
#define TOOL_FORKED_TOOL_H

#include "cli/arguments.h"
#include "cli/dispatch.h"
#include "commands/commands.h"
#include "io/staging.h"
#include "support/shell.h"

#include <sys/wait.h>
#include <unistd.h>

#define MAX_TOOL_WORDS 64

/* Spaces part the words, except between single quotes. */
static inline int split_tool_line(char *line, char *words[MAX_TOOL_WORDS]) {
    int count = 0;
    for (line += strspn(line, " "); *line != '\0'; line += strspn(line, " ")) {
        const bool is_quoted = *line == '\'';
        line += is_quoted;
        assert_true(count < MAX_TOOL_WORDS);
        words[count++] = line;

        line += strcspn(line, is_quoted ? "'" : " ");
        if (*line != '\0') {
            *line++ = '\0';
        }
    }
    return count;
}

static inline bool run_tool_words(int count, char **words) {
    const struct command *command = find_command(all_commands, words[0]);
    struct arguments arguments;
    if (command == NULL || !arguments_parse(&arguments, command, count - 1, words + 1)) {
        return false;
    }

    staging_begin();
    return command->run(&arguments) && staging_commit();
}

/* The line opens with the command's name, and must succeed. Returns both of its standard streams in
 * one text, valid until the next call. */
static inline __attribute__((format(printf, 1, 2))) const char *tool_ok(const char *format, ...) {
    char line[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);

    char copy[sizeof line];
    char *words[MAX_TOOL_WORDS];
    const int count = split_tool_line(memcpy(copy, line, sizeof line), words);
    assert_true(count > 0);

    fflush(NULL);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        const bool is_redirected =
            freopen("printed", "w", stdout) != NULL && dup2(STDOUT_FILENO, STDERR_FILENO) >= 0;
        const bool done = is_redirected && run_tool_words(count, words);
        fflush(stdout);
        _exit(done ? EXIT_SUCCESS : EXIT_FAILURE);
    }

    int status = 0;
    assert_true(waitpid(child, &status, 0) == child);

    static char *printed;
    free(printed);
    printed = read_whole_file("printed", NULL);
    if (status != 0) {
        fail_msg("packframe %s\n%.4000s", line, printed);
    }
    return printed;
}

#endif
