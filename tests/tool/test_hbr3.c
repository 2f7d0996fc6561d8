/* 8.1 Gb/s in the tool: chosen last, written, measured and read back. */
#include "support/streams.h"
#include "support/verdicts.h"

/* Four lanes carry 17.28 Gb/s at HBR2 and 25.92 at HBR3. */
#define UHD "packframe info --modeline '594 3840 4016 4104 4400 2160 2168 2178 2250' --link edp "
#define TINY "--modeline '600 96 104 112 160 4 5 6 7' --bpc 8 "

static void hbr3_is_guessed_only_when_nothing_slower_fits(void **state) {
    (void)state;
    run_ok(UHD "--json --bpc 8 --clock 720");
    assert_json_number("link.rate_mbps", PF_EDP_HBR2);

    run_ok(UHD "--json --bpc 8 --clock 721");
    assert_json_number("link.rate_mbps", PF_EDP_HBR3);
    assert_json_number("link.lanes", 4);
    assert_json_number("link.available_kbps", 25920000);
    assert_json("link.rate_assumed", "true");
    assert_contains(last_stderr(), "4 lanes at 8.10 Gb/s (HBR3) is assumed");

    run_ok(UHD "--json --lanes 2");
    assert_json_number("link.rate_mbps", PF_EDP_HBR3);

    run_ok(UHD "--json --link-rate 8.1");
    assert_json_number("link.lanes", 2);
    assert_json("link.rate_assumed", "false");

    expect_refusal(1, "would do is 4 lanes at 8.10 Gb/s (HBR3)",
                   UHD "--bpc 8 --clock 721 --link-rate hbr2");
}

static void a_mode_beyond_hbr3_is_said_to_need_compression(void **state) {
    (void)state;
    expect_refusal(1, "need 28.800 Gb/s and the link carries 25.920", UHD "--bpc 8 --clock 1200");
    assert_contains(last_stderr(), "needs compression (DSC), which is not supported");
    assert_contains(last_stderr(), "With --bpc 6 it needs 21.600 Gb/s, and fits 4 lanes at 8.10");

    expect_refusal(1, "Nor does it fit with --bpc 6, which needs 27.000 Gb/s",
                   UHD "--bpc 8 --clock 1500");
    expect_refusal(1, "(25.920 Gb/s) would do: the mode needs compression",
                   UHD "--clock 16000 --lanes 1 --link-rate rbr");

    /* Compression is no cure for a line with no blanking. */
    expect_exit(1, "packframe info --link edp --modeline '1430 3840 3840 3841 3841 4 5 6 7'");
    assert_lacks(last_stderr(), "DSC");
}

static void check_measures_the_rate(void **state) {
    (void)state;
    static const char *const forms[] = {"", "--wires-only"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        run_ok("packframe --pattern ramp " TINY "--link-rate hbr3 --lines 0-13 %s -o w.vcd",
               forms[i]);
        run_ok("packframe check w.vcd --link-rate hbr3 --clock 600 --against ramp");
        assert_lacks(last_stdout(), "not checked");

        expect_exit(1, "packframe check w.vcd --link-rate hbr2");
        assert_contains(last_stdout(), "the link rate is 8.10 Gb/s; --link-rate gives 5.40");
    }

    run_ok("packframe --pattern ramp " TINY "--link-rate hbr3 --frames 2 -o s.hex");
    run_ok("packframe check s.hex --clock 600");
    assert_contains(last_stderr(), "it holds if the link rate is 8.10 Gb/s");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(hbr3_is_guessed_only_when_nothing_slower_fits),
        shell_test(a_mode_beyond_hbr3_is_said_to_need_compression),
        shell_test(check_measures_the_rate),
    };
    return RUN_TESTS(tests);
}
