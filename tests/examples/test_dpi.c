/* The SystemVerilog benches under Verilator, by the manual's commands: they pass their designs, and
 * fail them once a fault is put in. */
#include "examples/source_tree.h"

#define LVDS_HEADING "LVDS through DPI-C"
#define EDP_HEADING "eDP through DPI-C"

static void prepare(void) {
    require_program("verilator");
    imitate_source_tree();
}

/* Compiling takes far longer than simulating, so nothing is optimised. Verilator's runtime is dated
 * ahead afterwards, which keeps make from compiling it again for each fault. */
static void expect_bench(const char *heading, bool passes) {
    expect_exit(
        passes ? 0 : 1,
        "ulimit -c 0; . \"$SOURCE/tools/scripts/common.sh\"; "
        "MAKEFLAGS='OPT_FAST=-O0 OPT_GLOBAL=-O0' run_recipe docs/test-benches.md '%s' > log; "
        "status=$?; touch -d tomorrow obj_dir/verilated*.o; tail -n 20 log; test $status = 0",
        heading);
}

/* Starts from the examples as they are published. */
static void edit_example(const char *name, const char *edit) {
    run_ok("cp -r \"$SOURCE/docs\" . && sed -i '%s' docs/examples/%s && "
           "! cmp -s {\"$SOURCE\",.}/docs/examples/%s",
           edit, name, name);
}

static void the_lvds_bench(void **state) {
    (void)state;
    prepare();

    /* Nine frames of 19 lines, each 80 clocks on six lanes. */
    expect_bench(LVDS_HEADING, true);
    assert_contains(last_stdout(), "compared 82080 words: 0 wrong\n"
                                   "decoded 108 rows: 0 faults, 0 notes\nPASS\n");

    /* Nothing else compares the C functions with their imports. */
    run_ok("cc -fsyntax-only -Iinclude -I\"$(verilator --getenv VERILATOR_ROOT)/include/vltstd\" "
           "-include obj_dir/Vlvds_bench__Dpi.h docs/examples/dpi/packframe_dpi.c");

    /* A wrong colour breaks no rule, so only the comparison sees it. */
    edit_example("lvds_transmitter.v", "s/{b\\[1:0\\], g/{b[1], b[0] \\&\\& link == 0, g/");
    expect_bench(LVDS_HEADING, false);
    assert_contains(last_stdout(), "wrong word: frame 0, line 5, link 1 lane 1, clock ");
    assert_contains(last_stdout(), "decoded 108 rows: 0 faults");

    /* Link 1 loses HS on one line. */
    edit_example("lvds_transmitter.v",
                 "s/{de, vs, hs,/{de, vs, hs || (link == 1 \\&\\& frame == 2 \\&\\& line == 7),/");
    expect_bench(LVDS_HEADING, false);
    assert_contains(last_stdout(),
                    "wrong word: frame 2, line 7, link 1 lane 2, clock 0: found 30, expected 20\n");
    assert_contains(last_stdout(), "fault: frame 2, line 7");
    assert_contains(last_stdout(), "82080 words: 4 wrong\n");

    edit_example("dpi/lvds_bench.sv", "s/LINKS = 2/LINKS = 1/");
    expect_bench(LVDS_HEADING, true);
    assert_contains(last_stdout(), "compared 82080 words: 0 wrong\n");
}

static void the_edp_bench(void **state) {
    (void)state;
    prepare();
    expect_bench(EDP_HEADING, true);
    assert_contains(last_stdout(), " 0 wrong\ndecoded 336 rows: 0 faults, 0 notes\nPASS\n");

    edit_example("edp_scrambler.v", "s/SKEW = 2 \\* lane/SKEW = lane/");
    expect_bench(EDP_HEADING, false);
    assert_contains(last_stdout(),
                    "wrong word: frame 0, line 0, lane 1, clock 1: found 11C, expected 00\n");
    assert_contains(last_stdout(), ", lane 1: skew: ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_lvds_bench),
        shell_test(the_edp_bench),
    };
    return RUN_TESTS(tests);
}
