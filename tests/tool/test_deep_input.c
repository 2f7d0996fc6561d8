/* 16-bit PNGs and deep raw video, from the file to the stream. */
#include "support/pictures.h"
#include "support/streams.h"
#include "support/verdicts.h"

#define PACK "packframe --frames 1 --format raw "
#define LVDS_18 SMALL_MODELINE " --link lvds --mapping jeida-18"
#define EDP_30 SMALL_EDP " --stage framed --bpc 10"

/* Writes noise in that format to "pixels", and the library's frame of it to "expected". */
static struct picture write_vectors(pf_config config, pf_pixel_format format) {
    config.pixel_format = format;
    const struct picture picture = {config.timing.hactive, config.timing.vactive, format,
                                    noise_picture(&config, 7)};
    write_whole_file("pixels", picture.pixels, picture_size(&picture));

    const struct stream stream = pack_frames(&config, picture.pixels, 1);
    write_whole_file("expected", stream.bytes, stream.size);
    free(stream.bytes);
    return picture;
}

static pf_config edp_30(void) {
    pf_config config = small_edp(2);
    config.edp_bpc = 10;
    return config;
}

static void raw_video_goes_by_ffmpegs_names(void **state) {
    (void)state;
    static const struct {
        const char *name, *swapped;
        pf_pixel_format format;
    } formats[] = {{"rgb565le", "rgb565be", PF_RGB565_LE},
                   {"x2rgb10le", NULL, PF_XRGB2101010_LE},
                   {"rgb48le", "rgb48be", PF_RGB48_LE}};

    for (size_t i = 0; i < COUNT(formats); i++) {
        free(write_vectors(edp_30(), formats[i].format).pixels);
        run_ok(PACK EDP_30 " pixels --input %s -o - | cmp - expected", formats[i].name);

        free(write_vectors(small_lvds(PF_LINK_LVDS), formats[i].format).pixels);
        run_ok(PACK LVDS_18 " pixels --input %s -o - | cmp - expected", formats[i].name);
        if (formats[i].swapped != NULL) {
            run_ok("dd conv=swab < pixels | " PACK LVDS_18 " - --input %s | cmp - expected",
                   formats[i].swapped);
        }
    }
}

static void a_16_bit_png_is_kept_whole_on_request_or_at_30_bpp(void **state) {
    (void)state;
    struct picture picture = write_vectors(small_lvds(PF_LINK_LVDS), PF_RGB48_LE);
    assert_true(write_png("in.png", &picture));
    picture_free(&picture);

    run_ok(PACK LVDS_18 " in.png --source-bits 16 -o - | cmp - expected");
    assert_contains(last_stderr(), "source   16 bits");
    expect_exit(1, PACK LVDS_18 " in.png -o rounded && cmp rounded expected");
    assert_contains(last_stderr(), "rounded to 8; --source-bits 16 keeps them");
    run_ok(PACK LVDS_18 " in.png --source-bits 8 -o - | cmp - rounded");
    assert_lacks(last_stderr(), "rounded to 8");

    free(write_vectors(edp_30(), PF_RGB48_LE).pixels);
    run_ok(PACK EDP_30 " in.png -o - | cmp - expected");
    expect_exit(1, PACK EDP_30 " in.png --source-bits 8 -o rounded && cmp rounded expected");
    run_ok(PACK EDP_30 " in.png --gamma 1 -o - | cmp - rounded");
    assert_contains(last_stderr(), "rounded to 8 for the LUT");
}

static void ten_bits_are_dithered_to_eight_and_eight_are_not(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.lvds_mapping = PF_LVDS_VESA_24;
    config.dither = PF_DITHER_FRC;
    free(write_vectors(config, PF_XRGB2101010_LE).pixels);

    run_ok(PACK SMALL_24 " pixels --input x2rgb10le --dither frc -o - | cmp - expected");
    assert_contains(last_stderr(), "dither   frc");
    assert_lacks(last_stderr(), "no effect");

    run_ok(PACK SMALL_24 " pixels --input rgb0 --dither frc -o out");
    assert_contains(last_stderr(), "--dither has no effect");
}

