/* Regrouped words in hex with no options, and on the buses of analysers and simulators. */
#include "tool/word_model.h"

#define CHECK "packframe check --against in.png --strict --json"

static const struct link {
    const char *mode, *options;
    struct model model;
} three_lanes = {LVDS_MODE, "--link lvds --mapping jeida-18", {MODEL_LVDS, 1, 3, 0, false, false}},
  four_lanes = {LVDS_MODE, "--link lvds --mapping vesa-24", {MODEL_LVDS, 1, 4, 0, false, false}},
  two_links = {LVDS_MODE,
               "--link lvds-dual --mapping vesa-24",
               {MODEL_LVDS, 2, 4, 0, false, false}},
  one_code = {EDP_MODE, "--lanes 1 --link-rate rbr", {MODEL_CODES, 1, 1, 0, false, false}},
  four_codes = {EDP_MODE, "--lanes 4 --link-rate rbr", {MODEL_CODES, 1, 4, 0, false, false}},
  symbols = {EDP_MODE,
             "--lanes 2 --link-rate rbr --stage scrambled",
             {MODEL_SYMBOLS, 1, 2, 0, false, false}};

enum {
    MSB_FIRST = 1,
    CLOCK_LANE = 2
};

/* Writes model.hex and model.raw, and returns their word options. */
static const char *make_words(const struct link *link, unsigned bits, unsigned flags) {
    struct model model = link->model;
    model.bits = bits;
    model.msb_first = (flags & MSB_FIRST) != 0;
    model.clock_lane = (flags & CLOCK_LANE) != 0;

    tool_ok("pack in.png %s %s --frames 1 -o own.raw", link->mode, link->options);
    write_model_files(&model, "own.raw");
    return model_options(&model);
}

/* Returns what the check printed. */
static const char *expect_picture(const char *arguments) {
    const char *printed = tool_ok("check --against in.png --strict --json %s", arguments);
    assert_contains(printed, COMPARED_A_FRAME);
    return printed;
}

static void expect_recognition(const struct link *link, unsigned bits, unsigned flags) {
    char said[96];
    snprintf(said, sizeof said, "its words are those of %s%s,", make_words(link, bits, flags),
             link == &symbols ? " with K flags" : "");
    assert_contains(expect_picture("model.hex"), said);
}

static void hex_shows_its_form(void **state) {
    (void)state;
    make_picture();
    for (unsigned i = 0; i < COUNT(model_widths); i++) {
        static const struct link *const lvds[] = {&two_links, &three_lanes, &four_lanes};
        const unsigned bits = model_widths[i];
        const unsigned clock = i % 3 == 2 || i == 6 ? 0 : CLOCK_LANE;
        expect_recognition(lvds[i % 3], bits, i % 2 * MSB_FIRST | clock);
        expect_recognition(i % 3 == 0 ? &four_codes : &one_code, bits,
                           i == 2 || i == 3 ? MSB_FIRST : 0);
    }
    for (unsigned i = 0; i < 4; i++) {
        expect_recognition(&symbols, 16U << i / 2, i % 2 * MSB_FIRST);
    }
}

/* Mirrored slots make no picture in any form, unless --mirror is given too. */
static void hex_that_shows_no_form_names_the_option(void **state) {
    (void)state;
    make_picture();
    for (size_t i = 0; i < COUNT(model_widths); i++) {
        tool_ok("pack in.png " LVDS_MODE " %s --mirror --frames 1 --word-bits %u -o out.hex",
                four_lanes.options, model_widths[i]);
        expect_refusal(1, "--word-bits", "packframe check out.hex");
        expect_picture("out.hex --mirror");
    }
}

static void the_words_settle_what_the_options_leave_out(void **state) {
    (void)state;
    make_picture();
    make_words(&three_lanes, 32, CLOCK_LANE);
    assert_contains(expect_picture("model.hex --word-bits 32"), "took --clock-lane");
    assert_contains(expect_picture("model.raw --link lvds --word-bits 32"), "took --clock-lane");
    make_words(&three_lanes, 0, CLOCK_LANE);
    assert_contains(expect_picture("model.raw --link lvds"), "took --clock-lane");

    make_words(&symbols, 16, MSB_FIRST);
    assert_contains(expect_picture("model.raw --lanes 2 --word-bits 16 --msb-first"),
                    "its words are symbols with K flags");

    make_words(&four_codes, 16, 0);
    expect_picture("model.hex --word-bits 16");
    expect_refusal(2, "give --link lvds or --link edp",
                   "head -n 20 model.hex | " CHECK " - --word-bits 16");

    /* As $writememh gives them. */
    run_ok("tr ' ' '\\n' <model.hex >flat.hex");
    expect_picture("flat.hex --word-bits 16 --lanes 4");
}

