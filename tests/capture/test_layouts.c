/* Every layout, in every program's export, gives the stream's own words. */
#include "capture/sheet.h"

static const size_t lvds_lane_counts[] = {3, 4, 6, 8};

static const struct {
    enum program program;
    enum numerals radix;
} exports[] = {
    {PLAIN, HEX},
    {PLAIN, BINARY},
    {TITLED, HEX},
    {TITLED, BINARY},
    {VIVADO, HEX},
    {VIVADO, BINARY},
    {VIVADO, OCTAL},
    {VIVADO, UNSIGNED},
    {VIVADO, SIGNED},
    {VIVADO_LEGACY, HEX},
    {VIVADO_LEGACY, BINARY},
    {VIVADO_LEGACY, UNSIGNED},
    {VIVADO_LEGACY, OCTAL},
    {VIVADO_LEGACY, SIGNED},
    {SIGNALTAP, HEX},
    {SIGNALTAP, BINARY},
    {SIGNALTAP, OCTAL},
    {SIGNALTAP, UNSIGNED},
    {SIGNALTAP, SIGNED},
    {SIGNALTAP_WIRES, BINARY},
};

/* Each call takes every `stride`-th export, from one further on, so all meet all kinds of sheet. */
static void expect_in_exports(struct sheet *sheet, const struct words *words, size_t stride) {
    static size_t calls;
    for (size_t i = calls++ % stride; i < COUNT(exports); i += stride) {
        write_sheet(sheet, exports[i].program, exports[i].radix);
        (void)expect_words(words);
    }
    clear_sheet(sheet);
}

static void lvds_lanes_and_buses_are_read_in_every_export(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(lvds_lane_counts); i++) {
        const struct words words = lvds_words(lvds_lane_counts[i]);
        struct sheet sheet = {.rows = words.times};
        add_lanes(&sheet, "lane", &words, 7);
        expect_in_exports(&sheet, &words, 1);

        add_lanes(&sheet, "lane", &words, 8);
        expect_in_exports(&sheet, &words, 3);

        add_words(&sheet, "tx_in", &words, (struct part){0, words.lanes, 0, 7});
        expect_in_exports(&sheet, &words, 1);

        if (words.lanes > 4) {
            const size_t half = words.lanes / 2;
            add_words(&sheet, "link0", &words, (struct part){0, half, 0, 7});
            add_words(&sheet, "link1", &words, (struct part){half, half, 0, 7});
            expect_in_exports(&sheet, &words, 1);
        }
        free(words.values);
    }
}

static void edp_words_are_read_at_every_width(void **state) {
    (void)state;
    static const pf_edp_stage stages[] = {PF_EDP_STAGE_10B, PF_EDP_STAGE_SCRAMBLED,
                                          PF_EDP_STAGE_FRAMED};
    for (size_t stage = 0; stage < COUNT(stages); stage++) {
        const unsigned bits = stages[stage] == PF_EDP_STAGE_10B ? 10 : 9;
        for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
            const struct words words = edp_words(lanes, stages[stage]);
            for (size_t per_row = 1; per_row <= 4; per_row *= 2) {
                struct sheet sheet = {.rows = words.times / per_row};
                add_lanes(&sheet, "lane", &words, bits);
                expect_in_exports(&sheet, &words, 7);

                add_words(&sheet, "txdata", &words, (struct part){0, lanes, 0, bits});
                expect_in_exports(&sheet, &words, 7);
            }
            free(words.values);
        }
    }
}

static void add_bytes_and_flags(struct sheet *sheet, const struct words *words, bool flags_first) {
    for (size_t lane = 0; lane < words->lanes; lane++) {
        char name[32];
        snprintf(name, sizeof name, "txcharisk%zu", lane);
        if (flags_first) {
            add_words(sheet, name, words, (struct part){lane, 1, 8, 1});
        }
        add_lane(sheet, "txdata", words, lane, 8);
        if (!flags_first) {
            add_words(sheet, name, words, (struct part){lane, 1, 8, 1});
        }
    }
}

