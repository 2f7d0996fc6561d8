/* --training-pattern and --test-pattern, in pack, check and decode. */
#include "support/streams.h"
#include "support/verdicts.h"

#define LINK "--lanes 2 --link-rate hbr3 "
#define OWN_BITS "80-bit:0123456789abcdef5AC3"

static void tps3_and_tps4_go_ahead_of_video(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"tps3", "17C 283 17C 283 2AA", "TPS1 (D10.2) and TPS3"},
        {"tps4", "0BC 17C 283 0BC 235", "TPS1 (D10.2) and TPS4"}, /* D31.7 is the first key byte */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok("for f in hex pfs; do packframe --pattern ramp " SMALL_EDP " --frames 1 "
               "--training-pattern %s --idle-periods %zu -o s.$f || exit; done",
               cases[i][0], i);
        assert_contains(last_stderr(), cases[i][2]);
        run_ok("sed -n 1001,1005p s.hex | cut -c1-3 | xargs");
        assert_contains(last_stdout(), cases[i][1]);

        run_ok("test $(od -An -tu4 -j8 -N4 s.pfs) = 2 && packframe check s.pfs --strict");
        run_ok("packframe check s.hex --strict --align --against ramp");
        assert_contains(last_stderr(), cases[i][2]);
    }

    run_ok("pack() { packframe --pattern ramp " SMALL_EDP " --frames 1 -o - $*; }; "
           "cmp <(pack --training) <(pack --training-pattern tps2)");
    run_ok("packframe --test-pattern tps4 " LINK "--assr");
    assert_contains(last_stderr(), "seed under ASSR is unknown");
}

static void a_test_pattern_needs_no_picture_and_no_panel(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"d10.2", "2AA 0B9 2AA 0B9 2AA 2AA"},
        {"prbs7", "304 304 050 050"},
        {"80-bit", "3E0 3E0 3E0 3E0 3E0 3E0"},
        {OWN_BITS, "301 301 148 148 274 274"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok("packframe --test-pattern %s --symbols 3 " LINK "--format hex -o - | xargs",
               cases[i][0]);
        assert_contains(last_stdout(), cases[i][1]);
        assert_int_equal(strlen(last_stdout()), 6 * 4);
    }

    run_ok("packframe --test-pattern 80-bit --symbols 8 --word-bits 32 " LINK "--format hex -o -");
    assert_string_equal(last_stdout(), "3E0F83E0 3E0F83E0\n0F83E0F8 0F83E0F8\n0000F83E 0000F83E\n");

    run_ok("packframe --test-pattern prbs7 --panel g156han02 && test -s prbs7.pfs");
    assert_contains(last_stderr(), "10033 symbol times");
    run_ok("packframe --test-pattern tps2");
    assert_contains(last_stderr(), "so 1 is assumed");
}

static void check_names_a_pattern_and_passes_it_only_if_stated(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"d10.2", "D10.2"},
        {"tps3", "TPS3"},
        {"tps4", "TPS4"},
        {"prbs7", "PRBS7"},
        {OWN_BITS, "the 80-bit pattern 0123456789ABCDEF5AC3"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *name = cases[i][0];
        run_ok("for f in hex pfs vcd; do packframe --test-pattern %s --symbols 700 " LINK
               "-o p.$f || exit; done",
               name);
        run_ok("packframe check p.pfs");
        assert_contains(last_stdout(), cases[i][1]);
        run_ok("packframe check p.vcd --test-pattern %s --link-rate hbr3", name);

        expect_exit(1, "packframe check p.hex");
        assert_contains(last_stdout(), "the capture holds only");
        assert_contains(last_stdout(), cases[i][1]);
        assert_contains(last_stderr(), "with 1 fault");
        expect_refusal(1, cases[i][1], "packframe decode p.hex");

        expect_exit(1, "sed '400s/^.../155/' p.hex | packframe check - --test-pattern %s", name);
        assert_contains(last_stdout(), "pattern");
    }

    run_ok("packframe check p.hex --json --test-pattern " OWN_BITS);
    assert_json("stream.patterns", "[\"80-bit\"]");
    expect_exit(1, "packframe check p.hex --test-pattern 80-bit");
    assert_contains(last_stdout(), "not the 80-bit pattern E0830F3EF8E0830F3EF8");
    expect_exit(1, "packframe check p.hex --test-pattern prbs7");
    expect_exit(1, "packframe check p.pfs --against ramp");
    expect_exit(1, "packframe --pattern ramp " SMALL_EDP " --frames 1 --training -o - | "
                   "packframe check - --test-pattern tps2");
}

static void what_makes_no_sense_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"--test-pattern prbs9", "is not one of d10.2"},
        {"--test-pattern prbs7:00", "is not one of d10.2"},
        {"--test-pattern 80-bit:123", "20 hex digits"},
        {"--test-pattern prbs7 --stage scrambled", "needs --stage 10b"},
        {"--test-pattern tps2 in.png", "leave out 'in.png'"},
        {"--test-pattern tps2 --training", "leave out --training"},
        {"--test-pattern tps2 --frames 2", "leave out --frames"},
        {"--test-pattern tps2 --symbols 0", "--symbols"},
        {"--test-pattern tps2 --panel b140rtn01", "--test-pattern is for eDP"},
        {"--pattern ramp " SMALL_EDP " --symbols 5", "needs --test-pattern"},
        {"--pattern ramp " SMALL_LVDS " --training-pattern tps3", "--training-pattern is for eDP"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(2, cases[i][1], "packframe %s -o out.raw", cases[i][0]);
    }
    run_ok("test ! -e out.raw");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(tps3_and_tps4_go_ahead_of_video),
        shell_test(a_test_pattern_needs_no_picture_and_no_panel),
        shell_test(check_names_a_pattern_and_passes_it_only_if_stated),
        shell_test(what_makes_no_sense_is_refused),
    };
    return RUN_TESTS(tests);
}
