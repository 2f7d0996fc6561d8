/* The manual's commands work as written. Each page's `sh` blocks run in turn in one folder, which
 * starts with docs/ in it and in.png. Blocks marked `bash` build or install, and
 * .ci/run and tests/examples have those. */
#include "support/shell.h"

#include <glob.h>

static void run_page(const char *path) {
    run_ok("rm -rf page && mkdir page && cd page && ln -s \"$SOURCE/docs\" docs && cp "
           "docs/examples/sample.png in.png && "
           "sed -n '/^```sh$/,/^```$/{/^```/!p}' '%s' > ../commands && bash -eo pipefail "
           "../commands > /dev/null",
           path);
}

static void the_readmes_commands_run(void **state) {
    (void)state;
    run_ok("grep -c '^```sh$' \"$SOURCE/README.md\"");
    run_page(SOURCE_DIR "/README.md");
    /* The first command ends in this line; its build is the one under test. */
    run_ok(
        "mkdir build && ln -s \"$(command -v packframe)\" build && ln -s \"$SOURCE/docs\" docs && "
        "grep -q '^tools/scripts/demo.sh' \"$SOURCE/README.md\" && "
        "tail -n 1 \"$SOURCE/tools/scripts/demo.sh\" | bash && packframe check build/sample.pfs");
}

static void the_manuals_commands_run(void **state) {
    (void)state;
    require_program("iverilog");
    require_program("sigrok-cli");
    glob_t pages;
    assert_ok(glob(SOURCE_DIR "/docs/*.md", 0, NULL, &pages));
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        run_page(pages.gl_pathv[i]);
    }
    globfree(&pages);
}

static void the_c_examples_run(void **state) {
    (void)state;
    run_ok("cmp <(\"$TEST_BINARY_DIR/tests/example_first\") <(packframe --pattern flat:128 --panel "
           "b140rtn01 --frames 1 --format raw -o -)");
    run_ok("\"$TEST_BINARY_DIR/tests/example_ping_pong\"");
    assert_string_equal(last_stdout(), "b116xw03 35FF2DE4 no error\nb140xtt01 FBB1A7B8 no error\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_readmes_commands_run),
        shell_test(the_manuals_commands_run),
        shell_test(the_c_examples_run),
    };
    return RUN_TESTS(tests);
}
