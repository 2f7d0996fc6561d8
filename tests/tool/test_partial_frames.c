/* `check --against` on captures that start and stop anywhere, and on screens of another size. */
#include "support/pictures.h"
#include "support/streams.h"
#include "support/verdicts.h"

/* One link: a line is 160 rows of hex with its pixels from the 56th, and a frame is 19 lines with
 * its picture from the 5th. */
#define SINGLE SMALL_MODELINE " --link lvds --mapping jeida-18"
#define LINE 160
#define FRAME (19 * LINE)
#define WIDTH 96

static int clock_of(int frame, int x, int y) {
    return frame * FRAME + (5 + y) * LINE + 56 + x;
}

static void pack_noise_hex(const char *options) {
    write_noise_png("in.png", WIDTH, 12, 1);
    run_ok("packframe in.png %s --frames 3 -o all.hex", options);
}

static void cut(int first, int end) {
    run_ok("sed -n '%d,%dp' all.hex > cut.hex", first + 1, end);
}

/* Turns over the top green bit of the pixel at that clock of cut.hex. */
static void spoil(int clock) {
    run_ok("read -r a b c < <(sed -n %dp cut.hex) && "
           "sed -i \"%ds/.*/$a $(printf %%02X $((0x$b ^ 0x10))) $c/\" cut.hex",
           clock + 1, clock + 1);
}

static int pixels_between(int first, int end) {
    int count = 0;
    for (int clock = first; clock < end; clock++) {
        const int x = clock % LINE - 56;
        const int y = clock % FRAME / LINE - 5;
        count += x >= 0 && x < WIDTH && y >= 0 && y < 12;
    }
    return count;
}

static void every_captured_pixel_is_compared(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    const int cuts[][2] = {
        {clock_of(0, 40, 7), clock_of(2, 30, 4)}, /* around a whole frame */
        {clock_of(0, 40, 7), clock_of(1, 30, 4)}, /* a bottom and a top */
        {clock_of(0, 40, 7), FRAME},              /* a bottom */
        {0, clock_of(0, 30, 4)},                  /* a top */
        {clock_of(0, 40, 3), clock_of(0, 30, 6)}, /* neither */
        {clock_of(0, 40, 3), clock_of(0, 30, 4)}, /* no whole row */
        {clock_of(0, 20, 3), clock_of(0, 70, 3)}, /* no edge of a row */
    };

    for (size_t i = 0; i < COUNT(cuts); i++) {
        const int first = cuts[i][0];
        const int end = cuts[i][1];
        cut(first, end);
        run_ok("packframe check cut.hex --against in.png --json");
        assert_json_number("pixels.compared", pixels_between(first, end));
        assert_json("pixels.match", "true");

        /* One wrong pixel at either end is found, and does not move the rows. */
        const int ends[] = {first != 0 ? first : clock_of(0, 0, 0),
                            end != FRAME ? end - 1 : clock_of(0, WIDTH - 1, 11)};
        for (size_t side = 0; side < COUNT(ends); side++) {
            cut(first, end);
            spoil(ends[side] - first);
            expect_exit(1, "packframe check cut.hex --against in.png --json");
            assert_json("pixels.wrong", "1");
            assert_json("pixels.match", "false");
        }
    }
}

static void rows_with_no_vertical_blanking_are_placed_by_search(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    cut(clock_of(1, -20, 3), clock_of(1, 100, 6));
    run_ok("packframe -q check cut.hex --against in.png");
    assert_contains(last_stdout(),
                    "the pixels match: 384 compared; the capture holds picture rows 3 to 6");

    spoil(30);
    expect_exit(1, "packframe -q check cut.hex --against in.png");
    assert_contains(last_stdout(), "first in frame 0 at x 10, y 3");
    assert_contains(last_stdout(), "the pixels differ: 1 of 384 compared; the capture holds");

    write_noise_png("other.png", WIDTH, 12, 2);
    expect_exit(1, "packframe check cut.hex --against other.png");
    assert_lacks(last_stdout(), "holds picture rows");

    /* eDP with no MSA: a line is 864 symbol times. */
    pack_noise_hex(SMALL_EDP);
    cut(864 * 8 - 10, 864 * 12 + 10);
    run_ok("packframe check cut.hex --against in.png");
    assert_contains(last_stdout(), "384 compared; the capture holds picture rows 3 to 6");
}

/* Noise is no smoother in one depth than in the other. 94 pixels do not fill four lanes. */
static void with_no_msa_the_picture_settles_the_depth_and_width(void **state) {
    (void)state;
    write_noise_png("in.png", 94, 12, 1);
    for (int bits = 6; bits <= 8; bits += 2) {
        run_ok("packframe in.png --modeline '50 94 104 112 160 12 14 16 19' --lanes 4 --link-rate "
               "hbr --bpc %d --frames 1 -o all.hex",
               bits);
        for (int line = 5; line < 14; line++) {
            cut(864 * line - 10, 864 * (line + 3) + 10);
            run_ok("packframe check cut.hex --against in.png --json");
            assert_json_number("stream.bpc", bits);
            assert_json_number("pixels.compared", 3 * 94);
        }
    }
}

static void rows_that_repeat_fit_several_places(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SINGLE " --frames 1 -o all.hex");
    cut(clock_of(0, -20, 3), clock_of(0, 100, 6));
    run_ok("packframe check cut.hex --against ramp " SMALL_MODELINE);
    assert_contains(last_stdout(), "384 compared; the capture fits several places");
}

