/* pack's link options: the names of pairs, the preamble, and a link too deep for its panel. */
#include "support/shell.h"
#include "support/streams.h"

#define ONE_LINE "--pattern bars --lines 5 --format vcd -o -"

/* A waveform is compared, since only it shows the clock lanes. */
static void invert_takes_each_name_of_a_pair(void **state) {
    (void)state;
    static const char *const same[][2] = {
        {"1.2", "link1_lane2"},
        {"1.2", "link 1 lane 2"},
        {"2", "lane2"},
        {"2", "Lane 2"},
        {"0.2", "link0_lane2"},
        {"clk", "link0_clock"},
        {"CLK", "clock"},
        {"1.clk", "link 1 clock"},
        {"0,1.1,1.clk", "lane0, link 1 lane 1, link1_clock"},
    };
    run_ok("packframe " SMALL_LVDS " " ONE_LINE " > plain");
    for (size_t i = 0; i < COUNT(same); i++) {
        run_ok("packframe " SMALL_LVDS " " ONE_LINE " --invert '%s' > short", same[i][0]);
        run_ok("packframe " SMALL_LVDS " " ONE_LINE " --invert '%s' | cmp - short", same[i][1]);
        expect_exit(1, "cmp plain short");
    }
}

static void each_wire_of_the_waveform_is_inverted_by_its_own_name(void **state) {
    (void)state;
    run_ok("packframe " SMALL_LVDS " " ONE_LINE " --wires-only > plain");

    /* Prints each name, and then the wires whose changes differ. */
    run_ok(
        "for name in $(awk '/^.var/ {print $5}' plain); do echo $name $(packframe " SMALL_LVDS
        " " ONE_LINE " --wires-only --invert $name | paste -d ' ' - plain | awk "
        "'/^.var/ {names[$4] = $5} /^[01]/ && $1 != $2 {print names[substr($1, 2)]}' | sort -u); "
        "done | awk 'NF == 2 && $1 == $2' | wc -l");
    assert_string_equal(last_stdout(), "8\n");
}

static void invert_refuses_what_is_no_pair_of_the_link(void **state) {
    (void)state;
    static const char *const lists[] = {" ",     "lane",   "lane3",  "lane22",      "link2_lane0",
                                        "link1", "link12", "2.0",    "1.",          "1,",
                                        ",1",    "1 2",    "de",     "link0_r",     "clks",
                                        "4",     "-1",     "link_1", "symbol_clock"};
    for (size_t i = 0; i < COUNT(lists); i++) {
        expect_refusal(2, "links 0 to 1 and lanes 0 to 2 or clock",
                       "packframe " SMALL_LVDS " " ONE_LINE " --invert='%s'", lists[i]);
    }
    expect_refusal(2, "links 0 to 0 and lanes 0 to 3",
                   "packframe " SMALL_24 " " ONE_LINE " --invert link1_lane0");
}

static void idle_periods_shorten_the_preamble(void **state) {
    (void)state;
    static const unsigned counts[] = {0, 1, 5, 6};
    for (size_t i = 0; i < COUNT(counts); i++) {
        const unsigned idle_symbols = 8192 * counts[i];
        run_ok("for format in hex pfs; do packframe --pattern bars " SMALL_EDP
               " --frames 2 --training --idle-periods %u -o $format.$format || exit; done",
               counts[i]);

        /* TPS1, TPS2, idle, and two frames of 19 lines of 864 symbols. */
        run_ok("test $(wc -l < hex.hex) = %u", 1000 + 1000 + idle_symbols + 2 * 19 * 864);
        run_ok("test $(od -An -tu4 --endian=little -j120 -N4 pfs.pfs) = %u", idle_symbols);
        run_ok("packframe check hex.hex");
        assert_contains(last_stdout(), "2 whole frames");
        run_ok("packframe check pfs.pfs");
        assert_contains(last_stdout(), "2 whole frames");
    }

    run_ok("pack() { packframe --pattern bars " SMALL_EDP " --frames 1 --training -o - $*; }; "
           "pack > default && pack --idle-periods 5 | cmp - default");
}

static void an_option_out_of_place_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {SMALL_EDP " --idle-periods 1", "needs --training"},
        {SMALL_EDP " --training --idle-periods 524288", "from 0 to 524287"},
        {SMALL_LVDS " --training --idle-periods 1", "is for eDP"},
        {SMALL_LVDS " --wires-only -o out.hex", "is for --format vcd"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(2, cases[i][1], "packframe --pattern bars %s", cases[i][0]);
    }
}

static void pack_quietly(const char *options) {
    run_ok("packframe -q --pattern bars --lines 0 -o out.vcd %s", options);
}

static void eight_bits_for_a_six_bit_panel_get_a_warning(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"--panel b116xw03 --mapping vesa-24", "a ramp repeats four times"},
        {"--panel b140rtn01 --mapping jeida-24", "show the top six bits, with no dither"},
        {"--panel b140xtt01 --bpc 8", "6-bit panel, and --bpc 8 sends more"},
        {"--panel g156han02 --bpc 8", "its own FRC may show them"},
        {"--edid \"$SOURCE/docs/examples/edid.txt\" --link edp --bpc 8", "6-bit panel"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        pack_quietly(cases[i][0]);
        assert_contains(last_stderr(), cases[i][1]);
    }
}

static void a_depth_that_suits_or_is_unknown_gets_none(void **state) {
    (void)state;
    static const char *const cases[] = {"--panel b116xw03", "--panel g156han02 --bpc 6", SMALL_24,
                                        SMALL_EDP " --bpc 8"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        pack_quietly(cases[i]);
        assert_string_equal(last_stderr(), "");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(invert_takes_each_name_of_a_pair),
        shell_test(each_wire_of_the_waveform_is_inverted_by_its_own_name),
        shell_test(invert_refuses_what_is_no_pair_of_the_link),
        shell_test(idle_periods_shorten_the_preamble),
        shell_test(an_option_out_of_place_is_refused),
        shell_test(eight_bits_for_a_six_bit_panel_get_a_warning),
        shell_test(a_depth_that_suits_or_is_unknown_gets_none),
    };
    return RUN_TESTS(tests);
}
