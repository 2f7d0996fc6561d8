/* Timings as people paste them: modelines and EDIDs. */
#include "support/shell.h"

#define EDID "\"$SOURCE/docs/examples/edid.txt\""
#define DTS "\"$SOURCE/docs/examples/panel.dts\""
#define EXAMPLE_MODE "\" 71.100 1280 1328 1360 1440 800 803 809 823 -hsync +vsync\n"

static void expect_example_mode(const char *command, const char *option) {
    run_ok("%s > file && packframe info %s file --export modeline", command, option);
    assert_contains(last_stdout(), EXAMPLE_MODE);
}

static void modelines(void **state) {
    (void)state;
    static const char *const commands[] = {
        "echo '71.1 1280 1328 1360 1440 800 803 809 823 -HSync +VSync'",
        "echo '1280x800 71.10\t1280 1328 1360 1440  800 803 809 823 +vsync'",
        "printf '# 1280x800 59.99 Hz (CVT) hsync: 49.38 kHz\\r\\nModeline \"a b\"  71.10  1280 "
        "1328 1360 1440  800 803 809 823 -hsync +vsync\\r\\n'",
        "echo 'xrandr --newmode “m” 71.1 1280 1328 1360 1440 800 803 809 823 −hsync +vsync'",
        "echo '[ 5.1] (II) modeset(0): Modeline \"1280x800\"x60.0 71.10 1280 1328 1360 1440 800 "
        "803 809 823 -hsync +vsync (49.4 kHz eP)'",
    };
    for (size_t i = 0; i < COUNT(commands); i++) {
        expect_example_mode(commands[i], "--modeline");
    }

    static const char *const refusals[][2] = {
        {"71,1 1280 1328 1360 1440 800 803 809 823", "with a point for decimals"},
        {"71.1 1280 48 32 80 800 3 6 14", "figures 1280 48 32 80 must rise"},
        {"71.1 1280 1328 1360 1440 800 803 809", "this has 8"},
        {"71.1 1280 1328 1328 1440 800 803 809 823", "a sync width is zero"},
        {"71100000 1280 1328 1360 1440 800 803 809 823", "is not a clock in MHz"},
        {"71.1 1280 1328 1360 1440 800 803 809 823 interlace", "no interlace"},
    };
    for (size_t i = 0; i < COUNT(refusals); i++) {
        expect_refusal(1, refusals[i][1], "packframe info --modeline '%s'", refusals[i][0]);
    }
}

static void pasted_edids(void **state) {
    (void)state;
    static const char *const filters[] = {
        "cat",
        "tr a-f A-F",
        "tr -d ' '",
        "tr -d ' \\n'",
        "tr ' ' '\\n'",
        "tr ' ' :",
        "sed 's/^/\\x1b[1;32m/; s/$/\\x1b[0m/'",
        "tr ' ' -",
        "sed 's/ /, /g; s/$/\\r/'",
        "sed 's/\\b0\\(.\\)/\\1/g; s/\\w\\+/0x&,/g'",
        "sed 's/\\w\\+/\\\\x&/g; s/ //g'",
        "sed 's/\\w\\+/&h/g'",
        "sed 's/^/> /'",
        "sed G",
        "sed '1i EDID of a cafe, 20 dec'",
        "sed '1s/^/edid = {/; $s/$/};/'",
        "sed 's/^/[  1.5] drm: raw /'",
        "awk '{printf \"%02x: %s    ab cd ....\\n\", 16 * (NR - 1), $0}'",
        "awk '{printf \"0x%04X | %s\\n\", 16 * (NR - 1), $0}'",
        "sed 's|$| /* 00 11 */|'",
        "iconv -t UTF-16",
        "iconv -t UTF-16LE",
        "iconv -t UTF-32",
        "sed '1s/^/\\xef\\xbb\\xbf/; s/ /\\xc2\\xa0/g'",
        "tr -d ' \\n' | fold -w 60",
        "binary",
        "binary | od -Ax -tx1z",
        "binary | od -x",
        "binary | od -An -v -tx1 -w8",
        "binary | od -Ad -tx1",
    };

    for (size_t i = 0; i < COUNT(filters); i++) {
        char command[512];
        snprintf(
            command, sizeof command,
            "binary() { printf \"$(sed 's/\\w\\+/\\\\x&/g' | tr -d ' \\n')\"; }; tail -n 8 " EDID
            " | %s",
            filters[i]);
        expect_example_mode(command, "--edid");
    }
}

static void damaged_edids_are_refused(void **state) {
    (void)state;
    expect_refusal(1, "breaks off after 112 bytes", "sed 5d " EDID " | packframe info --edid -");
    expect_refusal(1, "holds no EDID", "packframe info --edid " DTS);
    expect_refusal(1, "usually means a bad read",
                   "sed 's/34 12/35 12/' " EDID " | packframe info --edid -");

    run_ok("sed 's/34 12/35 12/' " EDID " | packframe info --edid - --ignore-checksum");
    assert_contains(last_stdout(), "ZZZ product 1235, 6 bits a colour, DisplayPort");
    assert_contains(last_stdout(), "eDP, 1 lane at 1.62 Gb/s");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(modelines),
        shell_test(pasted_edids),
        shell_test(damaged_edids_are_refused),
    };
    return RUN_TESTS(tests);
}
