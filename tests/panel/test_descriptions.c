/* Timings as people hold them. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define EDID "\"$SOURCE/docs/examples/edid.txt\""
#define DTS "\"$SOURCE/docs/examples/panel.dts\""
#define EXAMPLE_MODE "\" 71.100 1280 1328 1360 1440 800 803 809 823 -hsync +vsync\n"

static void expect_example_mode(const char *command, const char *option) {
    run_ok("%s > file && packframe info %s file --export modeline", command, option);
    assert_contains(last_stdout(), EXAMPLE_MODE);
}

static void panels_are_found_by_name_or_model(void **state) {
    (void)state;
    assert_ptr_equal(pf_panel_find("B140rtn01"), pf_panel_at(0));
    assert_ptr_equal(pf_panel_find("b140rtn01.0"), pf_panel_at(0));
    assert_ptr_equal(pf_panel_find("B116XW03 V2"), pf_panel_at(1));
    assert_true(pf_panel_find("b140rtn0") == NULL && pf_panel_find("") == NULL &&
                pf_panel_find(NULL) == NULL);
    run_ok("packframe panels | cut -c1-10 | xargs; packframe info --panel b140rtn01 --mode 1; "
           "packframe info --panel g156han02 --link-rate rbr");
    static const char *const parts[] = {"b140rtn01 b116xw03 b140xtt01 b140xtn02 g156han02\n",
                                        "at 40.01 Hz, pixel clock 71.870",
                                        "T3 video to backlight: at least 200 ms",
                                        "is inferred",
                                        "PWM 200 to 1000 Hz",
                                        "link 1 clock: N on pin 29, P on pin 30",
                                        "a load of 97.9%",
                                        "28520/32768",
                                        "62.6667 valid symbols of 64",
                                        "--dither spatial or --bpc 8"};
    for (size_t i = 0; i < COUNT(parts); i++) {
        assert_contains(last_stdout(), parts[i]);
    }
    run_ok("packframe info --panel b116xw03 --refresh 50 --json | tr -d ' \\t\\n'");
    assert_contains(
        last_stdout(),
        "\"timing\":{\"pixel_clock_khz\":57730,\"hactive\":1366,\"hfront\":48,\"hsync\":32,"
        "\"hback\":10,\"vactive\":768,\"vfront\":3,\"vsync\":6,\"vback\":16,");
    assert_contains(last_stderr(),
                    "the pixel clock is 57.73; the limit of b116xw03 is 66.4 to 80 MHz");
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

static void device_trees(void **state) {
    (void)state;
    expect_example_mode("cat " DTS, "--dts");
    expect_example_mode("sed 's/<1280>/<0x500>/; s/<48>/<(48)> \\/* <9> *\\//; s/<32>/<1>, <32>, "
                        "<99>/; s/$/\\r/' " DTS " | iconv -t UTF-16BE",
                        "--dts");
    expect_example_mode("grep -E 'active|porch|len|clock' " DTS, "--dts");
    expect_example_mode("t() { sed -n '/clock/,/};/p' " DTS
                        "; }; (echo '#include <a.h>\n/ { display-timings { native-mode = <&b>; a: "
                        "x {'; t | sed s/1280/640/; echo 'b: y {'; t; echo '}; };')",
                        "--dts");
    expect_example_mode("t() { sed -n '/clock/,/};/p' " DTS
                        "; }; (echo 'd { native-mode = <0x07>; x {'; t | sed s/1280/640/; echo 'y "
                        "{ phandle = <0x07>;'; t; echo '};')",
                        "--dts");
    run_ok("sed '/mapping/a data-mirror;' " DTS " | packframe info --dts - --export c");
    assert_contains(last_stdout(), "PF_LVDS_VESA_24,\n    .lvds_flags = 0x2,");
    run_ok(
        "sed '/data-mapping/d; s/panel-lvds/edp-panel/; s/vsync-active = <1>/de-active = <0>/' " DTS
        " | packframe info --dts -");
    assert_contains(last_stdout(), "eDP, 1 lane");
    assert_contains(last_stderr(), "de-active = <0> is not applied");
    expect_refusal(1, "line 6: the timing lacks vsync-len",
                   "sed /vsync-len/d " DTS " | packframe info --dts -");
    expect_refusal(1, "line 8: hactive must be <number>",
                   "sed 's/<1280>/<(2 * 640)>/' " DTS " | packframe info --dts -");
    expect_refusal(1, "line 8: hactive lacks its ';'",
                   "sed 's/<1280>;/<1280>/' " DTS " | packframe info --dts -");
    expect_refusal(1, "ends inside the node of line 6",
                   "head -n 15 " DTS " | packframe info --dts -");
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
    expect_refusal(1, "breaks off after 112 bytes", "sed 5d " EDID " | packframe info --edid -");
    expect_refusal(1, "holds no EDID", "packframe info --edid " DTS);
    expect_refusal(1, "usually means a bad read",
                   "sed 's/34 12/35 12/' " EDID " | packframe info --edid -");
    run_ok("sed 's/34 12/35 12/' " EDID " | packframe info --edid - --ignore-checksum");
    assert_contains(last_stdout(), "ZZZ product 1235, 6 bits a colour, DisplayPort");
    assert_contains(last_stdout(), "eDP, 1 lane at 1.62 Gb/s");
}

static void exports_read_back_the_same(void **state) {
    (void)state;
    require_program("cc");
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        run_ok("p=%s; pack() { packframe --pattern ramp --frames 1 --format raw -o - \"$@\" | "
               "cksum; }; "
               "for form in modeline dts c; do packframe info --panel $p --export $form > $form; "
               "done && "
               "test \"$(pack --panel $p)\" = \"$(pack --panel $p --modeline \"$(cat "
               "modeline)\")\" && "
               "test \"$(pack --panel $p)\" = \"$(pack --dts dts %s)\" && "
               "echo \"int f(void) { return pf_config_check(&panel_$p); }\" >> c && cc -std=c99 "
               "-Wall -Werror -I\"$SOURCE/include\" -fsyntax-only -xc c",
               pf_panel_at(i)->name, pf_panel_at(i)->link == PF_LINK_EDP ? "--link-rate hbr" : "");
    }
}

static void what_a_link_cannot_carry_is_adjusted_or_refused(void **state) {
    (void)state;
    run_ok(
        "packframe info --modeline '140 1920 1929 1938 2019 1080 1081 1086 1156' --link lvds-dual");
    assert_contains(last_stderr(), "9/9/81 (total 2019) become 10/10/80 (total 2020)");
    assert_contains(last_stderr(), "jeida-18 is assumed");
    run_ok("packframe info --modeline '53.9 800 832 853 970 900 903 906 926'");
    assert_contains(last_stderr(), "800x900 looks halved");
    assert_contains(last_stderr(), "lvds is assumed");
    run_ok(
        "packframe info --panel b140rtn01 --modeline '53.9 1600 1664 1706 1940 900 903 906 926'");
    assert_contains(last_stderr(), "use --clock 107.8");
    expect_refusal(
        1, "odd active width",
        "packframe info --modeline '70 1365 1400 1420 1460 768 771 777 793' --link lvds-dual");
    expect_refusal(1,
                   "need 2.538 Gb/s and the link carries 2.160. The smallest link that would do is "
                   "2 lanes at 1.62",
                   "packframe info --panel g156han02 --lanes 1");
    expect_refusal(1, "and the BS sequence needs 17. The smallest link",
                   "packframe info --modeline '70 1366 1367 1368 1369 768 771 777 793' --lanes 1 "
                   "--link-rate rbr");
    expect_refusal(1, "a line has 27 symbols and the MSA's line needs 55",
                   "packframe info --modeline '70 2 4 8 12 2 3 4 5' --lanes 1 --link-rate rbr");
    expect_refusal(1, "No link up to 4 lanes of HBR2",
                   "packframe info --panel g156han02 --clock 1000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(panels_are_found_by_name_or_model),
        shell_test(modelines),
        shell_test(device_trees),
        shell_test(pasted_edids),
        shell_test(exports_read_back_the_same),
        shell_test(what_a_link_cannot_carry_is_adjusted_or_refused),
    };
    return RUN_TESTS(tests);
}
