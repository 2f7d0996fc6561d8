/* Captures as simulators write them, and pictures that came out wrong. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

static void pack_noise_png(const char *options, const char *path) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok("packframe in.png %s --frames 3 -o %s", options, path);
}

static void text_captures_in_other_spellings_give_the_same_picture(void **state) {
    (void)state;
    static const char *const filters[] = {
        "tr A-F a-f",
        "sed 's/$/\\r/'",
        "tr ' ' '\\t'",
        "tr ' ' ,",
        "sed 's/[0-9A-F]\\+/0x&/g'",
        "sed -E 's/\\b0+([0-9A-F])/\\1/g'",
        "sed '1i // a comment\\n@0000\\n/* and\\n 12 more */'",
        "sed '1i lane0 lane1'",
        "sed 's|$| // note|'",
        "iconv -t UTF-16",
        "sed '1s/^/\\xef\\xbb\\xbf/'",
        "sed -E '1{h;s/[0-9A-F]/x/g;p;s/x/z/g;p;g}'",
        "tail -n +3 | head -c -2",
    };

    static const char *const links[] = {SMALL_LVDS, SMALL_EDP " --stage scrambled"};
    for (size_t link = 0; link < COUNT(links); link++) {
        pack_noise_png(links[link], "good.hex");
        run_ok("packframe decode good.hex -o good.png");
        for (size_t i = 0; i < COUNT(filters); i++) {
            run_ok("cat good.hex | %s > other.txt && packframe decode other.txt -o other.png && "
                   "cmp good.png other.png",
                   filters[i]);
        }
    }

    /* One word per line. */
    run_ok("tr ' ' '\\n' < good.hex | packframe decode - --lanes 2 -o - | cmp - good.png");
}

static void a_malformed_text_capture_is_refused_with_its_line(void **state) {
    (void)state;
    pack_noise_png(SMALL_EDP " --stage scrambled", "good.hex");
    expect_refusal(1, "line 7: 'G00' is not a hex word",
                   "sed '7s/^.../G00/' good.hex | packframe check -");
    expect_refusal(1, "line 7: the row has 1 columns",
                   "sed '7s/^....//' good.hex | packframe check -");
    expect_refusal(1, "has 2 columns, and this edp link has 4 lanes",
                   "packframe check good.hex --lanes 4");
    expect_refusal(1, "is a PNG picture, not a stream", "packframe decode in.png");

    /* An undefined word is a fault in the stream, not in the file. */
    run_ok("sed '5000s/^.../xxx/' good.hex | packframe decode - -o out.png");
    assert_contains(last_stderr(), "warning: word: frame 0, line 5, lane 0, offset 4999");
}

static void with_no_whole_frame_the_lines_there_are_come_out(void **state) {
    (void)state;
    pack_noise_png(SMALL_24, "good.hex");
    run_ok("head -n 1700 good.hex | packframe decode - -o out.png");
    assert_contains(last_stderr(), "no whole frame; the picture is the 5 lines");
    assert_int_equal(png_pixel("out.png", 95, 4), png_pixel("in.png", 95, 4));

    pack_noise_png(SMALL_EDP, "good.raw");
    expect_refusal(2, "give --link", "packframe decode good.raw");

    /* Six lines from mid-frame: a line has 864 symbol times of 4 bytes. */
    run_ok("head -c $((4 * (864 * 13 + 100))) good.raw | tail -c $((4 * 864 * 6)) | packframe "
           "decode - --lanes 2 --bpc 6 -o out.png");
    assert_contains(last_stderr(), "the key was worked out");
    assert_int_equal(png_pixel("out.png", 0, 0) >> 21, png_pixel("in.png", 0, 3) >> 21);
}

static void a_late_start_still_reports_the_msa_and_passes(void **state) {
    (void)state;
    pack_noise_png(SMALL_EDP " --training", "good.hex");

    /* This starts in the last idle periods. */
    run_ok("tail -n +32000 good.hex | packframe check - --against in.png");

    run_ok("packframe in.png " SMALL_EDP " --bpc 6 --clock 5 --frames 2 --format hex -o - | tail "
           "-n +100 | packframe decode - -o out.png");
    assert_contains(last_stderr(), "active 96, front 8, sync 8 (-), back 48");
    assert_null(strstr(last_stderr(), "warning"));
}

static void a_pipe_is_copied_to_tmpdir_or_else_to_tmp(void **state) {
    (void)state;
    pack_noise_png(SMALL_LVDS, "good.hex");
    run_ok("cat good.hex | TMPDIR= packframe check -");
    run_ok("mkdir spool && cat good.hex | TMPDIR=spool packframe check - && rmdir spool");
    expect_refusal(1, "set TMPDIR", "TMPDIR=absent packframe check good.hex");
}

