/* --fit scale, which a build has only if it found stb_image_resize.h. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

static void draw_input(const char *pattern, unsigned width, unsigned height) {
    run_ok("packframe --pattern %s --modeline '9 %u 400 401 402 %u 50 51 52' --link lvds "
           "--mapping vesa-24 --preview in.png -o /dev/null",
           pattern, width, height);
}

#ifdef HAVE_STB_IMAGE_RESIZE

static void the_picture_keeps_its_aspect_ratio(void **state) {
    (void)state;
    draw_input("flat:123456", 40, 20);
    run_ok("packframe in.png " SMALL_24 " --fit scale --preview out.png");

    assert_contains(last_stderr(), "scaled to 24x12");
    assert_int_equal(png_pixel("out.png", 35, 0), 0);
    assert_int_equal(png_pixel("out.png", 36, 0), 0x123456);
    assert_int_equal(png_pixel("out.png", 59, 11), 0x123456);
    assert_int_equal(png_pixel("out.png", 60, 11), 0);
}

/* The checksums are those of release 1.0's streams. */
static void shrinking_and_enlarging_keep_their_pixels(void **state) {
    (void)state;
    draw_input("checker:7", 301, 47);
    run_ok("packframe in.png " SMALL_24 " --fit scale --format raw -o - | cksum");
    assert_string_equal(last_stdout(), "3328358095 12160\n");

    draw_input("bits", 37, 5);
    run_ok("packframe in.png " SMALL_24 " --fit scale --format raw -o - | cksum");
    assert_string_equal(last_stdout(), "3853488714 12160\n");
}

static const struct CMUnitTest tests[] = {
    shell_test(the_picture_keeps_its_aspect_ratio),
    shell_test(shrinking_and_enlarging_keep_their_pixels),
};

#else

static void only_scaling_is_lost(void **state) {
    (void)state;
    draw_input("bars", 40, 20);
    expect_refusal(1, "built without stb_image_resize.h",
                   "packframe in.png " SMALL_24 " --fit scale");
    run_ok("test ! -e in.pfs");

    run_ok("packframe in.png " SMALL_24 " && packframe check in.pfs --against in.png");
    expect_refusal(1, "built without stb_image_resize.h",
                   "packframe check in.pfs --against in.png --fit scale");
}

static const struct CMUnitTest tests[] = {
    shell_test(only_scaling_is_lost),
};

#endif

int main(void) {
    return RUN_TESTS(tests);
}
