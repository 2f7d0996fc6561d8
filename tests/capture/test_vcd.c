/* Words on clocked buses, in VCDs written as various simulators write them. */
#include "analyser.h"

#define PERIOD 14000 /* in ps: 14 edges of a serial clock */
#define HEADER "$timescale 1ps $end $scope module tb $end\n"
#define LANES                                                                                      \
    "$var wire 7 a lane0 [6:0] $end $var wire 7 b lane1 [6:0] $end $var wire 7 c lane2 [6:0] "     \
    "$end\n"
#define CLOCK "$var wire 1 ! clk $end\n"
#define END "$upscope $end $enddefinitions $end\n"

static void write_text(const char *text) {
    write_whole_file(SHEET_FILE, text, strlen(text));
}

#define BY_HAND with_columns("lane0,lane1,lane2,clk")

static void expect_values(struct capture_request request, const uint16_t *values, size_t count) {
    const struct words words = {(uint16_t *)values, 3, count / 3, PF_LINK_LVDS};
    assert_true(read_excerpt(request, &words, 0).matches);
}

static void an_edge_sees_the_values_before_its_step(void **state) {
    (void)state;
    write_text(HEADER CLOCK LANES END "#0 $dumpvars 0! b1 a b10 b b11 c $end\n"
                                      "#10 b100 a 1! b101 b\n#20 0!\n"
                                      "#30 b110 c\n#30 1!\n#40 0!\n"
                                      "#45 1! 0! b1111111 a b111 a\n"
                                      "#50 1!\n");
    static const uint16_t values[] = {1, 2, 3, 4, 5, 3, 7, 5, 6};
    expect_values(BY_HAND, values, COUNT(values));
}

static void every_kind_of_value_is_read_or_passed_over(void **state) {
    (void)state;
    write_text(
        "$date today $end $version GHDL v0 $end $comment $var wire 7 q x $end\n"
        "$timescale\n  1 fs\n$end $attrbegin misc 02 STD_LOGIC 1028 $end\n"
        "$scope module standard $end $upscope $end $scope module tb $end\n"
        "$var reg 1 ! clk $end $var reg 7 $ lane0[6:0] $end $var reg 7 #1 lane1[6:0] $end\n"
        "$var reg 7 b0 \\lane2 [6:0] $end $var real 64 r gain $end $var string 0 s state $end\n"
        "$var event 1 e done $end $var integer 32 i n $end $var reg 300 w wide $end\n" END
        "#0 L! bUUUUUUU $ bU #1 bz b0 r0.5 r sIDLE s\n#10 H!\n"
        "#20 l! bHL1 $ B0 #1 b1 b0 1e b101 i bx w s s\n#30 1 !\n"
        "$comment #5 1! $end\n#40 0! b1x $ bz1 #1 b-000000 b0 R1e-3 r\n#50 1!\n"
        "#60 0! $dumpall b1000000 $ 1#1 b0W b0 $end\n#70 1!\n");
    static const uint16_t values[] = {5, 0, 1, 0xFF, 0xFF, 0xFF, 0x40, 1, 0xFF};
    expect_values(with_columns(NULL), values, COUNT(values));
}

static void a_gap_in_the_dump_is_an_undefined_clock(void **state) {
    (void)state;
    write_text(HEADER CLOCK LANES END
               "#0 $dumpoff x! bx a bx b bx c $end\n"
               "#5 $dumpon 0! b1 a b10 b b11 c $end #10 1! #20 $dumpoff $end\n"
               "#85 $dumpon 0! b100 a b101 b b110 c $end #90 1! #95 $dumpoff x! $end #200\n");
    static const uint16_t values[] = {1, 2, 3, 0xFF, 0xFF, 0xFF, 4, 5, 6};
    expect_values(BY_HAND, values, COUNT(values));
    expect_refusal(1, "$dumpoff leaves 1 gap, the first before #90",
                   "packframe check " SHEET_FILE " --columns clk,lane0,lane1,lane2");
}