static void another_mapping_shows_what_that_panel_would(void **state) {
    (void)state;
    run_ok("packframe --pattern flat:255 " SMALL_LVDS
           " -o - | packframe decode - --mapping vesa-24 -o out.png");
    assert_int_equal(png_pixel("out.png", 0, 0), 0x3F3F3F);
    run_ok("packframe --pattern flat:65 " SMALL_24
           " -o - | packframe decode - --mapping jeida-18 -o out.png");
    assert_int_equal(png_pixel("out.png", 0, 0), 0x040404);
}

static void expect_cause(const char *filter, const char *options, const char *cause) {
    expect_exit(1, "cat bad.hex | %s | packframe check - %s --against in.png", filter, options);
    assert_contains(last_stdout(), cause);
    assert_null(strstr(last_stdout(), "cannot tell them apart"));
}

static void lvds_mistakes_are_named(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {SMALL_24, "--mapping jeida-24", "cause: another mapping or depth: the stream is vesa-24"},
        {SMALL_24, "--mapping jeida-18", "cause: another mapping or depth: the stream is vesa-24"},
        {SMALL_LVDS, "--mapping vesa-24",
         "cause: another mapping or depth: the stream is jeida-18"},
        {SMALL_LVDS " --swap-links", "", "cause: the links are swapped"},
        {SMALL_LVDS " --swap-red-blue", "", "cause: red and blue are swapped"},
        {SMALL_LVDS " --invert 1.1", "", "cause: link 1 lane 1 is inverted"},
        {SMALL_LVDS " --invert 2,1.2", "", "cause: on both links, lane 2 is inverted"},
        {SMALL_LVDS " --mirror", "", "cause: the slots are mirrored"},
        {SMALL_LVDS " --invert-de", "", "cause: DE is inverted"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        pack_noise_png(cases[i][0], "bad.hex");
        expect_cause("cat", cases[i][1], cases[i][2]);
    }

    pack_noise_png(SMALL_24, "bad.hex");
    expect_cause("cut -c1-8", "", "the stream is vesa-24 without its fourth lane");
    expect_cause("awk '{print $3, $2, $1, $4}'", "", "cause: lanes 0 and 2 are swapped");
    expect_cause("awk '{print $3 ~ /^[4-7]/ && ++n % 96 == 0 ? \"00 00 70 00\" : $0}'", "",
                 "cause: only the last pixel");

    write_noise_png("in.png", 96, 12, 2);
    expect_cause("cat", "", "cause: none of the usual mistakes");
}

static void a_capture_counted_from_the_clock_edge_is_named(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    uint8_t *pixels = noise_picture(&config, 1);
    const struct stream stream = pack_frames(&config, pixels, 2);

    /* Each word of the three lanes opens with the last two slots of the one before. */
    for (size_t i = stream.size; i-- > 3;) {
        stream.bytes[i] = (uint8_t)((stream.bytes[i - 3] & 3) << 5 | stream.bytes[i] >> 2);
    }

    write_whole_file("bad.hex", stream.bytes, stream.size);
    write_noise_png("in.png", 96, 12, 1);
    expect_cause("cat", "--link lvds --format raw",
                 "cause: every lane is slipped: the words start 2 bits early");
    free(stream.bytes);
    free(pixels);
}

static void edp_mistakes_are_named(void **state) {
    (void)state;
    pack_noise_png(SMALL_EDP, "bad.hex");
    expect_cause("awk '{print $2, $1}'", "", "cause: lanes 0 and 1 are swapped");
    expect_cause("while read -r a b; do printf '%s %03X\\n' $a $((0x$b ^ 0x3FF)); done", "",
                 "cause: lane 1 is inverted");
    expect_cause("cat", "--bpc 8", "cause: another depth: the pixels are 18 bpp");

    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        run_ok("packframe in.png " SMALL_EDP
               " --dither %s -o - | packframe check - --against in.png",
               pf_dither_mode_name(mode));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(text_captures_in_other_spellings_give_the_same_picture),
        shell_test(a_malformed_text_capture_is_refused_with_its_line),
        shell_test(with_no_whole_frame_the_lines_there_are_come_out),
        shell_test(a_late_start_still_reports_the_msa_and_passes),
        shell_test(a_pipe_is_copied_to_tmpdir_or_else_to_tmp),
        shell_test(another_mapping_shows_what_that_panel_would),
        shell_test(lvds_mistakes_are_named),
        shell_test(a_capture_counted_from_the_clock_edge_is_named),
        shell_test(edp_mistakes_are_named),
    };
    return RUN_TESTS(tests);
}
