/* Lanes are found among other probes, or the file is refused with the option that settles it. */
#include "capture/sheet.h"

#define CLOCK_WORD 0x63U

static const enum program named_exports[] = {TITLED, VIVADO, SIGNALTAP};

static void expect_without_guess(struct sheet *sheet, const struct words *words) {
    for (size_t i = 0; i < COUNT(named_exports); i++) {
        write_sheet(sheet, named_exports[i], HEX);
        assert_false(expect_words(words).has_guess);
    }
    clear_sheet(sheet);
}

static void add_other_probes(struct sheet *sheet) {
    add_ramp(sheet, "hcount", 10, 0, 1);
    add_ramp(sheet, "n", 16, 5, 3);
    add_noise(sheet, "rgb", 24);
    add_noise(sheet, "de", 1);
    add_noise(sheet, "state", 3);
    add_ramp(sheet, "version", 32, 0x12345678, 0);
}

static void numbers_in_names_give_the_order_among_other_probes(void **state) {
    (void)state;
    for (size_t lanes = 2; lanes <= 4; lanes++) {
        const struct words words = lanes == 2 ? edp_words(2, PF_EDP_STAGE_10B) : lvds_words(lanes);
        struct sheet sheet = {.rows = words.times};
        add_lane(&sheet, "lane", &words, 1, lanes == 2 ? 10 : 7);
        add_other_probes(&sheet);
        for (size_t lane = lanes; lane-- > 0;) {
            if (lane != 1) {
                add_lane(&sheet, "lane", &words, lane, lanes == 2 ? 10 : 7);
            }
        }
        expect_without_guess(&sheet, &words);
        free(words.values);
    }
}

static void two_links_are_told_apart_by_their_names(void **state) {
    (void)state;
    static const char *const names[][6] = {
        {"tx0_lane0", "tx0_lane1", "tx0_lane2", "tx1_lane0", "tx1_lane1", "tx1_lane2"},
        {"lane1_link1", "lane2_link1", "lane3_link1", "lane1_link2", "lane2_link2", "lane3_link2"},
        {"lane8", "lane9", "lane10", "lane11", "lane12", "lane13"},
        {"lvds_a0", "lvds_a1", "lvds_a2", "lvds_b0", "lvds_b1", "lvds_b2"},
    };
    static const size_t order[] = {4, 1, 5, 0, 3, 2};

    const struct words words = lvds_words(6);
    for (size_t i = 0; i < COUNT(names); i++) {
        struct sheet sheet = {.rows = words.times};
        for (size_t place = 0; place < COUNT(order); place++) {
            add_words(&sheet, names[i][order[place]], &words, (struct part){order[place], 1, 0, 7});
        }
        write_sheet(&sheet, VIVADO, HEX);
        assert_int_equal(expect_words(&words).has_guess, i == 3);
        clear_sheet(&sheet);
    }
    free(words.values);
}

static void counters_and_times_with_no_name_are_no_lanes(void **state) {
    (void)state;
    static const unsigned counters[][2] = {{7, 1}, {8, 1}, {12, 1}, {16, 10}, {32, 14286}};
    for (size_t i = 0; i < 2 * COUNT(counters); i++) {
        const struct words words = i % 2 == 0 ? lvds_words(3) : edp_words(1, PF_EDP_STAGE_10B);
        struct sheet sheet = {.rows = words.times};
        add_ramp(&sheet, "", counters[i / 2][0], 0, counters[i / 2][1]);
        add_lanes(&sheet, "", &words, words.lanes == 3 ? 7 : 10);
        write_sheet(&sheet, PLAIN, HEX);

        /* Only seven bits could have been a lane. */
        assert_int_equal(expect_words(&words).has_guess, i / 2 == 0);
        clear_sheet(&sheet);
        free(words.values);
    }
}

/* Words that start `late` bits late take their end from the next. */
static unsigned clock_word(unsigned late, bool inverted) {
    const unsigned word = (CLOCK_WORD << late | CLOCK_WORD >> (7 - late)) & 0x7F;
    return inverted ? word ^ 0x7F : word;
}

