/* Regrouped words that are cut, damaged, or read with the wrong options. */
#include "tool/word_model.h"

#define LVDS "--link lvds --mapping jeida-18"
#define TWO_LANES "--link edp --lanes 2 --link-rate rbr"
#define PACK_LVDS "packframe in.png " LVDS_MODE " " LVDS " --frames 2"
#define PACK_EDP "packframe in.png " EDP_MODE " " TWO_LANES " --frames 2"
#define CHECK "packframe check --against in.png --json"

static void cut_rows(const char *path, size_t at_start, size_t at_end, const char *cut_path) {
    size_t size = 0;
    char *text = read_whole_file(path, &size);
    const size_t row_size = strcspn(text, "\n") + 1;
    write_whole_file(cut_path, text + at_start * row_size, size - (at_start + at_end) * row_size);
    free(text);
}

static void a_capture_may_start_and_end_at_any_word(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {PACK_LVDS, LVDS, "--word-bits 1"},
        {PACK_LVDS, LVDS, "--word-bits 64 --msb-first"},
        {PACK_LVDS, LVDS, "--word-bits 20 --clock-lane"},
        {PACK_EDP, TWO_LANES, "--word-bits 32"},
    };

    make_picture();
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok("%s %s -o all.hex", cases[i][0], cases[i][2]);
        for (unsigned cut = 1; cut < 7; cut++) {
            /* The stream's own end, with its padding, goes with every other start. */
            cut_rows("all.hex", cut, (size_t)cut % 2 * cut, "cut.hex");
            assert_contains(tool_ok("check cut.hex %s %s --against in.png --strict --json",
                                    cases[i][1], cases[i][2]),
                            "\"compared\":\t432,");
        }
    }

    run_ok("tail -n +2 all.hex | packframe decode - " TWO_LANES " --word-bits 32 -o cut.png");
    assert_contains(last_stderr(), "it starts 2 bits into a symbol");
    run_ok("packframe decode all.hex " TWO_LANES
           " --word-bits 32 -o all.png && cmp all.png cut.png");
}

static void a_lane_that_slips_against_the_others_is_a_fault(void **state) {
    (void)state;
    make_picture();
    run_ok(PACK_EDP " --word-bits 1 -o all.hex");
    run_ok("paste -d ' ' <(cut -c1 all.hex | tail -n +4) <(cut -c3 all.hex) | head -n -3 "
           ">slipped.hex");
    expect_exit(1, CHECK " slipped.hex " TWO_LANES " --word-bits 1");
    assert_json("diagnosis.0.kind", "\"slip\"");
    run_ok(CHECK " slipped.hex " TWO_LANES " --word-bits 1 --align");
}

/* With high syncs, the front porch is zeros, like the padding. */
static void padding_is_told_from_blanking(void **state) {
    (void)state;
    make_picture();
    for (unsigned total = 57; total < 66; total++) {
        char mode[64];
        snprintf(mode, sizeof mode, "--modeline '50 36 40 46 %u 6 8 9 11 +hsync +vsync'", total);
        tool_ok("pack in.png %s " LVDS " --frames 1 -o own.raw", mode);
        tool_ok("pack in.png %s " LVDS " --frames 1 --word-bits 64 -o out.raw", mode);
        tool_ok("check out.raw %s " LVDS " --word-bits 64 --strict", mode);

        /* The vertical total is found only if the frame has not lost or gained a clock. */
        char *own = strdup(strchr(tool_ok("check own.raw " LVDS " --json"), '{'));
        assert_contains(own, "\"vtotal\":\t11");
        assert_contains(tool_ok("check out.raw " LVDS " --word-bits 64 --json"), own);
        free(own);
    }
}

/* With no vertical front porch, a black frame's last symbols are zeros too. */
static void padding_is_told_from_black_pixels(void **state) {
    (void)state;
    for (unsigned total = 101; total < 105; total++) {
        run_ok("packframe --pattern flat:black --modeline '50 36 60 70 %u 6 6 8 11' --lanes 1 "
               "--link-rate rbr --stage framed --frames 1 --word-bits 32 -o out.pfs && "
               "packframe check out.pfs --against flat:black --json",
               total);
        assert_json("pixels.compared", "216");
    }
}

/* Sets the top bit of the stream's last byte, and puts the trailer's checksums right. */
static void set_last_bit_of_pfs(const char *path) {
    size_t size = 0;
    uint8_t *bytes = read_whole_file(path, &size);
    uint8_t *trailer = bytes + size - TRAILER_SIZE;
    const size_t stream_size =
        (size_t)get_little_endian(trailer + STREAM_BYTES_AT, sizeof(uint64_t));

    trailer[-1] |= 0x80;
    put_little_endian(trailer + STREAM_CHECKSUM_AT,
                      pfs_checksum(0, trailer - stream_size, stream_size), CHECKSUM_SIZE);
    put_little_endian(trailer + TRAILER_CHECKSUM_AT, pfs_checksum(0, trailer, TRAILER_CHECKSUM_AT),
                      CHECKSUM_SIZE);
    write_whole_file(path, bytes, size);
    free(bytes);
}

