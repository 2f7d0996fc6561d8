/* Packing: options, formats, patterns, previews and video. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

static void assert_file_is(const char *path, const pf_config *config, uint32_t frames) {
    uint8_t *pixels = noise_picture(config, 1);
    const struct stream expected = pack_frames(config, pixels, frames);
    size_t size = 0;
    uint8_t *bytes = read_whole_file(path, &size);
    assert_int_equal(size, expected.size);
    assert_memory_equal(bytes, expected.bytes, size);
    free(bytes);
    free(expected.bytes);
    free(pixels);
}

static void the_main_job(void **state) {
    (void)state;
    run_ok(
        "cp \"$SOURCE/docs/examples/sample.png\" in.png && packframe in.png --panel B140RTN01.0");
    static const char *const parts[] = {"padded", "b140rtn01", "dual LVDS",     "107.800 MHz",
                                        "fine",   "8 frames",  "43114804 bytes"};
    for (size_t i = 0; i < COUNT(parts); i++) {
        assert_contains(last_stderr(), parts[i]);
    }
    assert_contains(last_stderr(), pf_isa_name(pf_isa_best()));
    assert_string_equal(last_stdout(), "");
    run_ok("packframe check in.pfs --panel b140rtn01 --against in.png");
    assert_contains(last_stdout(), "8 whole frames");
}

static void options_reach_the_library(void **state) {
    (void)state;
    write_noise_png("in.png", 96, 12, 1);
    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    config.dither = PF_DITHER_HIFRC;
    config.first_frame = 9;
    config.lvds_flags = 0x1F;
    config.lvds_inverted = PF_LVDS_LANE_BIT(0, 2) | PF_LVDS_LANE_BIT(1, 0);
    run_ok("packframe - < in.png " SMALL_LVDS " --dither hifrc --first-frame 9 --swap-links "
           "--mirror --swap-red-blue --invert-de --de-only "
           "--invert 2,1.0,clk --isa scalar --format raw > out");
    assert_file_is("out", &config, 16);

    config = small_edp(4);
    config.edp_rate_mbps = 2160;
    config.edp_bpc = 8;
    config.edp_tu = 33;
    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    config.edp_flags = PF_EDP_DEFAULT_FRAMING | PF_EDP_ASSR | PF_EDP_SYNCHRONOUS;
    run_ok("packframe in.png " SMALL_MODELINE
           " --lanes=4 --link-rate 2.16 --bpc 8 --tu 33 --stage scrambled --framing default --assr "
           "--synchronous --frames 3 -oout.raw");
    assert_file_is("out.raw", &config, 3);
}

static void the_formats_hold_the_same_words(void **state) {
    (void)state;
    write_noise_png("in.png", 96, 12, 1);

    /* The pfs header is 216 bytes here, and the trailer 28. */
    run_ok("for f in raw hex pfs; do packframe in.png " SMALL_LVDS " --format $f; done");
    run_ok("od -An -v -tx1 -w6 in.raw | cut -c2- | tr a-f A-F | cmp - in.hex");
    run_ok("tail -c +217 in.pfs | head -c -28 | cmp - in.raw");

    run_ok("for f in raw hex; do packframe in.png " SMALL_EDP " --training -o out.$f; done");
    run_ok("od -An -v -tx2 -w4 --endian=little out.raw | sed 's/ 0/ /g' | cut -c2- | tr a-f A-F | "
           "cmp - out.hex");
    run_ok("sed -n '1p;1001p' out.hex");
    assert_string_equal(last_stdout(), "2AA 0B9\n17C 2AA\n");
    run_ok("packframe check out.hex --against in.png");
    assert_contains(last_stderr(), "after training, with idle");
}

static void a_picture_is_centred_or_cropped(void **state) {
    (void)state;
    write_noise_png("in.png", 91, 15, 1);
    run_ok("packframe in.png " SMALL_24 " -o - | packframe decode - -o out.png");
    assert_contains(last_stderr(), "cropped and padded");
    assert_int_equal(png_pixel("out.png", 1, 0), 0);
    assert_int_equal(png_pixel("out.png", 2, 0), png_pixel("in.png", 0, 1));
    assert_int_equal(png_pixel("out.png", 92, 11), png_pixel("in.png", 90, 12));
    assert_int_equal(png_pixel("out.png", 93, 11), 0);
    expect_refusal(1, "is 91x15 but the screen is 96x12",
                   "packframe in.png " SMALL_24 " --fit exact");
}

static void the_patterns(void **state) {
    (void)state;
    static const struct {
        const char *pattern;
        uint32_t x, y, colour;
    } probes[] = {
        {"bars", 11, 0, 0xFFFFFF},
        {"bars", 12, 0, 0xFFFF00},
        {"bars", 95, 5, 0},
        {"ramp", 48, 0, 0x808080},
        {"ramp-green:0-95", 95, 0, 0x005F00},
        {"flat:1,2,3", 7, 7, 0x010203},
        {"flat:200", 0, 0, 0xC8C8C8},
        {"checker", 1, 0, 0},
        {"checker", 1, 1, 0xFFFFFF},
        {"checker:32", 31, 11, 0xFFFFFF},
        {"checker:32", 32, 0, 0},
        {"bits", 0, 0, 0x800000},
        {"bits", 95, 0, 0x000001},
        {"odd-even", 0, 0, 0xFF0000},
        {"odd-even", 1, 0, 0x0000FF},
        {"border", 95, 5, 0xFFFFFF},
        {"border", 94, 10, 0},
    };
    for (size_t i = 0; i < COUNT(probes); i++) {
        run_ok("packframe --pattern %s " SMALL_24 " -o - | packframe decode - -o out.png",
               probes[i].pattern);
        assert_int_equal(png_pixel("out.png", probes[i].x, probes[i].y), probes[i].colour);
    }
    run_ok("packframe --pattern bits " SMALL_LVDS " --preview out.png && test -f bits.pfs");
    assert_contains(last_stderr(), "truncate");
    assert_int_equal(png_pixel("out.png", 95, 0), 0x000004);
}