struct other_clock {
    const char *name;
    unsigned half_period;
};

struct dump {
    const struct words *words;
    const char *lane_format; /* of a lane's name, from its number */
    bool is_blasted;         /* a variable per bit */
    unsigned delay;          /* from the clock's edge to the change */
    unsigned reset_clocks;
    bool lacks_word_clock;
    struct other_clock clocks[3];
    unsigned other_buses;
};

static void declare_lanes(FILE *file, const struct dump *dump, const char *prefix) {
    const size_t bits = bits_per_word(dump->words);
    for (size_t lane = 0; lane < dump->words->lanes; lane++) {
        char name[40];
        snprintf(name, sizeof name, dump->lane_format != NULL ? dump->lane_format : "lane%zu",
                 lane);
        for (size_t bit = 0; bit < bits && dump->is_blasted; bit++) {
            fprintf(file, "$var wire 1 %s%zu.%zu %s [%zu] $end\n", prefix, lane, bit, name, bit);
        }
        if (!dump->is_blasted) {
            fprintf(file, "$var wire %zu %s%zu %s [%zu:0] $end\n", bits, prefix, lane, name,
                    bits - 1);
        }
    }
}

/* The lanes are in three scopes: twice as one net, and once as a copy. */
static void declare_dump(FILE *file, const struct dump *dump) {
    fprintf(file, HEADER "$var reg 1 r rst_n $end $var reg 11 n hcount [10:0] $end\n");
    for (size_t i = 0; dump->clocks[i].name != NULL; i++) {
        fprintf(file, "$var reg 1 k%zu %s $end\n", i, dump->clocks[i].name);
    }
    fputs(dump->lacks_word_clock ? "" : CLOCK, file);
    declare_lanes(file, dump, "a");

    fprintf(file, "$scope module dut $end\n");
    declare_lanes(file, dump, "a");
    for (unsigned i = 0; i < dump->other_buses; i++) {
        fprintf(file, "$var reg 16 o%u state%u [15:0] $end\n", i, i);
    }
    fprintf(file, "$scope module phy $end\n");
    declare_lanes(file, dump, "b");
    fprintf(file, "$upscope $end $upscope $end\n" END);
}

static void write_bus(FILE *file, unsigned value, const char *identifier) {
    fputc('b', file);
    for (unsigned bit = 16; bit-- > 0;) {
        if (bit == 0 || value >> bit != 0) {
            fputc('0' + (int)(value >> bit & 1), file);
        }
    }
    fprintf(file, " %s\n", identifier);
}

static void write_lanes(FILE *file, const struct dump *dump, size_t clock) {
    const struct words *words = dump->words;
    const bool is_in_reset = clock < dump->reset_clocks;
    for (size_t i = 0; i < 2 * words->lanes; i++) {
        const size_t lane = i / 2;
        const unsigned word =
            is_in_reset ? 0 : words->values[(clock - dump->reset_clocks) * words->lanes + lane];
        char identifier[24];
        snprintf(identifier, sizeof identifier, "%c%zu", i % 2 == 0 ? 'a' : 'b', lane);

        for (size_t bit = 0; bit < bits_per_word(words) && dump->is_blasted; bit++) {
            fprintf(file, "%u%s.%zu\n", word >> bit & 1, identifier, bit);
        }
        if (!dump->is_blasted) {
            write_bus(file, word, identifier);
        }
    }
    write_bus(file, (unsigned)(clock % 160), "n");
    fprintf(file, "%dr\n", clock + 1 >= dump->reset_clocks);
}