static void an_end_of_the_frame_fixes_the_place(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);

    /* Rows 3 to 6 straight after vertical blanking, and then straight before it. */
    run_ok("sed -n '1,%dp;%d,%dp' all.hex > cut.hex", 5 * LINE, 8 * LINE + 1, 12 * LINE);
    expect_exit(1, "packframe check cut.hex --against in.png --json");
    assert_json("pixels.partial_frames.0.placed_by", "\"top\"");
    run_ok("sed -n '%d,%dp;%d,%dp' all.hex > cut.hex", 8 * LINE + 1, 12 * LINE, 17 * LINE + 1,
           22 * LINE);
    expect_exit(1, "packframe check cut.hex --against in.png --json");
    assert_json("pixels.partial_frames.0.placed_by", "\"bottom\"");
    assert_json("pixels.partial_frames.0.first_row", "8");
}

static void the_pixels_are_told_whatever_else_fails(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    expect_exit(1, "sed '9s/^../01/' all.hex | packframe -q check - --against in.png");
    assert_contains(last_stdout(), "\nthe pixels match: 3456 compared\n");

    expect_exit(1, "head -c 3000 /dev/zero | packframe -q check - --link lvds --against in.png");
    assert_contains(last_stdout(), "the pixels cannot be judged: 0 compared");

    /* DE pulses of two black pixels, which the middle of `border` would match. */
    run_ok("packframe --pattern border " SMALL_24 " --preview border.png -o /dev/null");
    run_ok("for i in {1..6}; do printf '00 00 %%s\\n' 00 00 00 40 40; done > scraps.hex");
    expect_exit(1, "packframe check scraps.hex --against border.png");
    assert_lacks(last_stdout(), "pixels match");
    expect_exit(1, "packframe check scraps.hex --against border.png --json");
    assert_json("pixels.match", "null");

    cut(clock_of(0, -20, 3), clock_of(0, 3, 3));
    expect_exit(1, "packframe check cut.hex --against in.png");
    assert_lacks(last_stdout(), "pixels match");
}

static void cropping_fails_unless_it_is_meant(void **state) {
    (void)state;
    write_noise_png("in.png", WIDTH + 1, 12, 1);
    run_ok("packframe in.png " SINGLE " -o in.hex && packframe in.png " SINGLE);
    expect_exit(1, "packframe -q check in.hex --against in.png");
    assert_contains(last_stdout(), "size: the picture is 97x12 but the screen is 96x12");

    static const char *const meant[] = {"in.hex --fit center", ("in.hex " SMALL_MODELINE),
                                        "in.pfs"};
    for (size_t i = 0; i < COUNT(meant); i++) {
        run_ok("packframe -q check %s --against in.png", meant[i]);
        assert_contains(last_stdout(), "the 97x12 picture is cropped to 96x12");
        run_ok("packframe check %s --against in.png --json", meant[i]);
        assert_json("pixels.against.cropped", "true");
    }
    expect_exit(1, "packframe check in.pfs --against in.png --fit exact");
}

static void padding_is_told(void **state) {
    (void)state;
    write_noise_png("in.png", 50, 4, 1);
    run_ok("packframe in.png " SINGLE " -o all.hex && packframe -q check all.hex --against in.png");
    assert_contains(last_stdout(), "the 50x4 picture is padded to 96x12");

    /* Too short to show how high the margin is. */
    cut(0, clock_of(0, 100, 6));
    run_ok("packframe check cut.hex --against in.png --dither fine --json");
    assert_json("pixels.against.padded", "true");
    assert_json("pixels.against.screen_assumed", "true");
    assert_json("pixels.dither.match", "true");

    cut(0, clock_of(0, 100, 2));
    run_ok("packframe check cut.hex --against in.png");
    assert_contains(last_stdout(), "not checked: the picture itself");

    /* With DE inverted the blanking passes for rows, and they are black too. */
    run_ok("packframe in.png " SINGLE " --invert-de -o all.hex");
    cut(clock_of(0, 0, 2), clock_of(0, 0, 8));
    expect_exit(1, "packframe check cut.hex --against in.png");
    assert_lacks(last_stdout(), "pixels match");
}

static void every_pattern_can_be_the_picture(void **state) {
    (void)state;
    static const char *const patterns[] = {"bars",      "ramp-red:10-90", "flat:123456", "bits",
                                           "checker:5", "odd-even",       "border"};
    for (size_t i = 0; i < COUNT(patterns); i++) {
        const char *pattern = patterns[i];
        run_ok("packframe --pattern %s " SMALL_EDP " --bpc 8 -o - | packframe check - --against %s",
               pattern, pattern);
        run_ok("packframe --pattern %s " SINGLE " --frames 2 -o all.hex", pattern);
        run_ok("packframe check all.hex --against %s", pattern);
        assert_contains(last_stderr(), "the pattern");
        expect_exit(1, "packframe check all.hex --against %s", patterns[(i + 1) % COUNT(patterns)]);

        cut(clock_of(0, 40, 6), clock_of(1, 30, 10));
        run_ok("packframe check cut.hex --against %s", pattern);
    }

    write_noise_png("border", WIDTH, 12, 1);
    expect_refusal(1, "border is a file here", "packframe check all.hex --against border --json");
    assert_json("pixels.against.kind", "\"file\"");
    expect_refusal(1, "neither a file nor one of the patterns",
                   "packframe check all.hex --against flat:purple");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_captured_pixel_is_compared),
        shell_test(rows_with_no_vertical_blanking_are_placed_by_search),
        shell_test(with_no_msa_the_picture_settles_the_depth_and_width),
        shell_test(rows_that_repeat_fit_several_places),
        shell_test(an_end_of_the_frame_fixes_the_place),
        shell_test(the_pixels_are_told_whatever_else_fails),
        shell_test(cropping_fails_unless_it_is_meant),
        shell_test(padding_is_told),
        shell_test(every_pattern_can_be_the_picture),
    };
    return RUN_TESTS(tests);
}
