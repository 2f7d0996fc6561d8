/* Whatever `check` is told about a capture is either checked or reported as not checked. */
#include "support/streams.h"
#include "support/verdicts.h"

#define SINGLE SMALL_MODELINE " --link lvds --mapping jeida-18"

static void pack(const char *options) {
    run_ok("packframe --pattern ramp --frames 3 %s -o in.hex", options);
}

static void expect_fault(const char *options, const char *text) {
    expect_exit(1, "packframe check in.hex %s", options);
    assert_contains(last_stdout(), text);
}

static void expect_checked(const char *options) {
    run_ok("packframe check in.hex %s --strict --json", options);
    assert_json("unchecked", "[]");
}

static void expect_unchecked(const char *options, const char *what) {
    run_ok("packframe check in.hex %s --json", options);
    assert_contains(json_at("unchecked"), what);
    run_ok("packframe -q check in.hex %s", options);
    assert_contains(strstr(last_stdout(), "; not checked: "), what);
}

static void edp_options(void **state) {
    (void)state;
    pack(SMALL_EDP " --stage scrambled");
    expect_checked("--stage scrambled --framing enhanced --tu 64 --nvid 32768 --bpc 6 --lanes 2");
    expect_fault("--stage framed", "scrambler: the stream is scrambled, unlike the stage framed");
    expect_fault("--framing default", "control: the framing is not default");
    expect_fault("--tu 48", "tu-shape: the transfer unit is 64, expected 48");
    expect_fault("--tu 32", "tu-shape: the transfer unit is 64, expected 32");
    expect_fault("--synchronous", "msa: MISC0 does not declare a synchronous clock");
    expect_fault("--nvid 1000", "msa: Nvid is 32768, expected 1000");
    expect_fault("--bpc 8", "msa: MISC0 says 18 bpp, expected 24");

    pack(SMALL_EDP " --stage framed --framing default --tu 32 --synchronous");
    expect_checked("--stage framed --framing default --tu 32 --synchronous");
    expect_fault("--stage scrambled", "scrambler: the stream is not scrambled");
    expect_fault("--framing enhanced", "control: the framing is not enhanced");
    expect_unchecked("--assr", "--assr");

    /* Lines from mid-frame have no MSA and no SR. */
    pack(SMALL_EDP " --assr --synchronous");
    run_ok("sed -i -n 7000,11000p in.hex");
    expect_unchecked("--assr", "--assr");
    expect_unchecked("--synchronous", "--synchronous");
    expect_unchecked("--nvid 27", "--nvid");
    expect_unchecked("--bpc 6", "--bpc");
}

static void the_clock_and_the_link_rate_on_edp(void **state) {
    (void)state;
    static const char *const streams[] = {SMALL_EDP, SMALL_EDP " --synchronous"};
    for (size_t i = 0; i < COUNT(streams); i++) {
        pack(streams[i]);
        expect_checked("--clock 50 --link-rate hbr");
        expect_checked(SMALL_EDP);
        expect_fault("--clock 51 --link-rate hbr", "MHz; --clock gives 51.000");
        expect_fault("--clock 50 --link-rate rbr", "clock: if the link rate is 1.62 Gb/s");
        expect_fault(SMALL_MODELINE " --link-rate hbr2", "the timing's clock gives 50.000");
        expect_fault("--clock 51", "at any link rate");
        expect_unchecked("--clock 50", "--clock");
        expect_unchecked("--link-rate rbr", "--link-rate");
    }

    run_ok("packframe check in.hex --link-rate rbr");
    assert_lacks(last_stderr(), "1.62");

    /* Spread spectrum accounts for this much. */
    run_ok("packframe check in.hex --clock 49.9 --link-rate hbr");
    assert_contains(last_stdout(), "note: clock: ");

    pack(SMALL_EDP " --refresh 5000");
    expect_checked("--refresh 5000 --link-rate hbr");
    expect_fault("--refresh 4000 --link-rate hbr", "--refresh gives 12.160");

    /* With no MSA, the length of a line gives the ratio. */
    pack(SMALL_EDP);
    run_ok("sed -i -n 7000,11000p in.hex && packframe check in.hex " SMALL_EDP);
    expect_fault(SMALL_EDP " --clock 52", "--clock gives 52.000");
}

static void a_panels_clock_is_confirmed_by_mvid(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp --panel g156han02 --frames 1 -o in.raw");
    run_ok("packframe check in.raw --panel g156han02 --link-rate hbr --json");
    assert_json("stream.timing.pixel_clock_khz", "141000");
    assert_json("unchecked", "[]");

    /* Mvid is rounded, so alone it gives a figure close by. */
    run_ok("packframe check in.raw --lanes 2 --link-rate hbr --json");
    assert_json("stream.timing.pixel_clock_khz", "140999");
    assert_json("stream.pixel_clock_assumed", "true");

    expect_exit(1, "packframe check in.raw --panel g156han02 --link-rate rbr");
    assert_contains(last_stdout(), "the link rate is 2.70 Gb/s; --link-rate gives 1.62");
    expect_exit(1, "packframe check in.raw --panel g156han02 --mode 1");
    assert_contains(last_stdout(), "the timing's clock gives 94.000");
    expect_refusal(2, "--mode goes with", "packframe check in.raw --lanes 2 --mode 1");
}