static void write_dump(const struct dump *dump) {
    const unsigned step = 250;
    FILE *file = fopen(SHEET_FILE, "w");
    assert_non_null(file);
    declare_dump(file, dump);

    const size_t end = (dump->words->times + dump->reset_clocks) * PERIOD;
    for (size_t time = 0; time <= end; time += step) {
        fprintf(file, "#%zu\n", time);
        if (time % PERIOD == dump->delay && time < end) {
            write_lanes(file, dump, time / PERIOD);
        }
        if (time % (PERIOD / 2) == 0 && !dump->lacks_word_clock) {
            fprintf(file, "%d!\n", time % PERIOD == 0);
        }
        for (size_t i = 0; dump->clocks[i].name != NULL; i++) {
            if (time % dump->clocks[i].half_period == 0) {
                fprintf(file, "%dk%zu\n", time / dump->clocks[i].half_period % 2 == 0, i);
            }
        }
    }
    assert_int_equal(fclose(file), 0);
}

static struct excerpt expect_dump_with(struct capture_request request, const struct dump *dump) {
    write_dump(dump);
    const struct excerpt excerpt = read_excerpt(request, dump->words, 0);
    assert_true(excerpt.matches);
    return excerpt;
}

static void expect_dump(const struct dump *dump) {
    const struct excerpt excerpt = expect_dump_with(with_columns(NULL), dump);
    assert_false(excerpt.has_guess);
    assert_int_equal(excerpt.clock_khz, 71429);
}

static void every_link_reads_among_other_signals(void **state) {
    (void)state;
    struct words streams[] = {lvds_words(3),
                              lvds_words(4),
                              lvds_words(6),
                              lvds_words(8),
                              edp_words(2, PF_EDP_STAGE_10B),
                              edp_words(4, PF_EDP_STAGE_10B)};
    for (size_t i = 0; i < COUNT(streams); i++) {
        streams[i].times = streams[i].times < 3000 ? streams[i].times : 3000;
        expect_dump(&(struct dump){.words = &streams[i], .reset_clocks = 5});
        expect_dump(&(struct dump){.words = &streams[i], .is_blasted = true, .delay = 750});
        free(streams[i].values);
    }
}

/* A row every 10 ns. */
static void write_sheet_as_vcd(struct sheet *sheet) {
    FILE *file = fopen(SHEET_FILE, "w");
    assert_non_null(file);
    fprintf(file, HEADER CLOCK);
    for (size_t i = 0; i < sheet->count; i++) {
        fprintf(file, "$var wire %u p%zu %s $end\n", sheet->probes[i].bits, i,
                sheet->probes[i].name);
    }
    fprintf(file, END);

    for (size_t row = 0; row < sheet->rows; row++) {
        fprintf(file, "#%zu0000 0!\n", row);
        for (size_t i = 0; i < sheet->count; i++) {
            const struct probe *probe = &sheet->probes[i];
            fputc('b', file);
            for (unsigned bit = probe->bits; bit-- > 0;) {
                fputc('0' + probe->levels[row * probe->bits + bit], file);
            }
            fprintf(file, " p%zu\n", i);
        }
        fprintf(file, "#%zu5000 1!\n", row);
    }
    assert_int_equal(fclose(file), 0);
    clear_sheet(sheet);
}

static void expect_sheet(const char *columns, const struct words *words, uint32_t clock_khz) {
    const struct excerpt excerpt = read_excerpt(with_columns(columns), words, 0);
    assert_true(excerpt.matches);
    assert_int_equal(excerpt.clock_khz, clock_khz);
}

