/* Without the outside data, a test that needs it is a skip for a user and a failure under CI. */
#include "support/shell.h"

#define WITHOUT_DATA "PACKFRAME_TEST_DATA=\"$PWD/absent\" \"$TEST_BINARY_DIR/tests/lvds_outside\""

static void missing_data_is_a_skip(void **state) {
    (void)state;
    expect_exit(CTEST_SKIP_CODE, "env -u CI " WITHOUT_DATA);
    assert_contains(last_stdout(), "skipped: the outside test data is absent");

    expect_exit(CTEST_SKIP_CODE, "CI=false " WITHOUT_DATA);
}

static void missing_data_fails_under_ci(void **state) {
    (void)state;
    expect_refusal(1, "CI needs the outside test data", "CI=true " WITHOUT_DATA);
    assert_contains(last_stderr(), "/absent/lvds/");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(missing_data_is_a_skip),
        shell_test(missing_data_fails_under_ci),
    };
    return RUN_TESTS(tests);
}