static void options_against_a_header(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SMALL_EDP " -o edp.pfs");
    run_ok("packframe check edp.pfs --clock 50 --link-rate hbr --strict");
    expect_exit(1, "packframe check edp.pfs --link-rate rbr");
    assert_contains(last_stdout(), "clock: by the header, the link rate is 2.70 Gb/s");

    run_ok("packframe --pattern ramp " SMALL_LVDS " -o lvds.pfs");
    expect_exit(1, "packframe check lvds.pfs --clock 60");
    assert_contains(last_stdout(), "clock: by the header, the pixel clock is 50.000 MHz");
    expect_exit(1, "packframe check lvds.pfs --swap-links");
    assert_contains(last_stdout(), "link: --swap-links is not what the header says");

    run_ok("packframe --pattern ramp --panel b116xw03 --link edp --frames 1 -o other.pfs");
    expect_exit(1, "packframe check other.pfs --panel b116xw03");
    assert_contains(last_stdout(), "link: the link is edp; b116xw03 has lvds");
}

static void lvds_options(void **state) {
    (void)state;
    pack(SMALL_LVDS);
    expect_checked("--link lvds-dual --mapping jeida-18");
    expect_fault("--mapping vesa-24",
                 "depth: the stream has 3 lanes per link, and vesa-24 needs 4");
    expect_fault("--de-only", "sync: HS or VS moves");
    expect_unchecked("--clock 60", "--clock");
    expect_unchecked("--refresh 60", "--refresh");
    expect_unchecked(SMALL_MODELINE, "the timing's clock");
    expect_unchecked("--swap-links", "--swap-links");
    expect_unchecked("--swap-red-blue", "--swap-red-blue");
    expect_unchecked("--invert clk --against ramp", "--invert of a clock lane");

    pack(SMALL_24);
    expect_unchecked("--mapping jeida-24", "--mapping");
    expect_checked("--mapping vesa-24 --against ramp");

    pack(SINGLE);
    run_ok("sed -i 's/$/ 00/' in.hex");
    expect_checked("--mapping jeida-18 --against ramp");
}

static void a_dead_sync_fails_a_named_timing(void **state) {
    (void)state;

    /* Lane 2 has DE, VS and HS in its top three bits. These hold VS high, and then HS. */
    static const char *const cases[][2] = {{"y/0145/2367/", "sync: VS never moves"},
                                           {"y/0246/1357/", "sync: HS never moves"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        pack(SINGLE);
        run_ok("paste -d '' <(cut -c1-6 in.hex) <(cut -c7 in.hex | sed %s) <(cut -c8 in.hex) > "
               "dead.hex && mv dead.hex in.hex && packframe check in.hex",
               cases[i][0]);
        expect_fault(SMALL_MODELINE, cases[i][1]);
    }

    pack(SINGLE " --de-only");
    expect_checked("--de-only");
    expect_fault(SMALL_MODELINE, "sync: VS never moves");
    run_ok("packframe check in.hex --de-only " SMALL_MODELINE);
}

static void a_six_bit_panel_takes_no_more(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"b116xw03", "--mapping vesa-24", "hex"},  {"b116xw03", "--mapping jeida-24", "hex"},
        {"b116xw03", "--mapping jeida-24", "pfs"}, {"b140xtt01", "--bpc 8", "raw"},
        {"b140xtt01", "--bpc 8", "pfs"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok("packframe --pattern ramp --panel %s %s --frames 1 --format %s -o stream",
               cases[i][0], cases[i][1], cases[i][2]);
        expect_exit(1, "packframe check stream --panel %s", cases[i][0]);
        assert_contains(last_stdout(), "depth: the stream has 24 bits per pixel");
    }
}

