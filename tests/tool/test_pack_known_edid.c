/* The built-in panels' real EDIDs bring pack's warning about depth, as their names do. */
#include "support/shell.h"

static void a_panel_known_by_its_edid_takes_six_bits(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"panels/b116xw03.edid", "--mapping vesa-24", "b116xw03 is a 6-bit panel"},
        {"panels/b140rtn01.edid", "--mapping jeida-24", "b140rtn01 is a 6-bit panel"},
        {"panels/g156han02.edid", "--bpc 8", "its own FRC may show them"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok("packframe -q --pattern bars --edid '%s' %s --lines 0 -o out.vcd",
               outside_data(cases[i][0]), cases[i][1]);
        assert_contains(last_stderr(), cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_panel_known_by_its_edid_takes_six_bits),
    };
    return RUN_TESTS(tests);
}
