/* decode on outside captures whose words are not aligned. */
#include "support/pictures.h"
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

int main(void) {
    const struct CMUnitTest tests[] = {shell_test(slipped_captures_give_their_picture)};
    return RUN_TESTS(tests);
}