/* Two frames are 8932 bits, so the last word of 64 has 28 of padding, and that of 40 has 28 too. */
static void padding_that_is_not_zero_is_reported(void **state) {
    (void)state;
    make_picture();
    run_ok(PACK_LVDS " --word-bits 64 -o out.pfs");
    set_last_bit_of_pfs("out.pfs");
    expect_exit(1, CHECK " out.pfs");
    assert_json("faults.0.rule", "\"padding\"");
    assert_json("faults.1", "absent");
    run_ok("packframe decode out.pfs -o out.png");
    assert_contains(last_stderr(), "bits after the stream's end that are not 0");

    run_ok(PACK_LVDS " --word-bits 40 --clock-lane --format hex -o - | sed '$s/^0/1/' >out.hex");
    expect_exit(1, CHECK " out.hex --word-bits 40 --clock-lane");
    assert_json("faults.0.rule", "\"padding\"");

    /* With neither a header nor a clock lane, the stream might go on. */
    run_ok(PACK_LVDS " --word-bits 8 --format hex -o - | sed '$s/^0/1/' >out.hex");
    run_ok(CHECK " out.hex --word-bits 8 -q");
    assert_contains(last_stderr(), "it ends 4 bits into a clock, which is not zero padding");
}

static void a_damaged_clock_lane_is_a_fault(void **state) {
    (void)state;
    make_picture();
    run_ok(PACK_LVDS " --clock-lane --format hex -o - | sed '101s/63$/62/' >out.hex");
    expect_exit(1, CHECK " out.hex --clock-lane");
    assert_json("faults.0.text",
                "\"the clock lane is not 1100011 in 1 of 1276 clocks, first at offset 100\"");

    expect_exit(1, CHECK " out.hex");
    assert_contains(json_at("faults.0.text"), "first at offset 100");

    run_ok("packframe in.png " LVDS_MODE " --link lvds-dual --mapping vesa-24 --word-bits 16 "
           "--clock-lane -o dual.hex");
    expect_exit(1, "sed 's/....$/FFFF/' dual.hex | " CHECK " - --word-bits 16 --clock-lane");
    assert_contains(json_at("faults"), "link 1's clock lane is not 1100011");

    run_ok(PACK_LVDS " --word-bits 32 --clock-lane --invert clock -o out.raw");
    run_ok(CHECK " out.raw " LVDS " --word-bits 32 --clock-lane --invert clock");
    expect_exit(1, CHECK " out.raw " LVDS " --word-bits 32 --clock-lane");
    assert_json("faults.0.text", "\"the clock lane is inverted\"");
}

/* Row 100 of 32 bits is bits 3200 to 3231, which lie in clocks 457 to 461. */
static void undefined_bits_stay_undefined(void **state) {
    (void)state;
    make_picture();
    run_ok(PACK_LVDS " --word-bits 32 -o all.hex");
    expect_exit(1, "sed -E '101s/ \\S+ / xxxxxxxx /' all.hex | " CHECK " - --word-bits 32");
    assert_json("faults.0.rule", "\"word\"");
    assert_json("faults.0.count", "5");
    assert_json("faults.0.first.0.lane", "1");
    assert_json("faults.0.first.0.offset", "457");

    expect_exit(1, "sed '101s/^./x/' all.hex | " CHECK " - --word-bits 32");
    assert_json("faults.0.count", "1");
    assert_json("faults.0.first.0.offset", "461");

    /* So is a word with a bit beyond its width: bits 2000 to 2019 lie in clocks 285 to 288. */
    run_ok(PACK_LVDS " --word-bits 20 -o out.raw");
    run_ok("printf '\\x10' | dd of=out.raw bs=1 seek=902 conv=notrunc");
    expect_exit(1, CHECK " out.raw " LVDS " --word-bits 20");
    assert_json("faults.0.rule", "\"word\"");
    assert_json("faults.0.count", "4");
}

static void options_must_agree_with_a_header(void **state) {
    (void)state;
    make_picture();
    run_ok(PACK_LVDS " --word-bits 32 --clock-lane -o out.pfs && " PACK_LVDS " -o own.pfs");
    run_ok(CHECK " out.pfs --word-bits 32 && " CHECK " out.pfs --clock-lane");

    const char *packed = "packed with --word-bits 32 --clock-lane";
    expect_refusal(2, packed, CHECK " out.pfs --word-bits 16");
    expect_refusal(2, packed, "packframe decode out.pfs --word-bits 32 --msb-first");
    expect_refusal(2, "packed with none of them", CHECK " own.pfs --word-bits 8");
    expect_refusal(2, "packed with none of them", "packframe analyze own.pfs --clock-lane");
}

static void wrong_options_fail_and_say_why(void **state) {
    (void)state;
    make_picture();
    run_ok(PACK_LVDS " --word-bits 32 -o out.hex");
    expect_refusal(1, "cleanly only without --msb-first",
                   CHECK " out.hex --word-bits 32 --msb-first");
    expect_refusal(1, "in the words of --word-bits 16", CHECK " out.hex --word-bits 16");
    expect_refusal(1, "in the words of --word-bits 64", CHECK " out.hex --word-bits 64");
    expect_refusal(1, "no LVDS link's lanes with --clock-lane",
                   CHECK " out.hex --word-bits 32 --clock-lane");

    for (size_t i = 0; i < COUNT(model_widths); i++) {
        run_ok(PACK_LVDS " --word-bits %u -o lvds.raw && " PACK_EDP " --word-bits %u -o edp.raw",
               model_widths[i], model_widths[i]);
        expect_refusal(1, "packed with --word-bits", "packframe check lvds.raw -q " LVDS);
        expect_refusal(1, "packed with --word-bits", "packframe check edp.raw -q " TWO_LANES);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_capture_may_start_and_end_at_any_word),
        shell_test(a_lane_that_slips_against_the_others_is_a_fault),
        shell_test(padding_is_told_from_blanking),
        shell_test(padding_is_told_from_black_pixels),
        shell_test(padding_that_is_not_zero_is_reported),
        shell_test(a_damaged_clock_lane_is_a_fault),
        shell_test(undefined_bits_stay_undefined),
        shell_test(options_must_agree_with_a_header),
        shell_test(wrong_options_fail_and_say_why),
    };
    return RUN_TESTS(tests);
}
