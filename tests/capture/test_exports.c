/* The framing of each program's export, the limits, and files that must be converted first. */
#include "capture/sheet.h"

static struct words write_lanes(enum program program) {
    const struct words words = lvds_words(4);
    struct sheet sheet = {.rows = words.times};
    add_lanes(&sheet, "lane", &words, 7);
    add_noise(&sheet, "state", 8);
    write_sheet(&sheet, program, HEX);
    clear_sheet(&sheet);
    run_ok("cp " SHEET_FILE " good");
    return words;
}

static void expect_after(const char *filter, const struct words *words) {
    run_ok("cat good | %s > " SHEET_FILE, filter);
    (void)expect_words(words);
}

static void exports_are_read_as_other_programs_save_them(void **state) {
    (void)state;
    static const char *const filters[] = {
        "sed 's/$/\\r/'",
        "iconv -t UTF-16",
        "sed '1s/^/\\xef\\xbb\\xbf/'",
        "tr , ';'",
        "tr , '\\t'",
        "sed 's/$/,,/'",
        "sed -E 's/[^,]*[^, ]/\"&\"/g'",
        "sed G",
        "sed '1i Board 3, after the fix'",
        "head -c -1",
        "tr A-Z a-z",
    };
    static const enum program programs[] = {VIVADO, VIVADO_LEGACY, SIGNALTAP};
    for (size_t program = 0; program < COUNT(programs); program++) {
        const struct words words = write_lanes(programs[program]);
        for (size_t i = 0; i < COUNT(filters); i++) {
            expect_after(filters[i], &words);
        }
        free(words.values);
    }
}

static void a_probe_may_hold_text_unless_it_is_a_lane(void **state) {
    (void)state;
    struct words words = write_lanes(VIVADO);
    expect_after("sed -E '2s/HEX$/ASCII/; 3,$s/..$/\",\"/; 9s/,\"$/\"\"/'", &words);
    expect_after("cut -d, -f4-", &words);
    expect_after("sed -E '9,99s/..$/\"IDLE\"/'", &words);
    expect_refusal(1, "lane3[6:0] holds text; export it as hex",
                   "sed '2s/HEX,HEX$/ASCII,HEX/' good | packframe check -");
    free(words.values);

    words = write_lanes(SIGNALTAP);
    expect_after("sed '2s/hex$/line_chart/'", &words);
    free(words.values);
}

static void windows_and_missing_rows_are_not_one_stream(void **state) {
    (void)state;
    const struct words words = write_lanes(VIVADO);
    run_ok("awk -F, -v OFS=, 'NR > 2 {$2 %%= 1024} 1' good > " SHEET_FILE);
    expect_refusal(1, "line 1027: a second window starts here", "packframe check " SHEET_FILE);
    expect_refusal(1, "has 3 windows, and --window asks for number 4",
                   "packframe check " SHEET_FILE " --window 4");
    for (uint32_t window = 1; window <= 2; window++) {
        const struct words part = {words.values + (size_t)4 * 1024 * (window - 1), 4, 1024,
                                   words.link};
        (void)expect_words_with((struct capture_request){.window = window}, &part);
    }

    expect_refusal(1, "line 50: sample 48 follows sample 46", "sed 50d good | packframe check -");
    free(words.values);
}

static void damage_is_refused_with_its_line(void **state) {
    (void)state;
    struct words words = write_lanes(VIVADO);
    expect_refusal(1, "line 9: '80' is not a hex word of 7 bits, as top/u1/lane0[6:0] should be",
                   "sed -E '9s/,0,../,0,80/' good | packframe check -");
    expect_refusal(1, "line 9: 'g0' is not a hex word",
                   "sed -E '9s/,0,../,0,g0/' good | packframe check -");
    expect_refusal(1, "line 9: the row has 7 columns",
                   "sed -E '9s/,..$//' good | packframe check -");
    expect_refusal(1, "line 2: there are 7 radixes for 8 columns",
                   "sed '2s/,HEX$//' good | packframe check -");
    expect_refusal(1, "has no row of samples", "head -n 2 good | packframe check -");
    expect_refusal(1, "no line that starts with 'time unit:'",
                   "packframe check good --format signaltap");

    /* A cut row is left out, even if only its last digit is missing. */
    words.times--;
    expect_after("head -c -6", &words);
    expect_after("cut -d, -f1-7 | head -c -2", &words);
    free(words.values);
}

static void limits_are_named_before_the_input_ends(void **state) {
    (void)state;
    expect_refusal(1, "line 1: the line is longer than the limit of 1 MiB",
                   "packframe check <(yes 00, | tr -d '\\n')");
    expect_refusal(1, "line 2: the line is longer than the limit of 1 MiB",
                   "packframe check <(echo 00 00 00; yes 00, | tr -d '\\n')");

    /* The rest is a hole in the file, so it takes no room. */
    expect_refusal(
        1, "the limit of 1 MiB",
        "echo 00 00 00 > long.hex && truncate -s 100G long.hex && packframe check long.hex");
    expect_refusal(1, "the limit of 4096 columns",
                   "seq -s , 4097 > wide.csv && packframe check wide.csv");
    expect_refusal(1, "more than 256 buses",
                   "seq -s , 100 400 > wide.csv && packframe check wide.csv");
    expect_refusal(1, "has 256 bits, and the limit is 192",
                   "printf '%%064d\\n' 2 > wide.hex && packframe check wide.hex --columns 1");

    run_ok("packframe --pattern ramp " SMALL_24 " -o good.pfs");
    expect_refusal(2, "--columns is for text and waveforms",
                   "packframe check good.pfs --columns 1");
    expect_refusal(2, "--window is for a Vivado ILA export", "packframe check good.pfs --window 1");
}

static void other_waveform_files_are_refused_with_the_way_to_export(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"a.sr", "PK\\3\\4", "sigrok-cli -i FILE -O vcd"},
        {"a.zip",
         "PK\\3\\4\\24\\0\\0\\0\\0\\0Z)\\224]"
         "\\r\\276\\325\\32\\1\\0\\0\\0\\1\\0\\0\\0\\7\\0\\0\\0version2",
         "is a sigrok session"},
        {"a.ila", "PK\\3\\4", "write_hw_ila_data -csv_file"},
        {"a.stp", "<session jtag_chain=\"a\">\\n", "File > Export"},
        {"a.stp", "<?xml version=\"1.0\"?>\\n<session>\\n", "File > Export"},
        {"a.fst", "\\0\\0\\0\\0\\0\\0\\0\\1I", "fst2vcd"},
        {"a.WLF", "\\1\\2\\3", "wlf2vcd"},
        {"a.sal", "PK\\3\\4", "is a Saleae Logic capture"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(1, cases[i][2], "printf '%s' > %s && packframe check %s --link lvds",
                       cases[i][1], cases[i][0], cases[i][0]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(exports_are_read_as_other_programs_save_them),
        shell_test(a_probe_may_hold_text_unless_it_is_a_lane),
        shell_test(windows_and_missing_rows_are_not_one_stream),
        shell_test(damage_is_refused_with_its_line),
        shell_test(limits_are_named_before_the_input_ends),
        shell_test(other_waveform_files_are_refused_with_the_way_to_export),
    };
    return RUN_TESTS(tests);
}