static void wide_buses_and_k_flags_read(void **state) {
    (void)state;
    struct words lvds = lvds_words(8);
    struct sheet sheet = {.rows = lvds.times};
    add_words(&sheet, "tx_in", &lvds, (struct part){0, 8, 0, 7});
    add_ramp(&sheet, "hcount", 11, 0, 1);
    write_sheet_as_vcd(&sheet);
    expect_sheet(NULL, &lvds, 100000);

    struct words codes = edp_words(4, PF_EDP_STAGE_10B);
    sheet.rows = codes.times / 4;
    add_words(&sheet, "gt_txdata", &codes, (struct part){0, 4, 0, 10});
    write_sheet_as_vcd(&sheet);
    expect_sheet(NULL, &codes, 400000);

    struct words symbols = edp_words(2, PF_EDP_STAGE_SCRAMBLED);
    for (uint32_t per_row = 1; per_row <= 4; per_row *= 2) {
        sheet.rows = symbols.times / per_row;
        add_lanes(&sheet, "txdata", &symbols, 8);
        add_words(&sheet, "txcharisk0", &symbols, (struct part){0, 1, 8, 1});
        add_words(&sheet, "txcharisk1", &symbols, (struct part){1, 1, 8, 1});
        write_sheet_as_vcd(&sheet);
        expect_sheet(NULL, &symbols, per_row * 100000);
        expect_sheet("txdata0,txdata1", &symbols, per_row * 100000);
        expect_sheet("clk,txdata0,txcharisk0,txdata1,txcharisk1", &symbols, per_row * 100000);
    }
    free(lvds.values);
    free(codes.values);
    free(symbols.values);
}

/* A bit per unit of time, after a spell of unknown levels. `unknown_bit` is unknown on lane 0. */
static void write_serial_bus(const struct words *words, const char *range, size_t unknown_bit) {
    const bool has_clock = words->link != PF_LINK_EDP;
    const size_t first_time = 50;
    FILE *file = fopen(SHEET_FILE, "w");
    assert_non_null(file);
    fprintf(file,
            HEADER "$var wire %zu a tx %s $end $var wire 1 ! tx_clk $end\n" END "#0 bx a x!\n",
            words->lanes, range);

    const size_t bits = words->times * bits_per_word(words);
    for (size_t bit = 0; bit < bits; bit++) {
        fprintf(file, "#%zu b", first_time + bit);
        for (size_t i = 0; i < words->lanes; i++) {
            const size_t lane = range[1] == '0' ? i : words->lanes - 1 - i;
            const bool level = bit_on_wire(words, (int)lane, (double)bit);
            fputc(lane == 0 && bit == unknown_bit ? 'x' : '0' + level, file);
        }
        fprintf(file, " a %d!\n", has_clock && bit_on_wire(words, CLOCK_LANE, (double)bit));
    }
    fprintf(file, "#%zu\n", first_time + bits);
    assert_int_equal(fclose(file), 0);
}

static void a_vector_of_serial_wires_reads(void **state) {
    (void)state;
    struct words streams[] = {lvds_words(4), edp_words(4, PF_EDP_STAGE_10B)};
    for (size_t i = 0; i < COUNT(streams); i++) {
        struct words *words = &streams[i];
        write_serial_bus(words, "[3:0]", SIZE_MAX);
        expect_sheet(NULL, words, 0);
        write_serial_bus(words, "[0:3]", SIZE_MAX);
        expect_sheet("tx[0],tx[1],tx[2],tx[3],tx_clk", words, 0);

        write_serial_bus(words, "[3:0]", 1000 * bits_per_word(words) + 3);
        words->values[1000 * words->lanes] = words->link == PF_LINK_EDP ? UINT16_MAX : UINT8_MAX;
        expect_sheet(NULL, words, 0);
        free(words->values);
    }
}

static void a_wire_that_rests_for_ages_is_refused(void **state) {
    (void)state;
    struct words words = edp_words(4, PF_EDP_STAGE_10B);
    write_serial_bus(&words, "[3:0]", SIZE_MAX);
    expect_refusal(1, "which no link does",
                   "(cat " SHEET_FILE "; echo '#99999999999 b0 a #999999999999 b1111 a') | "
                   "packframe check - --lanes 4");
    free(words.values);
}

static void the_word_clock_is_found_among_others(void **state) {
    (void)state;
    static const struct other_clock others[] = {
        {"clk_7x", 1000},    {"clk_ddr", 2000},  {"sys_clk", 3500}, {"sys_clk", 4750},
        {"half_clk", 14000}, {"i2c_clk", 99000}, {"toggle", 14000}};
    struct words words = lvds_words(3);
    for (size_t i = 0; i < COUNT(others); i++) {
        expect_dump(&(struct dump){.words = &words,
                                   .delay = i % 2 == 0 ? 0 : PERIOD / 2,
                                   .clocks = {others[i], others[(i + 2) % COUNT(others)]}});
    }
    free(words.values);
}