static void the_clock_lane_is_found_anywhere_in_any_rotation(void **state) {
    (void)state;
    for (unsigned i = 0; i < 14; i++) {
        const struct words words = lvds_words((const size_t[]){3, 4, 6, 8}[i % 4]);
        struct sheet sheet = {.rows = words.times};
        for (size_t lane = 0; lane <= words.lanes; lane++) {
            if (lane == i % (words.lanes + 1)) {
                add_ramp(&sheet, "", 7, clock_word(i % 7, i >= 7), 0);
                memset(sheet.probes[lane].levels, 0, (size_t)7 * 100); /* a reset */
                set_bits(&sheet.probes[lane], 500, 0, 7, 0x55);        /* a stray error */
            }
            if (lane < words.lanes) {
                add_lane(&sheet, "", &words, lane, 7);
            }
        }

        write_sheet(&sheet, PLAIN, i % 3 == 0 ? BINARY : HEX);
        const struct reading reading = expect_words(&words);
        assert_true(reading.clock_slip[0].seen);
        assert_int_equal(reading.clock_slip[0].bits, i % 7);
        assert_int_equal(reading.clock_slip[0].inverted, i >= 7);
        assert_int_equal(reading.clock_slip[1].seen, words.lanes > 4);
        clear_sheet(&sheet);
        free(words.values);
    }
}

static void each_link_may_have_a_clock_in_a_probe_or_in_its_bus(void **state) {
    (void)state;
    const struct words words = lvds_words(6);
    struct sheet sheet = {.rows = words.times};
    add_ramp(&sheet, "clk1", 7, clock_word(5, false), 0);
    add_ramp(&sheet, "clk0", 7, CLOCK_WORD, 0);
    add_lanes(&sheet, "lane", &words, 7);
    write_sheet(&sheet, VIVADO, HEX);
    struct reading reading = expect_words(&words);
    assert_true(reading.clock_slip[0].seen && reading.clock_slip[0].bits == 0);
    assert_int_equal(reading.clock_slip[1].bits, 5);
    clear_sheet(&sheet);

    struct probe *bus = add_probe(&sheet, "tx", 56);
    for (size_t row = 0; row < sheet.rows; row++) {
        for (unsigned lane = 0; lane < 6; lane++) {
            set_bits(bus, row, 7 * (lane + lane / 3), 7, words.values[row * 6 + lane]);
        }
        set_bits(bus, row, 21, 7, clock_word(1, false));
        set_bits(bus, row, 49, 7, clock_word(2, false));
    }
    write_sheet(&sheet, VIVADO, HEX);
    reading = expect_words(&words);
    assert_int_equal(reading.clock_slip[0].bits, 1);
    assert_int_equal(reading.clock_slip[1].bits, 2);
    clear_sheet(&sheet);
    free(words.values);
}

static void a_lane_that_is_stuck_or_counts_is_still_a_lane(void **state) {
    (void)state;
    for (size_t i = 0; i < 12; i++) {
        const struct words words = lvds_words(i < 9 ? 3 + i % 2 : 3);
        for (size_t time = 0; time < words.times; time++) {
            const size_t stuck = i % 3 == 0 ? 0 : 0x7F;
            words.values[time * words.lanes + i % 3] = (uint16_t)(i < 9 ? stuck : time % 128);
        }

        struct sheet sheet = {.rows = words.times};
        add_lanes(&sheet, "lane", &words, 7);
        write_sheet(&sheet, PLAIN, HEX);
        assert_false(expect_words(&words).has_guess);
        add_other_probes(&sheet);
        expect_without_guess(&sheet, &words);
        free(words.values);
    }
}

static void a_flat_colour_is_not_taken_for_a_clock(void **state) {
    (void)state;
    const struct words words = lvds_words(4);
    for (size_t time = 0; time < words.times; time++) {
        uint16_t *row = &words.values[4 * time];
        row[0] = CLOCK_WORD;
        row[1] = 0x11;
        row[2] &= 0x70;
        row[3] = 0;
    }

    struct sheet sheet = {.rows = words.times};
    add_lanes(&sheet, "", &words, 7);
    write_sheet(&sheet, PLAIN, HEX);
    assert_false(expect_words(&words).clock_slip[0].seen);
    clear_sheet(&sheet);
    free(words.values);
}

