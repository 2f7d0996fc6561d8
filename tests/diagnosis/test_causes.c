/* What the causes say: each names the lanes, the amount and the direction. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define SMALL_18 SMALL_MODELINE " --link lvds --mapping jeida-18"

static void pack_picture(const char *options) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok("packframe in.png %s --frames 2 -o good.hex", options);
}

/* `filter` damages good.hex. The cause must come first, and be the only one. */
static void expect_cause_with(const char *filter, const char *options, const char *cause) {
    expect_exit(1, "cat good.hex | %s | packframe check - %s", filter, options);
    assert_contains(last_stdout(), cause);
    assert_memory_equal(last_stdout(), "cause", 5);
    assert_null(strstr(last_stdout(), "cannot tell"));
}

static void expect_cause(const char *filter, const char *cause) {
    expect_cause_with(filter, "--against in.png", cause);
}

/* An awk program that makes the columns in `list` one row later. */
static const char *delayed(const char *list) {
    static char filter[256];
    snprintf(filter, sizeof filter,
             "awk 'BEGIN {n = split(\"%s\", c)} {for (i = 1; i <= n; i++) "
             "{now = $c[i]; if (NR > 1) $c[i] = held[i]; held[i] = now} print}'",
             list);
    return filter;
}

static void a_delay_names_its_lanes_and_its_direction(void **state) {
    (void)state;
    pack_picture(SMALL_LVDS);
    expect_cause(delayed("5"), "link 1 lane 1 is 1 clock late");
    expect_cause(delayed("4 5 6"), "all of link 1 is 1 clock late");
    expect_cause(delayed("2 3 4 5 6"), "link 0 lane 0 is 1 clock early");
    expect_cause(delayed("1 4"), "on both links, lane 0 is 1 clock late");

    pack_picture(SMALL_EDP);
    expect_cause(delayed("2"), "lane 1 is 1 clock late");
}

static void a_moved_control_lane_needs_no_picture(void **state) {
    (void)state;
    pack_picture(SMALL_18);
    expect_cause_with("awk '{print $3, $2, $1}'", "", "DE, HS and VS are on lane 0");
    expect_cause("awk '{print $2, $3, $1}'", "the lanes are in the order 1, 2, 0");
}

static void a_stuck_lane_is_told_from_an_inverted_one(void **state) {
    (void)state;
    pack_picture(SMALL_18);
    expect_cause("awk '{$2 = \"7F\"; print}'", "lane 1 is stuck at 1");
    expect_cause_with("awk '{$3 = \"00\"; print}'", "", "lane 2 is stuck at 0");

    pack_picture(SMALL_LVDS);
    expect_cause("awk '{$4 = $5 = $6 = \"00\"; print}'", "one link of two: link 1 carries nothing");
}

/* On this ramp each slot of lane 3 is high for one clock at a time, as in a stray error. */
static void a_lane_of_short_pulses_is_not_stuck(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SMALL_MODELINE
           " --link lvds --mapping jeida-24 -o good.hex");
    expect_cause_with("cat", "--mapping jeida-18 --against ramp",
                      "the stream is jeida-24, not jeida-18");
}

static void half_a_link_says_which_half(void **state) {
    (void)state;
    pack_picture(SMALL_LVDS);
    expect_cause("cut -d' ' -f4-6", "one link of two: only x = 1, 3, 5... of the 96 are here");

    pack_picture(SMALL_EDP);
    expect_cause("cut -d' ' -f2", "one lane of 2: only lane 1, with x = 1, 3, 5..., is here");
    expect_cause_with("cut -d' ' -f1", "", "only 1 lane of a link that has more");
}

static void four_lanes_of_jeida_are_jeida_24(void **state) {
    (void)state;
    pack_picture(SMALL_MODELINE " --link lvds --mapping jeida-24");
    expect_cause("cat", "the stream is jeida-24, not vesa-24");

    run_ok("packframe in.png " SMALL_24 " --frames 2 --format raw -o good.hex");
    expect_cause_with("cat", "--format raw --link lvds --against in.png",
                      "the stream is vesa-24, on 4 lanes per link");
}

