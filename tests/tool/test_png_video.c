/* Several PNGs in one file or pipe are a video. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define PACK "packframe " SMALL_LVDS

static void start_with_three_pictures(void) {
    write_noise_png("a.png", 96, 12, 1);
    write_noise_png("b.png", 50, 20, 2);
    write_noise_png("c.png", 96, 12, 3);
    run_ok("cat a.png b.png c.png > abc.png && " PACK " a.png b.png c.png -o list.pfs");
    assert_contains(last_stderr(), "3 frames");
}

static void they_equal_the_list_of_their_files(void **state) {
    (void)state;
    start_with_three_pictures();

    run_ok("cat abc.png | " PACK " - | cmp - list.pfs");
    assert_contains(last_stderr(), "picture 2 of standard input is 50x20");
    run_ok(PACK " abc.png -o - | cmp - list.pfs");
    run_ok("mkfifo fifo; cat abc.png > fifo & " PACK " fifo -o - | cmp - list.pfs");
    run_ok(PACK " <(cat a.png b.png) c.png -o - | cmp - list.pfs");
    run_ok("cat a.png c.png | " PACK " - b.png - | cmp - list.pfs");
}

static void hold_and_frames_count_their_pictures(void **state) {
    (void)state;
    start_with_three_pictures();

    run_ok(PACK " abc.png --hold 2 --frames 5 && " PACK
                " a.png a.png b.png b.png c.png -o - | cmp - abc.pfs");

    /* A video ends; a list starts again. */
    run_ok(PACK " abc.png --frames 9 -o - | cmp - list.pfs");
    run_ok(PACK " abc.png a.png --frames 6 && " PACK
                " a.png b.png c.png a.png a.png b.png -o - | cmp - abc.pfs");
}

static void an_endless_video_is_streamed(void **state) {
    (void)state;
    start_with_three_pictures();
    run_ok(PACK " <(while cat abc.png; do :; done) --frames 3 -o - | cmp - list.pfs");

    /* With one frame wanted, a pipe that stays open is not waited for. */
    run_ok("mkfifo fifo; exec 3<> fifo; cat a.png >&3; timeout 60 " PACK " fifo --frames 1");
}

static void a_broken_video_is_an_error(void **state) {
    (void)state;
    start_with_three_pictures();
    run_ok("echo earlier > out.pfs");

    expect_refusal(1, "picture 3 of standard input is a damaged PNG: the file is cut short",
                   "head -c -20 abc.png | " PACK " - -o out.pfs");
    assert_contains(last_stderr(), "--frames 2 keeps the whole frames");
    expect_refusal(1, "picture 2 of standard input is a damaged PNG",
                   "(cat a.png; head -c 3 b.png) | " PACK " - -o out.pfs");
    run_ok("grep -x earlier out.pfs");

    expect_refusal(1, "picture 3 of standard input is followed by data that is not a PNG",
                   "(cat abc.png; echo junk) | " PACK " - > piped.pfs");
    run_ok("cmp piped.pfs list.pfs");
}

static void data_behind_a_lone_picture_gets_a_warning(void **state) {
    (void)state;
    write_noise_png("a.png", 96, 12, 1);
    run_ok(PACK " -q a.png && (cat a.png; echo junk) | " PACK " -q - | cmp - a.pfs");
    assert_string_equal(last_stderr(), "packframe: warning: standard input has data after its "
                                       "picture that is not a PNG; it is ignored\n");
}

static void a_reference_must_be_one_picture(void **state) {
    (void)state;
    start_with_three_pictures();
    run_ok(PACK " a.png && packframe check a.pfs --against a.png");
    expect_refusal(1, "abc.png holds several PNGs", "packframe check a.pfs --against abc.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(they_equal_the_list_of_their_files),
        shell_test(hold_and_frames_count_their_pictures),
        shell_test(an_endless_video_is_streamed),
        shell_test(a_broken_video_is_an_error),
        shell_test(data_behind_a_lone_picture_gets_a_warning),
        shell_test(a_reference_must_be_one_picture),
    };
    return RUN_TESTS(tests);
}