static void previews_and_decoded_frames_agree(void **state) {
    (void)state;
    write_noise_png("in.png", 96, 12, 1);
    run_ok("packframe in.png " SMALL_EDP " --first-frame 3 --frames 1 --preview third.png "
           "-o /dev/null");
    run_ok("packframe in.png " SMALL_EDP " --preview mean.png --preview-as mean");

    run_ok("packframe decode in.pfs --frame 3 && cmp third.png in.decoded.png");
    run_ok("packframe decode in.pfs --mean -o - | cmp - mean.png");
    run_ok("packframe decode in.pfs --all -o f.png && cmp f-0003.png third.png && ls f-* | wc -l");
    assert_string_equal(last_stdout(), "8\n");
    expect_refusal(1, "there is no frame 8", "packframe decode in.pfs --frame 8");

    run_ok("packframe --pattern flat:6 " SMALL_LVDS
           " --dither frc --preview out.png --preview-as versus");
    assert_int_equal(png_pixel("out.png", 95, 0), 0x040404);
    assert_int_equal(png_pixel("out.png", 96, 0), 0x060606);
}

static void video_runs_the_dither_on(void **state) {
    (void)state;
    write_noise_png("a.png", 96, 12, 1);
    write_noise_png("b.png", 50, 20, 2);
    run_ok("pack() { packframe " SMALL_LVDS " --format raw -o - \"$@\"; }; "
           "cmp <(pack a.png b.png --hold 2) <(pack a.png --frames 2; pack b.png --frames 2 "
           "--first-frame 2)");

    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    config.pixel_format = PF_BYTES_BGRX;
    uint8_t *frame = noise_picture(&config, 1);
    write_whole_file("frame", frame, (size_t)4 * 96 * 12);
    free(frame);
    run_ok("cat frame frame frame | packframe - --input bgr0 --size 96x12 " SMALL_LVDS
           " -o out.raw");
    assert_file_is("out.raw", &config, 3);

    expect_refusal(1, "ends 100 bytes into a 96x12 frame of 4608 bytes, after 1 whole frame",
                   "(cat frame; head -c 100 frame) | packframe - --input bgr0 " SMALL_LVDS
                   " -o out.raw");
    assert_file_is("out.raw", &config, 3);
    expect_refusal(1, "frames written to standard output: 2",
                   "(cat frame frame; echo) | packframe - --input bgr0 " SMALL_LVDS " > two.pfs");
    run_ok("packframe check two.pfs");
    assert_contains(last_stdout(), "2 whole frames");
}

static void bad_usage_exits_2_and_names_its_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "nothing to do"},
        {"in.png", "--panel"},
        {"decod", "is no command"},
        {"--panel b140rtn01", "no picture"},
        {"in.png --panle x", "did you mean --panel"},
        {"in.png --panel", "needs a value"},
        {"in.png --panel b140rtn01 --frames 0", "whole number from 1"},
        {"in.png --panel b140rtn01 --frames 99999999999999999999", "whole number from 1"},
        {"in.png --panel b140rtn01 --dither best", "fine, frc, hifrc, spatial, truncate"},
        {"in.png --panel b140rtn01 --lanes 2", "is for eDP"},
        {"in.png --panel b140rtn01 --training", "is for eDP"},
        {"in.png --panel b140rtn01 --invert 3", "lanes 0 to 2"},
        {"in.png --panel b116xw03 --swap-links", "lvds-dual"},
        {"in.png --panel g156han02 --link-rate 10", "rbr, hbr, hbr2, hbr3"},
        {"in.png --panel g156han02 --tu 65", "32 to 64"},
        {"in.png --panel g156han02 --stage framed -o x.vcd", "needs --stage 10b"},
        {"--pattern ramp:9-1 --panel b140rtn01", "is not one of"},
        {"info --panel b140rtn01 --mode 2", "from 0 to 1"},
        {"panels extra", "unexpected argument"},
    };
    write_noise_png("in.png", 4, 4, 1);
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(2, cases[i][1], "packframe %s", cases[i][0]);
    }
    expect_refusal(1, "the nearest is b140rtn01", "packframe in.png --panel B140RTN02");
    expect_refusal(1, "lacks it", "packframe in.png --panel b140rtn01 --isa %s",
                   pf_isa_available(PF_ISA_NEON) ? "avx2" : "neon");
    run_ok("ls; packframe --help; packframe check -h");
    assert_contains(last_stdout(), "in.png\npackframe pack");
    assert_contains(last_stdout(), "Examples:\n  packframe check");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_main_job),
        shell_test(options_reach_the_library),
        shell_test(the_formats_hold_the_same_words),
        shell_test(a_picture_is_centred_or_cropped),
        shell_test(the_patterns),
        shell_test(previews_and_decoded_frames_agree),
        shell_test(video_runs_the_dither_on),
        shell_test(bad_usage_exits_2_and_names_its_cause),
    };
    return RUN_TESTS(tests);
}
