/* --lane-order and --invert on eDP, and the kinds of LVDS that are refused by name. */
#include "support/streams.h"
#include "support/verdicts.h"

#define LINK SMALL_MODELINE " --lanes 4 --link-rate rbr "
#define PACK "packframe --pattern ramp --frames 1 " LINK
#define BOARD "--lane-order 1,2,3,0 --invert lane0,3 "

static void the_columns_are_the_connectors_lanes(void **state) {
    (void)state;
    run_ok(PACK "-o plain.hex && " PACK BOARD "-o board.hex");
    assert_contains(last_stderr(), "options  --lane-order 1,2,3,0 --invert lane0,lane3");
    run_ok("head -300 plain.hex | while read -r a b c d; do "
           "printf '%%03X %%s %%s %%03X\\n' $((0x$b ^ 1023)) $c $d $((0x$a ^ 1023)); done | "
           "cmp - <(head -300 board.hex)");

    /* The straight order is no option at all. */
    run_ok(PACK "-o plain.pfs && " PACK "--lane-order 0,1,2,3 -o - | cmp - plain.pfs");
}

static void every_reader_undoes_the_wiring(void **state) {
    (void)state;
    run_ok(PACK "-o plain.pfs && packframe decode plain.pfs -o plain.png");
    run_ok(PACK BOARD "-o board.pfs && packframe check board.pfs --against ramp --strict");
    assert_contains(last_stderr(), "order    1,2,3,0");
    run_ok("test $(od -An -tu4 -j8 -N4 board.pfs) = 2");

    run_ok(PACK BOARD "-o board.raw && packframe decode board.raw " BOARD "-o - | cmp - plain.png");
    run_ok(PACK BOARD "--word-bits 40 -o words.hex && packframe check words.hex " BOARD);
    run_ok(PACK "--invert 1 -o bare.hex && packframe check bare.hex --invert 1 --against ramp");
    run_ok(PACK BOARD
           "--lines 0-7 -o board.vcd && packframe check board.vcd --against ramp " BOARD);
}

static void diagnosis_names_the_options(void **state) {
    (void)state;
    run_ok(PACK BOARD "-o board.hex && " PACK "-o plain.hex");
    expect_exit(1, "packframe check board.hex --against ramp");
    assert_contains(last_stdout(), "give --invert lane0,lane3");
    assert_contains(last_stdout(), "give --lane-order 1,2,3,0");

    /* What is stated rightly is no mistake, and what is stated wrongly is one. */
    expect_exit(1, "packframe check board.hex --against ramp --lane-order 1,2,3,0 --invert 0");
    assert_contains(last_stdout(), "cause: lane 3 is inverted");
    assert_lacks(last_stdout(), "--lane-order");

    expect_exit(1, "packframe check plain.hex --against ramp --lane-order 1,0,2,3 --invert 2");
    assert_contains(last_stdout(), "needs no --invert");
    assert_contains(last_stdout(), "give --lane-order 0,1,2,3");
}

static void info_and_the_exports_tell_of_it(void **state) {
    (void)state;
    run_ok("packframe info --json " SMALL_MODELINE " " BOARD);
    assert_json("link.lane_order", "\"1,2,3,0\"");
    assert_json("link.invert", "\"lane0,lane3\"");
    assert_json("link.lanes_assumed", "false");

    run_ok("packframe info --export c " LINK BOARD "| tee c.txt");
    assert_contains(last_stdout(), ".edp_inverted = 0x9,");
    assert_contains(last_stdout(), ".edp_lane_order = PF_EDP_LANE_ORDER(1,2,3,0),");
    run_ok("packframe info --timing c.txt");
    assert_contains(last_stderr(), "give --invert and --lane-order");

    run_ok("packframe info --export dts " LINK BOARD);
    assert_contains(last_stderr(), "cannot express --lane-order 1,2,3,0 --invert lane0,lane3");
}

static void invert_goes_with_the_link_that_is_stated(void **state) {
    (void)state;
    run_ok("packframe info --json --panel g156han02 --invert 1");
    assert_json("link.kind", "\"edp\"");

    /* With none stated, LVDS is the guess at any clock. */
    run_ok("packframe info --json " SMALL_MODELINE " --clock 300 --invert 1");
    assert_json("link.kind", "\"lvds-dual\"");
    assert_json("link.kind_assumed", "true");
}

static void bad_options_get_their_reason(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {LINK "--lane-order 3,2,1", "not a list of 1, 2 or 4 lanes"},
        {LINK "--lane-order 3,2,1,0,4", "not a list of 1, 2 or 4 lanes"},
        {LINK "--lane-order 1,0,", "not a list of 1, 2 or 4 lanes"},
        {LINK "--lane-order 1,2,3,4", "has no lane 4"},
        {LINK "--lane-order 0,1,1,2", "names lane 1 twice"},
        {LINK "--lane-order 1,0", "names 2 lanes, and the link has 4"},
        {SMALL_LVDS " --lane-order 1,0", "--lane-order is for eDP"},
        {LINK "--invert 4", "not a list of eDP lanes"},
        {LINK "--invert 0,clock", "eDP has no clock lane"},
        {LINK "--invert 0 --stage scrambled", "needs --stage 10b"},
        {SMALL_EDP " --invert 1,2", "names lane2, and the link has 2 lanes"},
        {SMALL_MODELINE " --link edp --invert 1", "names lane1, and the link has 1 lane"},

        {SMALL_MODELINE " --mapping vesa-30", "30-bit LVDS is not supported"},
        {SMALL_MODELINE " --mapping JEIDA30", "30-bit LVDS is not supported"},
        {SMALL_MODELINE " --link lvds-quad", "four-link LVDS is not supported"},
        {SMALL_MODELINE " --mapping vesa-24 --bpc 10", "30-bit LVDS is not supported"},
        {"--panel b140rtn01 --bpc 10", "30-bit LVDS is not supported"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(2, cases[i][1], "packframe info %s", cases[i][0]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_columns_are_the_connectors_lanes),
        shell_test(every_reader_undoes_the_wiring),
        shell_test(diagnosis_names_the_options),
        shell_test(info_and_the_exports_tell_of_it),
        shell_test(invert_goes_with_the_link_that_is_stated),
        shell_test(bad_options_get_their_reason),
    };
    return RUN_TESTS(tests);
}