static void each_wrong_dither_is_told_apart(void **state) {
    (void)state;
    pack_picture(SMALL_18 " --dither truncate");
    expect_cause_with("cat", "--against in.png --dither fine", "there is no dither");

    pack_picture(SMALL_18 " --dither hifrc");
    expect_cause_with("cat", "--against in.png --dither fine", "the dither is another mode: hifrc");

    run_ok("packframe in.png " SMALL_18 " --frames 1 -o good.hex");
    expect_cause_with("cat - good.hex", "--against in.png --dither fine", "the dither is frozen");

    run_ok("packframe in.png " SMALL_18 " --frames 1 --first-frame 2 -o later.hex");
    expect_cause_with("cat - later.hex", "--against in.png --dither fine",
                      "advances by 2 per frame");
}

/* An analyser's 4096 samples of a real screen, whose rows could be any of 900. */
static void a_pair_is_named_from_a_few_rows_of_a_whole_screen(void **state) {
    (void)state;
    write_noise_png("in.png", 1600, 900, 1);
    run_ok(
        "packframe in.png --panel b140rtn01 --frames 1 --swap-links --swap-red-blue -o good.hex");
    expect_cause("sed -n '500000,504095p'",
                 "the links are swapped: link 1 carries the first pixel; and red and blue");
}

/* In both, bright pixels are black, as they are after a wrap from 63 to 0. */
static void black_rows_are_no_wrapping_dither(void **state) {
    (void)state;
    run_ok("packframe --pattern flat:white " SMALL_18 " --frames 1 -o good.hex");
    expect_cause_with("awk '/^7F/ && ++n <= 2 * 96 {$0 = \"00 00 70\"} 1'", "--against flat:white",
                      "none of the usual mistakes fits");
    expect_cause_with("awk '/^7F/ && ++n % 5 == 0 {$0 = \"00 00 70\"} 1'", "--against flat:white",
                      "the dither wraps from 63 to 0");
}

/* A false BS before a line's BE leaves a stretch with no pixels. */
static void a_split_line_is_no_vertical_blanking(void **state) {
    (void)state;
    pack_picture(SMALL_EDP " --stage scrambled");
    expect_cause(
        "awk '/^1FB/ {rows++} rows >= 3 && rows <= 9' | "
        "awk '/^1FB/ {rows++} /^1BC/ {bs = NR} rows == 4 && NR == bs + 150 {$1 = $2 = \"1BC\"} "
        "{print $2}'",
        "only lane 1");
}

/* Exchanged lanes and a lane four symbols early look the same until an MSA or a picture decides. */
static void what_the_capture_cannot_decide_stays_open(void **state) {
    (void)state;
    pack_picture(SMALL_EDP);
    run_ok("sed -n '6000,12000p' good.hex | awk '{print $2, $1}' > short.hex");
    expect_exit(1, "packframe check short.hex");
    assert_contains(last_stdout(), "lanes 0 and 1 are swapped");
    assert_contains(last_stdout(), "lane 1 is 4 clocks early");

    expect_exit(1, "packframe check short.hex --json | tr -d ' \\t\\n'");
    assert_contains(last_stdout(), "\"diagnosis\":[]");
    expect_exit(1, "packframe check short.hex --against in.png --json | tr -d ' \\t\\n'");
    assert_contains(last_stdout(), "\"diagnosis\":[{\"kind\":\"lane-order\"");
}

static void another_picture_gets_no_cause(void **state) {
    (void)state;
    static const char *const links[] = {SMALL_18, SMALL_LVDS, SMALL_24, SMALL_EDP};
    for (size_t i = 0; i < COUNT(links); i++) {
        pack_picture(links[i]);
        write_noise_png("in.png", 96, 12, 2);
        expect_exit(1, "packframe check good.hex --against in.png --json | tr -d ' \\t\\n'");
        assert_contains(last_stdout(), "\"diagnosis\":[]");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_delay_names_its_lanes_and_its_direction),
        shell_test(a_moved_control_lane_needs_no_picture),
        shell_test(a_stuck_lane_is_told_from_an_inverted_one),
        shell_test(a_lane_of_short_pulses_is_not_stuck),
        shell_test(half_a_link_says_which_half),
        shell_test(four_lanes_of_jeida_are_jeida_24),
        shell_test(each_wrong_dither_is_told_apart),
        shell_test(a_pair_is_named_from_a_few_rows_of_a_whole_screen),
        shell_test(black_rows_are_no_wrapping_dither),
        shell_test(a_split_line_is_no_vertical_blanking),
        shell_test(what_the_capture_cannot_decide_stays_open),
        shell_test(another_picture_gets_no_cause),
    };
    return RUN_TESTS(tests);
}
