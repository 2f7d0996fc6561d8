/* The verdicts on the outside examples: captures in each layout, and a third-party transmitter. */
#include "support/verdicts.h"

#define SINGLE_LINK                                                                                \
    "link     single LVDS, jeida-18", "active 48, front 8, sync 8 ", "back 16, total 80",          \
        "active 8, front 2, sync 2 ", "back 3, total 15",                                          \
        "ok: no rule is broken in 2 whole frames, and the pixels match: 768 compared"
#define TWO_LANES                                                                                  \
    "eDP, 2 lanes, 18 bpp", "H timing active 48,", "V timing active 8,", "Mvid/Nvid 20227/32768",  \
        "and the pixels match"

static const struct example {
    const char *file;
    int status;
    const char *says[8];
} examples[] = {
    {"ila-hex.csv", 0, {SINGLE_LINK}},
    {"signaltap.csv", 0, {SINGLE_LINK}},
    {"clock-column.hex", 0, {SINGLE_LINK, "clock lane"}},
    {"packed-bus.hex", 0, {SINGLE_LINK}},
    {"transceiver-words.hex", 0, {TWO_LANES}},
    {"data-and-k.hex", 0, {TWO_LANES, "stage scrambled"}},
    {"data-and-k-2.hex",
     0,
     {"eDP, 1 lane, 24 bpp, stage scrambled", "H timing active 64,", "V timing active 6,",
      "Mvid/Nvid 8091/32768", "and the pixels match"}},
    {"edp-binary.txt", 0, {TWO_LANES, "stage framed"}},
    {"unaligned.hex", 0, {"warning: ", "2 bits early", "48x8"}},
    {"lane-slip.hex", 1, {"cause: lane 1 is slipped", "1 bit"}},
    {"lane-late.hex", 1, {"cause: lane 3 is 1 clock late"}},
    {"half-of-dual.hex", 1, {"cause: ", "one link of two"}},
    {"colour-bits-reversed.hex", 1, {"cause: each colour", "reverse"}},
    {"two-mistakes.hex", 1, {"cause: lanes 0 and 1 are inverted"}},
    {"short-capture.hex", 0, {"the pixels match", "the capture holds picture rows 3 to 6"}},
    {"serial.csv", 0, {SINGLE_LINK}},
    {"serial.vcd", 0, {SINGLE_LINK}},
    {"serial.sr", 1, {"sigrok session", "sigrok-cli"}},
};

static const struct example *find_example(const char *file) {
    for (size_t i = 0; i < COUNT(examples); i++) {
        if (strcmp(examples[i].file, file) == 0) {
            return &examples[i];
        }
    }
    return NULL;
}

/* expected.tsv has a heading, and then a file, its command and the right result in words. */
static void every_example_gets_its_right_result(void **state) {
    (void)state;
    char *table = read_whole_file(outside_data("captures/expected.tsv"), NULL);
    size_t count = 0;

    for (char *row = strchr(table, '\n'); row != NULL; row = strchr(row + 1, '\n')) {
        char file[64];
        char command[256];
        if (sscanf(row, " %63[^\t]\t%255[^\t]", file, command) != 2) {
            continue;
        }
        const struct example *example = find_example(file);
        if (example == NULL) {
            continue;
        }

        expect_exit(example->status, "cd '%s' && %s 2>&1", outside_data("captures"), command);
        for (size_t i = 0; example->says[i] != NULL; i++) {
            assert_contains(last_stdout(), example->says[i]);
        }
        assert_lacks(last_stdout(), "cannot tell them apart");
        count++;
    }

    assert_int_equal(count, COUNT(examples));
    free(table);
}

static void a_third_party_transmitter_passes_with_notes(void **state) {
    (void)state;
    require_program("xz");
    run_ok("cp '%s'/edanuff_* .", outside_data("edp"));

    for (int lanes = 1; lanes <= 2; lanes++) {
        run_ok("xz -dc edanuff_%dlane_128x6_24bpp.framed.hex.xz > in.hex", lanes);
        run_ok("packframe check in.hex --against edanuff_128x6.png --json");
        assert_json("pixels.match", "true");
        assert_contains(json_at("notes"), "\"rule\":\"dummy\"");
        expect_exit(1, "packframe check in.hex --strict");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_example_gets_its_right_result),
        shell_test(a_third_party_transmitter_passes_with_notes),
    };
    return RUN_TESTS(tests);
}