/* Hex of 28 bits looks like a binary lane while it is 0000000, and zeros show no lanes. */
static void a_long_reset_settles_nothing(void **state) {
    (void)state;
    enum {
        RESET_TIMES = 80000
    };
    for (size_t i = 0; i < 2; i++) {
        const struct words frame = i == 0 ? lvds_words(4) : edp_words(2, PF_EDP_STAGE_10B);
        struct words words = frame;
        words.times += RESET_TIMES;
        words.values = allocate(sizeof *words.values * words.lanes * words.times);
        memcpy(words.values + words.lanes * RESET_TIMES, frame.values,
               sizeof *words.values * words.lanes * frame.times);

        struct sheet sheet = {.rows = words.times / (i + 1)};
        add_words(&sheet, "", &words, (struct part){0, words.lanes, 0, i == 0 ? 7 : 10});
        write_sheet(&sheet, PLAIN, HEX);
        (void)expect_words(&words);
        clear_sheet(&sheet);
        free(words.values);
        free(frame.values);
    }
}

static void columns_are_chosen_by_name_or_number(void **state) {
    (void)state;
    const struct words words = lvds_words(3);
    struct sheet sheet = {.rows = words.times};
    add_noise(&sheet, "rx0", 7);
    add_noise(&sheet, "rx1", 7);
    add_noise(&sheet, "rx2", 7);
    for (size_t lane = 0; lane < 3; lane++) {
        add_words(&sheet, (const char *[]){"tx2", "tx0", "tx1"}[lane], &words,
                  (struct part){lane, 1, 0, 7});
    }
    write_sheet(&sheet, VIVADO, HEX);

    static const char *const choices[] = {"tx2,tx0,tx1", "7,8,9",
                                          "top/u1/tx2[6:0], u1/tx0 ,TX1[6:0]"};
    for (size_t i = 0; i < COUNT(choices); i++) {
        assert_false(expect_words_with(with_columns(choices[i]), &words).has_guess);
    }

    static const struct {
        int status;
        const char *options, *message;
    } refusals[] = {
        {1, "", "choose them with --columns, in lane order, from: 1 Sample in Buffer, 2 Sample"},
        {1, "", "may start at top/u1/rx0[6:0] or at top/u1/tx0[6:0]"},
        {2, "--columns tx0,tx1,x2", "names 'x2', which is not in"},
        {2, "--columns 0,1,2", "counts from 1"},
        {2, "--columns 7,8,10", "has no column 10"},
        {2, "--columns tx2,8,7", "names column 7 twice"},
        {2, "--columns tx2,,tx1", "with commas between them"},
        {1, "--columns tx0,tx1", "are no link's lanes"},
        {1, "--columns tx0,tx1,TRIGGER", "are no link's lanes"},
    };
    for (size_t i = 0; i < COUNT(refusals); i++) {
        expect_refusal(refusals[i].status, refusals[i].message, "packframe check " SHEET_FILE " %s",
                       refusals[i].options);
    }

    write_sheet(&sheet, SIGNALTAP_WIRES, HEX);
    (void)expect_words_with(with_columns("tx2,tx0,tx1"), &words);
    clear_sheet(&sheet);
    free(words.values);
}

