/* decode on outside captures whose words are not aligned, or that have 30 bpp. */
#include "support/deep_pictures.h"
#include "support/shell.h"

static void expect_picture_a(const char *capture, const char *warning) {
    run_ok("packframe decode '%s' -o out.png", outside_data(capture));
    assert_contains(last_stderr(), warning);

    struct picture sent = load_png(outside_data("captures/picture-a.png"));
    struct picture decoded = load_png("out.png");
    assert_int_equal(decoded.width, sent.width);
    assert_int_equal(decoded.height, sent.height);
    for (size_t i = 0; i < picture_size(&sent); i++) {
        assert_int_equal(decoded.pixels[i] >> 2, sent.pixels[i] >> 2);
    }
    picture_free(&decoded);
    picture_free(&sent);
}

static void slipped_captures_give_their_picture(void **state) {
    (void)state;
    expect_picture_a("captures/unaligned.hex", "2 bits early on every lane");
    expect_picture_a("captures/lane-slip.hex", "1 bit late on lane 1;");
}

static void the_30_bpp_capture_is_the_picture_shifted_up_by_two_bits(void **state) {
    (void)state;
    run_ok("cp '%s'/{edp-30bpp.hex,picture-a.png} .", outside_data("captures"));
    run_ok("packframe decode edp-30bpp.hex -o out.png");
    assert_contains(last_stderr(), "30 bpp");
    assert_null(strstr(last_stderr(), "warning"));

    struct picture sent = load_png("picture-a.png");
    struct picture decoded = load_deep_png("out.png");
    assert_int_equal(picture_size(&decoded), 2 * picture_size(&sent));
    for (size_t i = 0; i < picture_size(&sent); i++) {
        assert_int_equal(get_level(decoded.pixels, i), repeated_10_bits(4U * sent.pixels[i]));
    }
    picture_free(&decoded);
    picture_free(&sent);

    /* Its transmitter's choices are ours, so the packer gives the same words. */
    run_ok("packframe out.png --modeline '70 48 56 64 128 8 10 12 15 -hsync -vsync' --lanes 2 "
           "--link-rate rbr --bpc 10 --dither truncate --frames 2 -o ours.hex");
    run_ok("diff -i ours.hex edp-30bpp.hex");

    run_ok("packframe check edp-30bpp.hex --against picture-a.png");
    assert_contains(last_stdout(), "white is 1020");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(slipped_captures_give_their_picture),
        shell_test(the_30_bpp_capture_is_the_picture_shifted_up_by_two_bits),
    };
    return RUN_TESTS(tests);
}