static void bytes_are_read_with_their_k_flags(void **state) {
    (void)state;
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        const struct words words =
            edp_words(lanes, lanes == 2 ? PF_EDP_STAGE_FRAMED : PF_EDP_STAGE_SCRAMBLED);
        for (size_t per_row = 1; per_row <= 4; per_row *= 2) {
            struct sheet sheet = {.rows = words.times / per_row};
            add_bytes_and_flags(&sheet, &words, per_row == 2);
            write_sheet(&sheet, PLAIN, HEX);
            assert_true(expect_words(&words).has_guess);
            write_sheet(&sheet, TITLED, HEX);
            assert_false(expect_words(&words).has_guess);
            expect_in_exports(&sheet, &words, 7);

            add_words(&sheet, "k", &words, (struct part){0, lanes, 8, 1});
            add_words(&sheet, "data", &words, (struct part){0, lanes, 0, 8});
            write_sheet(&sheet, TITLED, HEX);
            assert_false(expect_words(&words).has_guess);
            write_sheet(&sheet, VIVADO, HEX);
            assert_false(expect_words(&words).has_guess);
            clear_sheet(&sheet);
        }
        free(words.values);
    }
}

static void a_bus_shows_its_lanes_through_wiring_mistakes(void **state) {
    (void)state;
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        for (unsigned mistake = 0; mistake < 3 - (lanes == 1); mistake++) {
            const struct words words = edp_words(lanes, PF_EDP_STAGE_10B);
            for (size_t time = 0; time + 1 < words.times; time++) {
                uint16_t *word = &words.values[time * lanes + lanes - 1];
                const unsigned inverted = *word ^ 0x3FFU;
                const unsigned slipped = (*word >> 3 | (unsigned)word[lanes] << 7) & 0x3FF;
                *word = (uint16_t)(const unsigned[]){inverted, slipped, 0}[mistake];
            }

            struct sheet sheet = {.rows = words.times * lanes / 4};
            add_words(&sheet, "txdata", &words, (struct part){0, lanes, 0, 10});
            expect_in_exports(&sheet, &words, 7);
            free(words.values);
        }
    }
}

static void a_lone_column_is_a_flat_list_or_one_lane_of_several(void **state) {
    (void)state;
    static const pf_edp_stage stages[] = {PF_EDP_STAGE_10B, PF_EDP_STAGE_SCRAMBLED};
    for (size_t i = 0; i < 2 * COUNT(stages); i++) {
        const size_t lanes = i % 2 == 0 ? 2 : 4;
        struct words words = edp_words(lanes, stages[i / 2]);
        const struct words flat = {words.values, 1, lanes * words.times, PF_LINK_EDP};
        struct sheet sheet = {.rows = flat.times};
        add_lanes(&sheet, "word", &flat, 10);
        write_sheet(&sheet, PLAIN, HEX);
        assert_int_equal(expect_words_with(with_lanes(lanes), &words).lanes_lacking, 0);
        clear_sheet(&sheet);

        for (size_t time = 0; time < words.times; time++) {
            words.values[time] = words.values[time * lanes];
        }
        words.lanes = 1;
        sheet.rows = words.times;
        add_lanes(&sheet, "word", &words, 10);
        write_sheet(&sheet, PLAIN, HEX);
        assert_int_equal(expect_words_with(with_lanes(lanes), &words).lanes_lacking, lanes - 1);
        clear_sheet(&sheet);
        free(words.values);
    }
}

static void one_link_of_two_is_read_and_marked(void **state) {
    (void)state;
    for (size_t lanes = 3; lanes <= 4; lanes++) {
        const struct words words = lvds_words(lanes);
        struct sheet sheet = {.rows = words.times};
        add_lanes(&sheet, "lane", &words, 7);
        write_sheet(&sheet, PLAIN, HEX);
        assert_int_equal(expect_words_with(with_link(PF_LINK_LVDS_DUAL), &words).lanes_lacking,
                         lanes);
        assert_int_equal(expect_words_with(with_link(PF_LINK_LVDS), &words).lanes_lacking, 0);
        clear_sheet(&sheet);
        free(words.values);
    }
}

static void expect_text(const char *text, struct capture_request request, pf_link link,
                        size_t lanes, size_t times, const uint16_t *values) {
    write_whole_file(SHEET_FILE, text, strlen(text));
    const struct words words = {(uint16_t *)values, lanes, times, link};
    (void)expect_words_with(request, &words);
}