/* `row` is an awk expression of the columns of model.hex, which start at its fourth row. */
static void write_ila(const char *probes, const char *row) {
    run_ok("{ echo 'Sample in Buffer,Sample in Window,TRIGGER,%s'; "
           "tail -n +4 model.hex | awk -v OFS=, '{ print NR - 1, NR - 1, 0, %s }'; } >ila.csv",
           probes, row);
}

static void an_ila_has_a_probe_per_lane_or_one_for_all(void **state) {
    (void)state;
    make_picture();
    make_words(&three_lanes, 32, MSB_FIRST | CLOCK_LANE);
    write_ila("u/clk_word[31:0],u/lane2[31:0],u/lane0[31:0],u/lane1[31:0],u/status[31:0]",
              "$4, $3, $1, $2, \"0000BEEF\"");
    const char *printed = expect_picture("ila.csv --word-bits 32 --msb-first --clock-lane");
    assert_contains(printed, "took u/lane0[31:0], u/lane1[31:0], u/lane2[31:0] for LVDS lanes");
    assert_contains(printed, "took u/clk_word[31:0] for the clock lane");
    expect_picture("ila.csv --word-bits 32 --msb-first");
    expect_picture(
        "ila.csv --word-bits 32 --msb-first --clock-lane --columns clk_word,lane0,lane1,lane2");
    expect_refusal(1, "--word-bits", CHECK " ila.csv");

    make_words(&four_codes, 40, MSB_FIRST);
    write_ila("gt/txdata[159:0]", "$4 $3 $2 $1");
    assert_contains(expect_picture("ila.csv --word-bits 40 --msb-first"), "lane 0 in bits 39:0");

    make_words(&three_lanes, 1, 0);
    write_ila("lane0,lane1,lane2", "$1, $2, $3");
    expect_picture("ila.csv --word-bits 1");
    write_ila("lvds[2:0]", "$1 + 2 * $2 + 4 * $3");
    expect_picture("ila.csv --word-bits 1");
}

static void k_flags_may_have_probes_of_their_own(void **state) {
    (void)state;
    make_picture();
    make_words(&symbols, 32, MSB_FIRST);
    write_ila("tx0_data[31:0],tx0_charisk[3:0],tx1_data[31:0],tx1_charisk[3:0]",
              "substr($1, 2), substr($1, 1, 1), substr($2, 2), substr($2, 1, 1)");
    assert_contains(expect_picture("ila.csv --word-bits 32 --msb-first"),
                    "took tx0_charisk[3:0], tx1_charisk[3:0] for the K flags");

    write_ila("lane0[35:0],lane1[35:0]", "$1, $2");
    expect_picture("ila.csv --word-bits 32 --msb-first");
}

static void signaltap_pads_its_rows_with_x(void **state) {
    (void)state;
    make_picture();
    make_words(&three_lanes, 16, 0);
    run_ok("{ echo Groups:; for i in 0 1 2; do "
           "echo \"lane$i[15..0] = $(seq -s ' ' -f \"lane$i[%%g],\" 15 -1 0) hex\"; done; echo; "
           "echo Data:; "
           "echo 'time unit: ns, lane0[15..0], lane1[15..0], lane2[15..0],'; "
           "{ echo XXXX XXXX XXXX; cat model.hex; echo XXXX XXXX XXXX; } | "
           "awk -v 'OFS=, ' '{ print NR, $1, $2, $3 \",\" }'; } >tap.csv");
    expect_picture("tap.csv --word-bits 16");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(hex_shows_its_form),
        shell_test(hex_that_shows_no_form_names_the_option),
        shell_test(the_words_settle_what_the_options_leave_out),
        shell_test(an_ila_has_a_probe_per_lane_or_one_for_all),
        shell_test(k_flags_may_have_probes_of_their_own),
        shell_test(signaltap_pads_its_rows_with_x),
    };
    return RUN_TESTS(tests);
}
