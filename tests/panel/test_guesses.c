/* What the tool chooses when a description does not say, and how it owns up to it. */
#include "support/verdicts.h"

#include <packframe/packframe.h>

#define FULL_HD "--modeline '148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync'"
#define FRAME "packframe --pattern ramp --frames 1 --format raw -o - "

/* Byte 20 of an EDID 1.4: digital, the depth in bits 6:4 and the interface in bits 3:0. */
enum {
    UNKNOWN_BITS = 0x80,
    SIX_BITS = 0x90,
    EIGHT_BITS = 0xA0,
    TEN_BITS = 0xB0,
    TWELVE_BITS = 0xC0,
    DISPLAYPORT = 0x05
};

/* 1920x1080 at 148.5 MHz, which at 18 bpp needs 2.673 Gb/s: more than two lanes of RBR carry. */
static void write_edid(uint8_t video_input) {
    static const uint8_t head[] = {0,    0xFF, 0xFF, 0xFF, 0xFF, 0xFF,
                                   0xFF, 0,    0x6B, 0x5A, 0x34, 0x12};
    static const uint8_t timing[] = {0x02, 0x3A, 0x80, 0x18, 0x71, 0x38, 0x2D, 0x40, 88,
                                     44,   0x45, 0,    0,    0,    0,    0,    0,    0x1E};

    uint8_t edid[PF_EDID_BLOCK_SIZE] = {[18] = 1, [19] = 4, [20] = video_input};
    memcpy(edid, head, sizeof head);
    memcpy(edid + 54, timing, sizeof timing);
    for (size_t i = 0; i < PF_EDID_BLOCK_SIZE - 1; i++) {
        edid[PF_EDID_BLOCK_SIZE - 1] -= edid[i];
    }
    write_whole_file("edid", edid, sizeof edid);
}

static void expect_link(const char *options, unsigned lanes, unsigned rate_mbps) {
    run_ok("packframe info --json %s", options);
    assert_json_number("link.lanes", lanes);
    assert_json_number("link.rate_mbps", rate_mbps);
}

static void an_edid_gets_hbr2_only_if_nothing_slower_fits(void **state) {
    (void)state;
    write_edid(SIX_BITS | DISPLAYPORT);
    expect_link("--edid edid", 2, PF_EDP_HBR);
    expect_link("--edid edid --clock 60", 1, PF_EDP_RBR);
    expect_link("--edid edid --clock 100", 1, PF_EDP_HBR);
    expect_link("--edid edid --clock 130", 2, PF_EDP_RBR);
    expect_link("--edid edid --clock 280", 4, PF_EDP_RBR);
    expect_link("--edid edid --clock 400", 4, PF_EDP_HBR);
    expect_link("--edid edid --clock 500", 4, PF_EDP_HBR2);

    expect_link("--edid edid --lanes 1", 1, PF_EDP_HBR2);
    expect_link("--edid edid --link-rate hbr2", 1, PF_EDP_HBR2);
    expect_refusal(1, "would do is 2 lanes at 2.70",
                   "packframe info --edid edid --lanes 1 --link-rate hbr");
}

static void a_bare_timing_gets_the_librarys_choice(void **state) {
    (void)state;
    expect_link(FULL_HD " --link edp", 1, PF_EDP_HBR2);
}

static void expect_guesses(const char *options, bool kind, bool lanes, bool rate) {
    run_ok("packframe info --json %s", options);
    assert_json("link.kind_assumed", kind ? "true" : "false");
    assert_json("link.lanes_assumed", lanes ? "true" : "false");
    assert_json("link.rate_assumed", rate ? "true" : "false");
    assert_json("link.assumed", kind || lanes || rate ? "true" : "false");

    assert_int_equal(strstr(last_stderr(), "--link\n") != NULL, kind);
    assert_int_equal(strstr(last_stderr(), "--lanes") != NULL, lanes);
    assert_int_equal(strstr(last_stderr(), "--link-rate") != NULL, rate);
}

static void each_guess_is_marked_and_warned_of(void **state) {
    (void)state;
    write_edid(SIX_BITS | DISPLAYPORT);
    expect_guesses("--edid edid", false, true, true);
    expect_guesses("--edid edid --lanes 2", false, false, true);
    expect_guesses("--edid edid --link-rate hbr", false, true, false);
    expect_guesses("--edid edid --lanes 2 --link-rate hbr", false, false, false);
    expect_guesses("--panel g156han02", false, false, false);
    expect_guesses(FULL_HD " --clock 300", true, true, true);

    run_ok("packframe info " FULL_HD " --clock 300");
    assert_contains(last_stdout(), "(link, lanes, rate and depth unknown: assumed)");
    run_ok(FRAME "-q --edid edid > /dev/null");
    assert_contains(last_stderr(), "2 lanes at 2.70 Gb/s (HBR) is assumed");
}

