#include "support/shell.h"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[4096];
static char *captured_stdout;
static char *captured_stderr;

/* The captures sit beside the working folder, so that tests can list it and find only their own. */
static char *read_capture(const char *name) {
    char path[sizeof scratch + 16];
    snprintf(path, sizeof path, "%s/%s", scratch, name);
    return read_whole_file(path, NULL);
}

static int run_bash(const char *command) {
    assert_ok(setenv("TEST_COMMAND", command, 1));
    const int result =
        system("PATH=\"$TEST_BINARY_DIR:$PATH\" bash -o pipefail -c \"$TEST_COMMAND\""
               " </dev/null >\"$TEST_SCRATCH/stdout\" 2>\"$TEST_SCRATCH/stderr\"");
    free(captured_stdout);
    free(captured_stderr);
    captured_stdout = read_capture("stdout");
    captured_stderr = read_capture("stderr");
    return WIFEXITED(result) ? WEXITSTATUS(result) : -1;
}

int enter_scratch(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    if (temporary == NULL || temporary[0] == '\0') {
        temporary = "/tmp";
    }
    snprintf(scratch, sizeof scratch, "%s/packframe-test-XXXXXX", temporary);
    assert_non_null(mkdtemp(scratch));
    assert_ok(chdir(scratch));
    assert_ok(mkdir("work", 0700));
    assert_ok(chdir("work"));

    assert_ok(setenv("TEST_SCRATCH", scratch, 1));
    assert_ok(setenv("TEST_BINARY_DIR", BINARY_DIR, 1));
    assert_ok(setenv("SOURCE", SOURCE_DIR, 1));

    /* A sanitizer's default status of 1 would pass for a clean refusal. */
    assert_ok(setenv("ASAN_OPTIONS", "exitcode=99", 1));
    assert_ok(setenv("UBSAN_OPTIONS", "exitcode=99", 1));
    return 0;
}

int leave_scratch(void **state) {
    (void)state;
    assert_ok(chdir("/"));
    return system("rm -rf \"$TEST_SCRATCH\"");
}

void expect_exit(int status, const char *format, ...) {
    char command[16384];
    va_list values;
    va_start(values, format);
    vsnprintf(command, sizeof command, format, values);
    va_end(values);
    const int actual = run_bash(command);
    if (actual != status) {
        fprintf(stderr, "$ %s\n%.2000s%.4000s", command, captured_stdout, captured_stderr);
        fail_msg("exit status %d, expected %d", actual, status);
    }
}

const char *last_stdout(void) {
    return captured_stdout;
}

const char *last_stderr(void) {
    return captured_stderr;
}

bool text_contains(const char *text, const char *part) {
    if (strstr(text, part) == NULL) {
        fprintf(stderr, "expected \"%s\" in:\n%.4000s\n", part, text);
        return false;
    }
    return true;
}

void require_program(const char *name) {
    char text[256];
    snprintf(text, sizeof text, "command -v %s", name);
    if (run_bash(text) != 0) {
        snprintf(text, sizeof text, "%s is not installed", name);
        skip_because(text);
    }
}