static void mostly_zero_words_keep_their_radix_and_width(void **state) {
    (void)state;
    const struct words words = lvds_words(4);
    for (size_t time = 0; time < words.times; time++) {
        uint16_t *row = &words.values[4 * time];
        row[0] = row[1] = row[3] = 0;
        row[2] = time % 200 == 199 ? 0x10 : 0x40; /* black, with a short HS */
    }

    struct sheet sheet = {.rows = words.times};
    add_words(&sheet, "", &words, (struct part){0, 4, 0, 7});
    write_sheet(&sheet, PLAIN, HEX);
    (void)expect_words(&words);
    clear_sheet(&sheet);

    /* One word of three digits is undefined, and does not make the link eDP. */
    add_lanes(&sheet, "", &words, 7);
    write_sheet(&sheet, PLAIN, HEX);
    run_ok("sed -i '2s/^00/1FF/' " SHEET_FILE);
    words.values[4] = 0xFF;
    (void)expect_words(&words);
    clear_sheet(&sheet);
    free(words.values);
}

/* The values are worked out from the layouts' definitions, not by the code that writes sheets. */
static void bits_go_where_the_layouts_say(void **state) {
    (void)state;
    const struct capture_request lvds = with_link(PF_LINK_LVDS);
    static const char *const spellings[] = {
        "0c101\n10c101\n",
        "00_c101\n10_c101\n",
        "21'h00c101\n21'h10c101\n",
        "0x00c101\n0x10C101\n",
        "21'd49409\n21'b1_0000_1100_0001_0000_0001\n",
        "0000c101\n0010c101\n",
        "0000001 0000010 0000011\n0000001 0000010 1000011\n",
        "1 2 3\n1 2 0x43\n",
        "7'h01,7'h02,7'h03\n7'h01,7'h02,7'h43\n",
        "0.5ns 01 02 03\n1.5ns 01 02 43\n",
        "t0 t1 t2\n01 02 03\n01 02 43\n",
        "D0,D1,D2\n01,02,03\n01,02,43\n",
        "0: 01/02/03\n1: 01/02/43\n",
        "t (ns),top/lane2,top/lane1,top/lane0\n10,03,02,01\n20,43,02,01\n",
        "one note 0000001 0000010 0000011\nnow two more notes 0000001 0000010 1000011\n",
    };
    for (size_t i = 0; i < COUNT(spellings); i++) {
        expect_text(spellings[i], lvds, PF_LINK_LVDS, 3, 2,
                    (const uint16_t[]){1, 2, 3, 1, 2, 0x43});
    }

    expect_text("0 0 112\n5 127 64\n", lvds, PF_LINK_LVDS, 3, 2,
                (const uint16_t[]){0, 0, 0x70, 5, 0x7F, 0x40});
    expect_text("cf0bc 2e4b9\n", with_lanes(2), PF_LINK_EDP, 2, 2,
                (const uint16_t[]){0x0BC, 0x0B9, 0x33C, 0x0B9});
    expect_text("data k\n7c05 10\n11bc 01\n", with_lanes(1), PF_LINK_EDP, 1, 4,
                (const uint16_t[]){0x005, 0x17C, 0x1BC, 0x011});

    /* An unknown digit spoils only the words that it has bits of. */
    expect_text("10c1x1\n", lvds, PF_LINK_LVDS, 3, 1, (const uint16_t[]){0xFF, 0xFF, 0x43});

    /* 2 to the power of 70, less 1. */
    expect_text("Sample in Buffer,Sample in Window,TRIGGER,d[79:0]\n"
                "Radix - UNSIGNED,UNSIGNED,UNSIGNED,UNSIGNED\n0,0,1,1180591620717411303423\n",
                with_lanes(4), PF_LINK_EDP, 4, 2,
                (const uint16_t[]){0x3FF, 0x3FF, 0x3FF, 0x3FF, 0x3FF, 0x3FF, 0x3FF, 0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(lvds_lanes_and_buses_are_read_in_every_export),
        shell_test(edp_words_are_read_at_every_width),
        shell_test(bytes_are_read_with_their_k_flags),
        shell_test(a_bus_shows_its_lanes_through_wiring_mistakes),
        shell_test(a_lone_column_is_a_flat_list_or_one_lane_of_several),
        shell_test(one_link_of_two_is_read_and_marked),
        shell_test(mostly_zero_words_keep_their_radix_and_width),
        shell_test(bits_go_where_the_layouts_say),
    };
    return RUN_TESTS(tests);
}