static void expect_preview_pixel(uint32_t x, uint32_t y, uint32_t red, uint32_t green,
                                 uint32_t blue) {
    struct picture picture;
    assert_true(read_png_as("preview.png", (uint8_t[3]){0}, PF_RGB48_LE, &picture));
    const uint32_t expected[3] = {red, green, blue};
    for (size_t channel = 0; channel < 3; channel++) {
        assert_int_equal(get_level(picture_row(&picture, y), (size_t)3 * x + channel) >> 6,
                         expected[channel]);
    }
    picture_free(&picture);
}

#define PREVIEW PACK EDP_30 " -o out --dither truncate --preview preview.png "

/* Each is one flat colour, in two pixels. */
static void padding_and_scaling_keep_the_low_bits(void **state) {
    (void)state;
    static const struct {
        const char *input, *pixel;
        uint32_t codes[3];
    } sources[] = {
        {"rgb48le", "\\x60\\x80\\xA0\\x40\\xE0\\x01", {0x201, 0x102, 0x007}},
        {"x2rgb10le", "\\x07\\x08\\x14\\xE0", {0x201, 0x102, 0x007}},
        {"rgb565le", "\\xE0\\xFF", {0x3FF, 0x3FF, 0}},
    };

    for (size_t i = 0; i < COUNT(sources); i++) {
        const uint32_t *codes = sources[i].codes;
        run_ok("printf '%s%s' > pixels", sources[i].pixel, sources[i].pixel);

        run_ok(PREVIEW "pixels --input %s --size 2x1", sources[i].input);
        expect_preview_pixel(47, 5, codes[0], codes[1], codes[2]);
        expect_preview_pixel(46, 5, 0, 0, 0);

        run_ok(PREVIEW "pixels --input %s --size 2x1 --fit scale", sources[i].input);
        expect_preview_pixel(40, 2, codes[0], codes[1], codes[2]);
    }
}

static void rgb565_meets_a_lut_with_its_bits_repeated(void **state) {
    (void)state;
    /* 10011 010110 00101 becomes 10011100 01011001 00101001. */
    run_ok("printf '\\x9C\\x59\\x29' | " PACK LVDS_18
           " - --input rgb24 --size 1x1 --gamma 0.5 > expected");
    run_ok("printf '\\xC5\\x9A' | " PACK LVDS_18
           " - --input rgb565le --size 1x1 --gamma 0.5 | cmp - expected");

    expect_refusal(1, "ends 1 bytes into a 1x1 frame of 2 bytes",
                   "printf abc | packframe - " LVDS_18
                   " --input rgb565le --size 1x1 --gamma 2 -o out.pfs");
}

static void the_bits_pattern_has_thirty_bars(void **state) {
    (void)state;
    run_ok(PACK EDP_30 " -o out --preview preview.png --pattern bits");
    expect_preview_pixel(0, 0, 0x200, 0, 0);
    expect_preview_pixel(31, 0, 0x001, 0, 0);
    expect_preview_pixel(32, 0, 0, 0x200, 0);
    expect_preview_pixel(95, 11, 0, 0, 0x001);
    expect_refusal(2, "has more on this link", PACK EDP_30 " -o out --pattern bits --gamma 2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(raw_video_goes_by_ffmpegs_names),
        shell_test(a_16_bit_png_is_kept_whole_on_request_or_at_30_bpp),
        shell_test(ten_bits_are_dithered_to_eight_and_eight_are_not),
        shell_test(padding_and_scaling_keep_the_low_bits),
        shell_test(rgb565_meets_a_lut_with_its_bits_repeated),
        shell_test(the_bits_pattern_has_thirty_bars),
    };
    return RUN_TESTS(tests);
}