static void a_deeper_panel_gets_six_bits_and_a_warning(void **state) {
    (void)state;
    write_edid(EIGHT_BITS | DISPLAYPORT);
    run_ok("packframe info --edid edid --json");
    assert_json("link.bpc", "6");
    assert_json("link.panel_bpc", "8");
    assert_contains(last_stderr(),
                    "takes 8 bits per colour, and 6 are sent, dithered; give --bpc panel");

    run_ok(FRAME "-q --edid edid --bpc 8 > expected");
    run_ok(FRAME "-q --edid edid --bpc panel | cmp - expected");
    assert_lacks(last_stderr(), "bits per colour");

    run_ok("packframe info --edid edid --bpc 6");
    assert_lacks(last_stderr(), "bits per colour");
    run_ok("packframe check expected --format raw --edid edid --link edp --lanes 2 --bpc panel");
}

static void a_ten_bit_panel_can_have_all_ten(void **state) {
    (void)state;
    write_edid(TEN_BITS | DISPLAYPORT);
    run_ok("packframe info --edid edid --bpc 8");
    assert_lacks(last_stderr(), "bits per colour");
    run_ok("packframe info --edid edid");
    assert_contains(last_stderr(), "give --bpc panel to send 10");

    run_ok("packframe info --edid edid --bpc panel --json");
    assert_json("link.bpc", "10");
    assert_lacks(last_stderr(), "bits per colour");
    run_ok("packframe info --edid edid --bpc 10 --export c");
    assert_contains(last_stdout(), ".edp_bpc = 10,");
    run_ok("packframe info --edid edid --bpc 10 --export edid | packframe info --edid - --json");
    assert_json("link.panel_bpc", "10");

    write_edid(TWELVE_BITS | DISPLAYPORT);
    run_ok("packframe info --edid edid --bpc panel --json");
    assert_json("link.bpc", "10");
    assert_contains(last_stderr(), "takes 12 bits per colour, and 10 are the most");

    write_edid(EIGHT_BITS | DISPLAYPORT);
    run_ok("packframe info --edid edid --bpc 10");
    assert_contains(last_stderr(), "is an 8-bit panel, and --bpc 10 sends more");
}

static void bpc_panel_does_not_make_an_lvds_panel_edp(void **state) {
    (void)state;
    write_edid(EIGHT_BITS);
    run_ok("packframe info --edid edid");
    assert_contains(last_stderr(), "takes 8 bits per colour");

    run_ok("packframe info --edid edid --bpc panel --json");
    assert_json("link.kind", "\"lvds-dual\"");
    assert_json("link.mapping", "\"vesa-24\"");
    assert_json("link.mapping_assumed", "true");
    assert_contains(last_stderr(), "vesa-24 is assumed");

    run_ok("packframe info --edid edid --bpc panel --mapping jeida-24 --json");
    assert_json("link.mapping", "\"jeida-24\"");
    expect_refusal(2, "asks for 8 bits",
                   "packframe info --edid edid --bpc panel --mapping jeida-18");

    run_ok("packframe info --panel b116xw03 --bpc panel --json");
    assert_json("link.mapping", "\"jeida-18\"");

    write_edid(TEN_BITS);
    expect_refusal(1, "30-bit LVDS", "packframe info --edid edid --bpc panel --link lvds-dual");

    /* Only eDP carries ten bits, so that is the better guess. */
    expect_guesses("--edid edid --bpc panel", true, true, true);
    assert_json("link.bpc", "10");
}

static void an_unknown_depth_is_a_guess(void **state) {
    (void)state;
    write_edid(UNKNOWN_BITS | DISPLAYPORT);
    run_ok("packframe info --edid edid --json");
    assert_json("link.bpc_assumed", "true");
    assert_json("link.panel_bpc", "null");
    assert_contains(last_stderr(), "depth is unknown, so 6 bits per colour are assumed");

    run_ok("packframe info --edid edid --link lvds-dual");
    assert_contains(last_stderr(), "depth is unknown, so jeida-18 is assumed");

    run_ok("packframe info --edid edid --bpc 8 --json");
    assert_json("link.bpc_assumed", "false");
    assert_lacks(last_stderr(), "depth");
    expect_refusal(1, "nothing here states the panel's depth",
                   "packframe info --edid edid --bpc panel");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(an_edid_gets_hbr2_only_if_nothing_slower_fits),
        shell_test(a_bare_timing_gets_the_librarys_choice),
        shell_test(each_guess_is_marked_and_warned_of),
        shell_test(a_deeper_panel_gets_six_bits_and_a_warning),
        shell_test(a_ten_bit_panel_can_have_all_ten),
        shell_test(bpc_panel_does_not_make_an_lvds_panel_edp),
        shell_test(an_unknown_depth_is_a_guess),
    };
    return RUN_TESTS(tests);
}
