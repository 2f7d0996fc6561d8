/* `pack` and `info` with the word options: values worked by hand, whole streams, and refusals. */
#include "tool/word_model.h"

#define HIGH_SYNCS "--modeline '50 36 40 46 58 6 8 9 11 +hsync +vsync'"
#define LVDS "--link lvds --mapping jeida-18"
#define ONE_LANE EDP_MODE " --link edp --lanes 1 --link-rate rbr"
#define TRAINING "packframe --pattern bars " ONE_LANE " --training --idle-periods 0 --frames 1"

static void expect_rows(const char *command, const char *lines, const char *rows) {
    run_ok("%s --format hex -o - | sed -n %sp", command, lines);
    assert_string_equal(last_stdout(), rows);
}

/* In both syncs, lane 2 repeats 0110000 (DE, VS, HS, four colour bits), and the clock 1100011. */
static void lvds_words_worked_by_hand(void **state) {
    (void)state;
#define BLANKING "packframe --pattern bars " HIGH_SYNCS " " LVDS " --clock-lane"
    expect_rows(BLANKING, "1", "00 00 30 63\n");
    expect_rows(BLANKING " --invert clock", "1", "00 00 30 1C\n");
    expect_rows(BLANKING " --word-bits 1", "1,3", "0 0 0 1\n0 0 1 1\n0 0 1 0\n");
    expect_rows(BLANKING " --word-bits 8", "1,3", "00 00 06 E3\n00 00 83 F1\n00 00 C1 78\n");
    expect_rows(BLANKING " --word-bits 8 --msb-first", "1,2", "00 00 60 C7\n00 00 C1 8F\n");
    expect_rows(BLANKING " --word-bits 20", "1", "00000 00000 18306 8F1E3\n");
}

/* TPS1 is 1000 symbols of 0101010101. TPS2 opens with K28.5 (BC, or 17C) and D11.6 (CB, or 18B). */
static void edp_words_worked_by_hand(void **state) {
    (void)state;
    expect_rows(TRAINING " --word-bits 20", "500,501", "AAAAA\n62D7C\n");
    expect_rows(TRAINING " --word-bits 20 --msb-first", "500,501", "55555\n3EB46\n");
    expect_rows(TRAINING " --stage scrambled --word-bits 16", "500,501", "04A4A\n1CBBC\n");
    expect_rows(TRAINING " --stage scrambled --word-bits 32", "251", "5CBBCCBBC\n");
    expect_rows(TRAINING " --stage scrambled --word-bits 32 --msb-first", "251", "ABCCBBCCB\n");
}

/* More frames than a dither cycle, whose checksums a pfs of the link's own words would reuse. */
static void words_run_on_across_frames(void **state) {
    (void)state;
    const struct model model = {MODEL_LVDS, 1, 3, 64, false, false};
    run_ok("packframe --pattern ramp " LVDS_MODE " " LVDS " --frames 21 -o own.raw");
    write_model_files(&model, "own.raw");

    run_ok("packframe --pattern ramp " LVDS_MODE " " LVDS
           " --frames 21 --word-bits 64 -o - | cat >out.pfs");
    run_ok("head -c -28 out.pfs | tail -c $(wc -c <model.raw) | cmp - model.raw");
    run_ok("packframe check - --against ramp --dither fine --json <out.pfs");
    assert_json("whole_frames", "21");

    char expected[64];
    snprintf(expected, sizeof expected, "2 %d 21", (21 * 58 * 11 * 7 + 63) / 64 * 3 * 8);
    run_ok("[ \"$(echo $(od -An -tu4 -j8 -N4 out.pfs; tail -c 24 out.pfs | od -An -tu8 -N16))\" = "
           "'%s' ]",
           expected);

    run_ok("packframe analyze out.pfs --against ramp >grouped.txt");
    run_ok("packframe analyze own.raw " LVDS " --against ramp | diff - grouped.txt");
}

/* Five idle periods of single bits on four lanes are several batches. */
static void training_comes_ahead_of_video(void **state) {
    (void)state;
#define FOUR_LANES                                                                                 \
    "packframe --pattern bars " EDP_MODE " --lanes 4 --link-rate rbr --training --frames 1"
    run_ok(FOUR_LANES " -o own.raw");
    for (unsigned bits = 1; bits <= 64; bits *= 64) {
        const struct model model = {MODEL_CODES, 1, 4, bits, false, false};
        write_model_files(&model, "own.raw");
        run_ok(FOUR_LANES " --word-bits %u -o out.raw && cmp out.raw model.raw", bits);
        run_ok("packframe check out.raw --lanes 4 --word-bits %u --against bars", bits);
    }
}

