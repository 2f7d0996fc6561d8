/* Serial wires as sigrok-cli itself converts them. */
#include "analyser.h"

static void try_conversions(struct words words, bool has_clocks) {
    static const char *const outputs[] = {"vcd", "csv", "csv:label=channel"};
    static const double rates_mhz[] = {500, 24, 1200};

    struct analyser analyser = analyser_of(&words, has_clocks);
    analyser.samples_per_bit = 2.7;
    analyser.jitter = 0.05;
    write_samples(&analyser);
    run_ok("tail -n +3 " SHEET_FILE " >samples.csv");

    for (size_t rate = 0; rate < COUNT(rates_mhz); rate++) {
        run_ok("sigrok-cli -i samples.csv -I csv:header=false:samplerate=%.0f000000 -o samples.sr",
               rates_mhz[rate]);
        for (size_t i = 0; i < COUNT(outputs); i++) {
            run_ok("sigrok-cli -i samples.sr -O %s >" SHEET_FILE, outputs[i]);
            const struct excerpt excerpt = read_excerpt(with_columns(NULL), &words, 2);
            if (!excerpt.matches) {
                fail_msg("%s at %.0f MHz", outputs[i], rates_mhz[rate]);
            }

            const double khz = 1000 * rates_mhz[rate] / 2.7 / (double)bits_per_word(&words);
            assert_true(khz < 1000 || fabs(excerpt.clock_khz - khz) < 1 + khz * 1e-4);
        }
    }
    free(words.values);
}

static void its_vcd_and_csv_read(void **state) {
    (void)state;
    require_program("sigrok-cli");
    try_conversions(lvds_words(3), true);
    try_conversions(lvds_words(8), true);
    try_conversions(edp_words(2, PF_EDP_STAGE_10B), false);
}

static void our_waveform_reads_after_a_trip_through_it(void **state) {
    (void)state;
    require_program("sigrok-cli");
    struct words words =
        packed_words(SMALL_LVDS " --pattern ramp --frames 1", PF_LINK_LVDS_DUAL, 6);
    run_ok("packframe -q " SMALL_LVDS " --pattern ramp --wires-only --lines 0-18 -o wires.vcd");

    for (int is_csv = 0; is_csv < 2; is_csv++) {
        run_ok("sigrok-cli -i wires.vcd -O %s >" SHEET_FILE, is_csv ? "csv" : "vcd");
        assert_true(read_excerpt(with_columns(NULL), &words, 0).matches);
    }
    free(words.values);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(its_vcd_and_csv_read),
        shell_test(our_waveform_reads_after_a_trip_through_it),
    };
    return RUN_TESTS(tests);
}
