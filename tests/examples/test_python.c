/* Runs the Python example's tests, python_*.py, and the manual's lines that use it. */
#include "examples/source_tree.h"

/* Sets $PYTHON. Debian's numpy is for Debian's Python, which need not come first on PATH. */
static void prepare(void) {
    imitate_source_tree();
    run_ok("for python in /usr/bin/python3 python3; do "
           "if $python -c 'import numpy'; then printf %%s $python; break; fi; done");
    if (last_stdout()[0] == '\0') {
        skip_because("no python3 with numpy is installed");
    }

    assert_ok(setenv("PYTHON", last_stdout(), 1));
    assert_ok(setenv("PYTHONPATH", "docs/examples/python:" SOURCE_DIR "/tests/examples", 1));
    assert_ok(setenv("PYTHONDONTWRITEBYTECODE", "1", 1));
    assert_ok(unsetenv("PACKFRAME_LIBRARY"));
}

static void run_unit_tests(const char *module) {
    prepare();
    run_ok("$PYTHON -m unittest %s", module);
    assert_null(strstr(last_stderr(), "Ran 0 tests"));
}

static void its_structs_are_the_headers(void **state) {
    (void)state;
    run_unit_tests("python_layout");
}

static void it_packs(void **state) {
    (void)state;
    run_unit_tests("python_packing");
}

static void it_decodes(void **state) {
    (void)state;
    run_unit_tests("python_decoding");
}

static void the_manuals_example_runs_with_a_named_library(void **state) {
    (void)state;
    prepare();
    run_ok("rm build && sed -n '/^## Python/,/^```$/p' docs/test-benches.md | "
           "sed '1,/^```python$/d; $d' | "
           "PACKFRAME_LIBRARY=\"$TEST_BINARY_DIR/libpackframe.so\" $PYTHON -");
    assert_string_equal(last_stdout(), "1576 (768, 1366, 3)\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(its_structs_are_the_headers),
        shell_test(it_packs),
        shell_test(it_decodes),
        shell_test(the_manuals_example_runs_with_a_named_library),
    };
    return RUN_TESTS(tests);
}
