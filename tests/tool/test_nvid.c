/* --nvid. Mvid is the whole number nearest to Nvid x pixel clock / symbol clock, in 24 bits. */
#include "support/shell.h"
#include "support/streams.h"

/* HBR's symbol clock is 270 MHz, so these have the ratios 50/270 and 400/270. */
#define SLOW SMALL_EDP
#define FAST SMALL_MODELINE " --clock 400 --lanes 4 --link-rate hbr"

#define PACK "packframe --pattern ramp --frames 2 -o out.pfs "

static void expect_ratio(const char *options, const char *ratio) {
    run_ok(PACK "%s && packframe check out.pfs", options);
    assert_contains(last_stderr(), ratio);
}

static void an_mvid_of_0_is_refused(void **state) {
    (void)state;
    expect_refusal(1, "Nvid 1 gives Mvid 0 for 50.000 MHz on 2 lanes at 2.70 Gb/s",
                   PACK SLOW " --nvid 1");
    expect_refusal(1, "give --nvid from 3 to 16777215", PACK SLOW " --nvid 2 --synchronous");
    expect_refusal(1, "Nvid 2 gives Mvid 0", "packframe info " SLOW " --nvid 2 --export c");
    run_ok("test ! -e out.pfs");

    expect_ratio(SLOW " --nvid 3", "Mvid/Nvid 1/3,");
}

static void the_default_nvid_is_refused_too_at_a_clock_that_slow(void **state) {
    (void)state;
    expect_refusal(1, "Nvid 32768 gives Mvid 0 for 0.004 MHz",
                   "packframe info --modeline '0.004 2 4 8 12 2 3 4 5' --lanes 1 --link-rate hbr");
}

static void an_mvid_beyond_24_bits_is_refused(void **state) {
    (void)state;
    expect_refusal(1, "Nvid 11324621 gives Mvid 16777216", PACK FAST " --nvid 11324621");
    assert_contains(last_stderr(), "give --nvid from 1 to 11324620");

    expect_ratio(FAST " --nvid 11324620", "Mvid/Nvid 16777215/11324620,");
}

static void nvid_itself_has_1_to_24_bits(void **state) {
    (void)state;
    expect_refusal(2, "from 1 to 16777215", PACK SLOW " --nvid 0");
    expect_refusal(2, "from 1 to 16777215", PACK SLOW " --nvid 0x1000000");
}

static void only_an_unusual_asynchronous_nvid_gets_a_warning(void **state) {
    (void)state;
    run_ok(PACK SLOW " -q --nvid 32767");
    assert_contains(last_stderr(), "warning: Nvid is 32767, but a panel expects 32768");

    static const char *const usual[] = {"", "--nvid 32768", "--nvid 0x8000", "--synchronous",
                                        "--synchronous --nvid 2700"};
    for (size_t i = 0; i < COUNT(usual); i++) {
        run_ok(PACK SLOW " -q --bpc 6 %s", usual[i]);
        assert_string_equal(last_stderr(), "");
    }
}

static void nvid_may_be_in_hex(void **state) {
    (void)state;
    expect_ratio(SLOW " --nvid 0x8000", "Mvid/Nvid 6068/32768,");
    expect_ratio(SLOW " --synchronous --nvid 0x1B", "Mvid/Nvid 5/27,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(an_mvid_of_0_is_refused),
        shell_test(the_default_nvid_is_refused_too_at_a_clock_that_slow),
        shell_test(an_mvid_beyond_24_bits_is_refused),
        shell_test(nvid_itself_has_1_to_24_bits),
        shell_test(only_an_unusual_asynchronous_nvid_gets_a_warning),
        shell_test(nvid_may_be_in_hex),
    };
    return RUN_TESTS(tests);
}