/* A flat picture changes too seldom to rule out a clock at half the rate. */
static void clocks_that_fit_alike_are_refused(void **state) {
    (void)state;
    struct words words = packed_words(
        SMALL_MODELINE " --link lvds --frames 1 --pattern flat:ffffff", PF_LINK_LVDS, 3);
    expect_dump(&(struct dump){.words = &words, .clocks = {{"clk_7x", 1000}, {"odd", 14000}}});

    const struct dump dump = {.words = &words, .clocks = {{"half_clk", 14000}}};
    expect_dump_with(with_columns("tb.lane0,clk,tb.lane1,tb.lane2"), &dump);
    expect_refusal(1, "may follow tb.half_clk or tb.clk; give the lanes and their clock",
                   "packframe check " SHEET_FILE);
    free(words.values);
}

static void a_clock_that_is_too_fast_or_missing_is_named(void **state) {
    (void)state;
    struct words words = lvds_words(3);
    struct dump dump = {.words = &words, .lacks_word_clock = true};
    write_dump(&dump);
    expect_refusal(1, "has no steady clock", "packframe check " SHEET_FILE);

    dump.clocks[0] = (struct other_clock){"sys_clk", 3500};
    write_dump(&dump);
    run_ok("packframe check -q " SHEET_FILE " || true");
    assert_contains(last_stderr(), "tb.sys_clk, but they change only once in 2 periods");
    free(words.values);
}

static void a_large_design_is_read_by_its_names(void **state) {
    (void)state;
    struct words words = lvds_words(4);
    struct dump dump = {.words = &words, .other_buses = 20000};
    expect_dump(&dump);

    dump.lane_format = "q%zu";
    expect_dump_with(with_columns("phy.q0,phy.q1,phy.q2,phy.q3"), &dump);
    expect_refusal(1, "--columns", "packframe check " SHEET_FILE);
    expect_refusal(2, "takes only names", "packframe check " SHEET_FILE " --columns phy.q0,5,6");
    free(words.values);
}

static void a_name_that_is_one_net_needs_no_scope(void **state) {
    (void)state;
    write_text(HEADER CLOCK LANES "$scope module dut $end\n" CLOCK LANES "$upscope $end\n" END
                                  "#0 0! b1 a b10 b b11 c #10 1!\n");
    static const uint16_t values[] = {3, 2, 1};
    expect_values(with_columns("lane2,dut.lane1,tb.lane0,clk"), values, COUNT(values));
}

static void every_cut_of_the_last_lines_is_read(void **state) {
    (void)state;
    struct words words = lvds_words(3);
    words.times = 1200;
    write_dump(&(struct dump){.words = &words});
    run_ok("grep -v '^#.*[25]50$\\|^#.*[^0]00$' " SHEET_FILE " >whole.vcd");

    for (int cut = 1; cut < 150; cut++) {
        run_ok("head -c -%d whole.vcd >" SHEET_FILE, cut);
        assert_true(read_excerpt(with_columns(NULL), &words, 3).matches);
    }

    run_ok("(cat whole.vcd; printf 'b101 a') | packframe check -q -");
    assert_contains(last_stderr(), "ends inside its last line");
    free(words.values);
}

static void other_encodings_are_read(void **state) {
    (void)state;
    static const char *const filters[] = {"sed 's/$/\\r/'", "tr '\\n' '\\r'", "tr '\\n' ' '",
                                          "iconv -t UTF-16", "sed '1s/^/\\xEF\\xBB\\xBF/'"};
    struct words words = lvds_words(3);
    write_dump(&(struct dump){.words = &words});
    run_ok("mv " SHEET_FILE " plain.vcd");
    for (size_t i = 0; i < COUNT(filters); i++) {
        run_ok("%s <plain.vcd >" SHEET_FILE, filters[i]);
        assert_true(read_excerpt(with_columns(NULL), &words, 0).matches);
    }
    free(words.values);
}

