/* Serial captures that were made elsewhere. */
#include "support/shell.h"

static void sigrok_exports_match_their_picture(void **state) {
    (void)state;
    static const char *const files[] = {"serial.csv", "serial.vcd"};
    for (size_t i = 0; i < COUNT(files); i++) {
        run_ok("cd '%s' && packframe check %s --against picture-a.png 2>&1",
               outside_data("captures"), files[i]);
        assert_contains(last_stdout(), "took channel 3 for the clock lane");
        assert_contains(last_stdout(), "250.0 Mb/s, at 2.00 samples per bit");
        assert_contains(last_stdout(), "in 2 whole frames, and the pixels match");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(sigrok_exports_match_their_picture),
    };
    return RUN_TESTS(tests);
}