static void a_panels_size_and_vertical_total(void **state) {
    (void)state;
    run_ok("packframe --pattern bars --link lvds --frames 2 -o in.raw "
           "--modeline '69.3 1366 1414 1446 1456 760 763 769 774'");
    expect_exit(1, "packframe check in.raw --panel b116xw03");
    assert_contains(last_stdout(), "limits: the size is 1366x760; b116xw03 has 1366x768\n");
    assert_contains(last_stdout(),
                    "limits: the vertical total is 774; the limit of b116xw03 is 776 to 948 lines");

    /* A few lines have no height, and a total that the panel allows although it is not its own. */
    run_ok("packframe --pattern bars --link lvds --frames 1 --format hex -o all.hex "
           "--modeline '69.3 1366 1414 1446 1500 768 771 777 793'");
    run_ok("sed -n 90000,94096p all.hex > in.hex");
    expect_unchecked("--panel b116xw03 --against bars", "some of the panel's limits");

    pack(SINGLE);
    run_ok("sed -i -n 1000,2000p in.hex");
    expect_fault("--panel b116xw03", "limits: the width is 96; b116xw03 has 1366\n");
}

/* A line is 48 rows of hex, and a frame 14 lines. */
#define TINY "--link lvds --modeline '70 32 36 42 48 8 9 11 14 -hsync +vsync'"

static void expect_right_or_unknown(const char *key, const char *right) {
    char path[64];
    snprintf(path, sizeof path, "stream.timing.%s", key);
    if (strcmp(json_at(path), "null") != 0) {
        assert_json(path, right);
    }
}

static void a_cut_capture_gives_no_wrong_figure(void **state) {
    (void)state;
    static const char *const figures[][2] = {
        {"hactive", "32"}, {"hfront", "4"},  {"hsync", "6"},
        {"hback", "6"},    {"htotal", "48"}, {"hsync_positive", "false"},
        {"vactive", "8"},  {"vfront", "1"},  {"vsync", "2"},
        {"vback", "3"},    {"vtotal", "14"}, {"vsync_positive", "true"},
    };

    pack(TINY);
    for (int first = 1; first < 400; first += 48) {
        for (int last = 624; last <= 1152; last += 48) {
            run_ok("sed -n %d,%dp in.hex | tee cut.hex | packframe check - --json", first, last);
            for (size_t i = 0; i < COUNT(figures); i++) {
                expect_right_or_unknown(figures[i][0], figures[i][1]);
            }
            run_ok("packframe check cut.hex " TINY " --against ramp");
        }
    }

    run_ok("head -n 816 in.hex | packframe check -");
    assert_contains(last_stderr(), "back 3, total 14");
    expect_exit(1, "head -n 816 in.hex | packframe check - --link lvds "
                   "--modeline '70 32 36 42 48 8 12 14 17 -hsync +vsync'");

    /* One frame looks the same as a longer one that was cut. */
    run_ok("head -n 672 in.hex | packframe check - --json");
    assert_json("stream.timing.vtotal", "null");
    assert_json("stream.timing_if_one_frame.vtotal", "14");
    run_ok("head -n 672 in.hex | packframe check - --json " TINY);
    assert_json("stream.timing.vtotal", "14");

    run_ok("sed -i -n 300,500p in.hex");
    expect_unchecked(TINY, "some vertical figures");
}

/* Two lanes of random 10-bit words, from the Park-Miller generator. */
static void write_noise(const char *path) {
    run_ok("awk 'BEGIN {x = 1; for (i = 0; i < 200000; i++) {x = x * 16807 %% 2147483647; "
           "printf \"%%03X %%03X\\n\", x %% 1024, int(x / 1024) %% 1024}}' > %s",
           path);
}

static void noise_before_the_stream_is_no_frame(void **state) {
    (void)state;
    write_noise("noise.hex");
    pack(SMALL_EDP);
    run_ok("packframe decode in.hex -o clean.png");
    run_ok("cat noise.hex in.hex | packframe decode - --link edp --stage 10b -o noisy.png");
    run_ok("cmp clean.png noisy.png");
}

static void garbled_codes_give_no_figure(void **state) {
    (void)state;
    write_noise("in.hex");
    expect_exit(1, "packframe check in.hex --link edp --stage 10b --json");
    assert_contains(last_stderr(), "its framing and timing are unknown");
    assert_json("stream.timing.hactive", "null");
    assert_json("stream.timing.vactive", "null");
    assert_null(strstr(json_at("unchecked"), "the rest of the capture"));

    expect_exit(1, "cat in.hex{,,,,,} | packframe check - --link edp --stage 10b --json");
    assert_contains(json_at("unchecked"), "the rest of the capture");
    assert_json("stream.timing.vactive", "null");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(edp_options),
        shell_test(the_clock_and_the_link_rate_on_edp),
        shell_test(a_panels_clock_is_confirmed_by_mvid),
        shell_test(options_against_a_header),
        shell_test(lvds_options),
        shell_test(a_dead_sync_fails_a_named_timing),
        shell_test(a_six_bit_panel_takes_no_more),
        shell_test(a_panels_size_and_vertical_total),
        shell_test(a_cut_capture_gives_no_wrong_figure),
        shell_test(noise_before_the_stream_is_no_frame),
        shell_test(garbled_codes_give_no_figure),
    };
    return RUN_TESTS(tests);
}