static void k_flags_follow_their_bytes(void **state) {
    (void)state;
    const struct words words = edp_words(2, PF_EDP_STAGE_SCRAMBLED);
    struct sheet sheet = {.rows = words.times / 2};
    add_words(&sheet, "gt0_txcharisk", &words, (struct part){1, 1, 8, 1});
    add_words(&sheet, "gt1_txcharisk", &words, (struct part){0, 1, 8, 1});
    add_words(&sheet, "gt0_txdata", &words, (struct part){1, 1, 0, 8});
    add_words(&sheet, "gt1_txdata", &words, (struct part){0, 1, 0, 8});
    add_noise(&sheet, "gt0_rxcharisk", 2);
    add_noise(&sheet, "ready", 2);
    write_sheet(&sheet, VIVADO, HEX);
    (void)expect_words_with(with_columns("gt1_txdata,gt0_txdata"), &words);
    (void)expect_words_with(with_columns("7,5,6,4"), &words);
    (void)expect_words_with(with_columns("5,4,7,6"), &words);
    clear_sheet(&sheet);

    /* With no flags, or with a column that only has their width, bytes are no stream. */
    add_lanes(&sheet, "data", &words, 8);
    write_sheet(&sheet, VIVADO, HEX);
    expect_refusal(1, "its bytes need K flags", "packframe check " SHEET_FILE);
    add_noise(&sheet, "valid", 4);
    write_sheet(&sheet, VIVADO, HEX);
    expect_refusal(1, "no column looks like K flags", "packframe check " SHEET_FILE);
    clear_sheet(&sheet);
    free(words.values);
}

static void what_is_taken_is_said_and_a_guess_is_a_warning(void **state) {
    (void)state;
    const struct words words = lvds_words(3);
    struct sheet sheet = {.rows = words.times};
    add_words(&sheet, "red", &words, (struct part){0, 1, 0, 7});
    add_words(&sheet, "green", &words, (struct part){1, 1, 0, 7});
    add_words(&sheet, "blue\033]0;", &words, (struct part){2, 1, 0, 7});
    write_sheet(&sheet, VIVADO, HEX);
    run_ok("sed -i '1s/blue/&\\x07/' " SHEET_FILE " && packframe check -q " SHEET_FILE);
    assert_contains(last_stderr(), "warning: " SHEET_FILE ": took top/u1/red[6:0], top/u1/green");
    assert_null(strpbrk(last_stderr(), "\033\a"));
    clear_sheet(&sheet);

    add_lanes(&sheet, "lane", &words, 7);
    add_ramp(&sheet, "ck", 7, CLOCK_WORD, 0);
    add_ramp(&sheet, "frame", 8, 3, 0);
    write_sheet(&sheet, SIGNALTAP, HEX);
    run_ok("packframe check " SHEET_FILE);
    assert_contains(last_stderr(), "tx:u1|lane2[6..0] for LVDS lanes 0 to 2\n");
    assert_contains(last_stderr(), "took tx:u1|ck[6..0] for the clock lane");
    assert_contains(last_stderr(), "passed over time unit: ns, tx:u1|frame[7..0]\n");
    clear_sheet(&sheet);

    /* The same signals in two scopes are no choice to make. */
    add_lanes(&sheet, "lane", &words, 7);
    add_lanes(&sheet, "dut/lane", &words, 7);
    write_sheet(&sheet, VIVADO, HEX);
    assert_false(expect_words(&words).has_guess);
    clear_sheet(&sheet);

    /* One lane is missing, and another probe must not stand in for the link. */
    add_lane(&sheet, "lane", &words, 0, 7);
    add_lane(&sheet, "lane", &words, 2, 7);
    add_noise(&sheet, "level", 10);
    write_sheet(&sheet, VIVADO, HEX);
    expect_refusal(1, "no link's lanes", "packframe check " SHEET_FILE);
    clear_sheet(&sheet);
    free(words.values);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(numbers_in_names_give_the_order_among_other_probes),
        shell_test(two_links_are_told_apart_by_their_names),
        shell_test(counters_and_times_with_no_name_are_no_lanes),
        shell_test(the_clock_lane_is_found_anywhere_in_any_rotation),
        shell_test(each_link_may_have_a_clock_in_a_probe_or_in_its_bus),
        shell_test(a_lane_that_is_stuck_or_counts_is_still_a_lane),
        shell_test(a_flat_colour_is_not_taken_for_a_clock),
        shell_test(a_long_reset_settles_nothing),
        shell_test(columns_are_chosen_by_name_or_number),
        shell_test(k_flags_follow_their_bytes),
        shell_test(what_is_taken_is_said_and_a_guess_is_a_warning),
    };
    return RUN_TESTS(tests);
}
