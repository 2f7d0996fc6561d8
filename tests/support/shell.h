/* Runs the tool as a user would: shell commands in an empty folder, with `packframe` on PATH and
 * the source tree in $SOURCE. */
#ifndef SUPPORT_SHELL_H
#define SUPPORT_SHELL_H

#include "support/testing.h"

/* A test that gets a fresh working folder, removed afterwards. */
#define shell_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

/* Runs a bash command with pipefail; fails the test, showing its output, on another status. */
void expect_exit(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));
#define run_ok(...) expect_exit(0, __VA_ARGS__)

/* The command must exit with that status and say `message` on standard error. */
#define expect_refusal(status, message, ...)                                                       \
    do {                                                                                           \
        expect_exit(status, __VA_ARGS__);                                                          \
        assert_contains(last_stderr(), message);                                                   \
    } while (0)

/* What the last command printed, valid until the next. */
const char *last_stdout(void);
const char *last_stderr(void);

#define assert_contains(text, part) assert_true(text_contains(text, part))
bool text_contains(const char *text, const char *part);

/* Skips the test if the program is not installed. */
void require_program(const char *name);

#endif