static void a_broken_video_ends_properly_on_a_pipe(void **state) {
    (void)state;
    expect_refusal(1, "frames written to standard output: 2",
                   "head -c 1500 /dev/zero | packframe - --input rgb24 --size 36x6 " LVDS_MODE
                   " " LVDS " --word-bits 40 -o - | cat >out.pfs");
    run_ok("packframe check out.pfs --against flat:black --json");
    assert_json("whole_frames", "2");
}

static void a_waveform_is_the_same_in_any_grouping(void **state) {
    (void)state;
    run_ok("packframe --pattern bars " LVDS_MODE " " LVDS " --lines 0-10 -o own.vcd");
    run_ok("packframe --pattern bars " LVDS_MODE " " LVDS
           " --lines 0-10 --word-bits 32 -o out.vcd");
    assert_contains(last_stderr(), "so --word-bits 32 has no effect");
    run_ok("cmp own.vcd out.vcd && packframe check out.vcd --word-bits 32 --against bars");
    assert_contains(last_stderr(), "the same whatever --word-bits says");
}

static void impossible_forms_are_refused_by_name(void **state) {
    (void)state;
    static const char *const commands[] = {"--pattern bars -o out.raw", "info", "check in.hex",
                                           "decode in.hex -o out.raw --format hex"};
    static const char *const cases[][2] = {
        {"--panel b140xtt01 --clock-lane", "--clock-lane is for LVDS, and the link is edp"},
        {"--panel b116xw03 --msb-first", "--msb-first needs --word-bits"},
        {"--panel b116xw03 --msb-first --clock-lane", "--msb-first needs --word-bits"},
        {"--panel b116xw03 --word-bits 24", "1, 8, 16, 20, 32, 40, 64"},
        {"--panel b140xtt01 --word-bits 20 --stage scrambled", "takes --word-bits 16 or 32"},
        {"--panel b140xtt01 --word-bits 8 --stage framed",
         "the stage framed has bytes and K flags"},
    };

    run_ok("echo 00 00 00 >in.hex");
    for (size_t command = 0; command < COUNT(commands); command++) {
        for (size_t i = 0; i < COUNT(cases); i++) {
            expect_refusal(2, cases[i][1], "packframe %s %s", commands[command], cases[i][0]);
        }
    }
    run_ok("[ ! -e out.raw ]");
}

static void info_and_the_summary_show_the_form(void **state) {
    (void)state;
#define FORM "--word-bits 32 --msb-first --clock-lane"
    run_ok("packframe --pattern bars " LVDS_MODE " " LVDS " " FORM " -o out.raw");
    assert_contains(last_stderr(), "options  " FORM "\n");
    run_ok("packframe info --panel b116xw03 --mirror " FORM);
    assert_contains(last_stdout(), "--mirror " FORM "\n");

    /* A frame is 58 x 11 x 7 = 4466 bits on each of four lanes. */
    run_ok("packframe info " LVDS_MODE " " LVDS " " FORM " --json");
    assert_json("link.lanes", "3");
    assert_json("link.word_bits", "32");
    assert_json("link.word_bytes", "4");
    assert_json("link.msb_first", "true");
    assert_json("link.clock_lane", "true");
    assert_json_number("link.frame_bytes", 140 * 4 * 4);
    run_ok("packframe info --panel b116xw03 --json");
    assert_json("link.word_bits", "null");

    run_ok("packframe info --panel b116xw03 " FORM " --export c");
    assert_contains(last_stdout(), "    .word_bits = 32,\n"
                                   "    .word_flags = PF_WORDS_MSB_FIRST | PF_WORDS_CLOCK_LANE,\n");
    run_ok("packframe info --panel b116xw03 " FORM " --export dts");
    assert_contains(last_stderr(), "cannot express " FORM);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(lvds_words_worked_by_hand),
        shell_test(edp_words_worked_by_hand),
        shell_test(words_run_on_across_frames),
        shell_test(training_comes_ahead_of_video),
        shell_test(a_broken_video_ends_properly_on_a_pipe),
        shell_test(a_waveform_is_the_same_in_any_grouping),
        shell_test(impossible_forms_are_refused_by_name),
        shell_test(info_and_the_summary_show_the_form),
    };
    return RUN_TESTS(tests);
}