static void damage_is_refused_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {HEADER CLOCK, "the file ends before $enddefinitions"},
        {HEADER END, "declares no signal"},
        {HEADER "$var wire seven a x $end\n", "line 2: 'seven' is not a signal's width"},
        {HEADER LANES "$var wire 1 a x $end\n", "line 3: the identifier 'a' has two widths"},
        {"$timescale 1 parsec $end\n", "line 1: the $timescale 1 parsec is not a time"},
        {HEADER CLOCK LANES END "#5\n1?\n", "line 6: '?' is not the identifier of any $var"},
        {HEADER CLOCK LANES END "#5\n#4\n", "line 6: '#4' is not later than the time before it"},
        {HEADER CLOCK LANES END "#1.5\n", "line 5: '#1.5' is not a whole time"},
        {HEADER CLOCK LANES END "b102 a\n", "line 5: '102' is not a binary value of 7 bits"},
        {HEADER CLOCK LANES END "b10000000 a\n", "'10000000' is not a binary value of 7 bits"},
        {HEADER CLOCK LANES END "pD 6 0 <0\n", "'pD' is not a time or a value change"},
        {HEADER CLOCK LANES END "#0 0! #10 1!\n", "has no known word"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text(cases[i][0]);
        expect_refusal(1, cases[i][1], "packframe check " SHEET_FILE " --columns 2,3,4,1");
    }
}

static void limits_are_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"head -c 1048577 /dev/zero | tr '\\0' a", "longer than 1048576 characters"},
        {"seq 100001 | sed 's/.*/$var wire 1 & s& $end/'", "more than 100000 signals"},
        {"seq 3000 | sed 's/.*/$scope module m& $end/'", "reaches 4096 characters"},
        {"seq 3000 | sed 's/.*/$scope module $end/'", "nested more than 2048 deep"},
        {"seq 3000 | sed \"s/.*/\\$var wire 1 & $(printf %4000s | tr ' ' n) \\$end/\"",
         "more than 8 MiB"},
        {"head -c 10 /dev/zero", "NUL byte"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok("(echo '$version 1 $end'; %s; echo) >big.vcd", cases[i][0]);
        expect_refusal(1, cases[i][1], "packframe check big.vcd");
    }
}

static void names_reach_the_terminal_as_text(void **state) {
    (void)state;
    write_text(HEADER "$var wire 7 a \xC2\x9B"
                      "31m%s\x7F $end\n" END "#0\n");
    expect_refusal(1, "tb.\\xC2\\x9B31m%s\\x7F", "packframe check " SHEET_FILE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(an_edge_sees_the_values_before_its_step),
        shell_test(every_kind_of_value_is_read_or_passed_over),
        shell_test(a_gap_in_the_dump_is_an_undefined_clock),
        shell_test(every_link_reads_among_other_signals),
        shell_test(wide_buses_and_k_flags_read),
        shell_test(a_vector_of_serial_wires_reads),
        shell_test(a_wire_that_rests_for_ages_is_refused),
        shell_test(the_word_clock_is_found_among_others),
        shell_test(clocks_that_fit_alike_are_refused),
        shell_test(a_clock_that_is_too_fast_or_missing_is_named),
        shell_test(a_large_design_is_read_by_its_names),
        shell_test(a_name_that_is_one_net_needs_no_scope),
        shell_test(every_cut_of_the_last_lines_is_read),
        shell_test(other_encodings_are_read),
        shell_test(damage_is_refused_with_its_line),
        shell_test(limits_are_refused),
        shell_test(names_reach_the_terminal_as_text),
    };
    return RUN_TESTS(tests);
}
