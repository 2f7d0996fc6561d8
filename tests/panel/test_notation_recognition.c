/* Telling the notations apart, from each other and from anything else. */
#include "notations.h"

#define ANY_SAMPLE SAMPLE("%s")
#define EDID "\"$SOURCE/docs/examples/edid.txt\""
#define DTS "\"$SOURCE/docs/examples/panel.dts\""
#define BINARY_EDID "printf \"$(tail -n 8 " EDID " | sed 's/\\w\\+/\\\\x&/g' | tr -d ' \\n')\""

static void each_notation_is_named(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(samples); i++) {
        run_ok("packframe info --timing " ANY_SAMPLE " --json | grep '\"notation\":.*\"%s\"'",
               samples[i].id, samples[i].id);
        assert_contains(last_stderr(), samples[i].title);
        assert_not_said("also holds");

        run_ok("packframe info --timing \"$(cat " ANY_SAMPLE ")\" --export modeline",
               samples[i].id);
        assert_timing(samples[i].timing);
        assert_contains(last_stderr(), "--timing: read as");
    }

    expect_output("cat " EDID, "", TIMING);
    assert_contains(last_stderr(), "read as an EDID");
    expect_output(BINARY_EDID, "", TIMING);
    expect_output("cat -n " DTS, "", TIMING);
    assert_contains(last_stderr(), "read as a device tree");
}

static void ordinary_pastes_of_each(void **state) {
    (void)state;
    static const char *const filters[] = {
        "sed 's/^/> > /'",
        "sed '1i Mine is (I think):\\n```text\n$a ```\\nThanks.'",
        "sed '1s/^/[code]/; $s|$|[/code]|'",
        "sed '1i ...\n$a [...]'",
        "sed '$s/$/;/'",
        "sed '1i \\\\' | cat -n",
        "sed '1i \\\\' | grep -n ''",
        "sed 's/^/[12:00:01.5] /'",
        "sed 's/^/+/; 1i @@ -0,0 +1 @@'",
        "sed G | sed 's/$/\\r/' | iconv -t UTF-16",
        "grep -v '^ *#[ d]' | sed -E 's/.{24}[^ ,]*[ ,]/&\\n/g'", /* wrapped */
    };

    for (size_t i = 0; i < COUNT(samples); i++) {
        for (size_t j = 0; j < COUNT(filters); j++) {
            run_ok("cat " ANY_SAMPLE " | %s | packframe info --timing - --export modeline",
                   samples[i].id, filters[j]);
            assert_timing(samples[i].timing);
        }
    }
}

static void the_older_options_point_to_timing(void **state) {
    (void)state;
    static const char *const options[] = {"--edid", "--dts", "--modeline"};
    for (size_t i = 0; i < COUNT(samples); i++) {
        const bool is_modeline = strcmp(samples[i].id, "modeline") == 0;
        for (size_t j = 0; j < COUNT(options) - (is_modeline ? 1 : 0); j++) {
            expect_refusal(1, ", which --timing reads", "packframe info %s " ANY_SAMPLE, options[j],
                           samples[i].id);
            assert_contains(last_stderr(), samples[i].title);
        }
    }

    expect_refusal(1, "an EDID, which --timing reads", BINARY_EDID " | packframe info --dts -");
    expect_refusal(1, "an EDID, which --timing reads", "packframe info --modeline " EDID);
    expect_refusal(1, "a device tree, which --timing reads", "packframe info --modeline " DTS);
}

static void of_two_notations_the_other_is_mentioned(void **state) {
    (void)state;
    expect_output("sed s/71.100/60.000/ " SAMPLE("xrandr") "; cat " EDID, "", TIMING);
    assert_contains(last_stderr(), "it also holds an xrandr mode block");
    expect_output("cat " EDID "; sed s/71100/70000/ " SAMPLE("drm-log"), "", TIMING);
    assert_contains(last_stderr(), "it also holds a drm log");

    expect_output("echo '// Modeline \"old\" 60 " MARKS "'; cat " DTS, "", TIMING);
    assert_contains(last_stderr(), "it also holds an X modeline; --modeline reads that instead");
    run_ok("packframe info --modeline in --export modeline");
    assert_timing("60.000 " MARKS " -hsync -vsync");
}

static void text_is_told_from_a_path(void **state) {
    (void)state;
    run_ok("packframe info --timing \"$(" BINARY_EDID " | base64 -w 0)\" --export modeline");
    assert_timing(TIMING);
    run_ok(
        "cp " SAMPLE("u-boot") " 'mode 1' && packframe info --timing 'mode 1' --export modeline");
    assert_timing(TIMING);

    static const char *const paths[] = {"mode",        "1280x800.txt", "my mode 2.txt",
                                        "logs/boot 2", "hdmi_timings", "my mode"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        expect_refusal(1, "No such file", "packframe info --timing '%s'", paths[i]);
    }

    expect_refusal(1, "give /sys/firmware/fdt",
                   "mkdir tree; touch tree/compatible; packframe info --dts tree");
    expect_refusal(1, "the file 'edid' in it",
                   "mkdir card; touch card/edid; packframe info --edid card");
    expect_refusal(2, "--connector does not apply",
                   "packframe info --timing 'mode 1' --connector 1");
}

static void anything_else_is_named(void **state) {
    (void)state;
    static const char *const strangers[][2] = {
        {"true", "is empty"},
        {"echo", "seems to be empty"},
        {"printf '\\x89PNG\\r\\n\\x1a\\n\\0\\0'", "a PNG picture"},
        {"echo %PDF-1.4", "a PDF document"},
        {"packframe -q --pattern bars --modeline '9 8 9 10 12 2 3 4 5' -o -", "a packframe stream"},
        {"gzip < " SAMPLE("drm-log"), "a gzip archive"},
        {"printf '\\1\\2\\0\\3'", "binary data"},
        {"echo console=tty1 video=LVDS-1:1366x768@60", "a video= argument"},
        {"echo hdmi_cvt=1024 600 60 6 0 0 0", "an hdmi_cvt line"},
        {"echo 1366x768@60", "a screen size"},
        {"printf 'LVDS1 connected 1366x768+0+0\\n 1366x768 60.0*+\\n'", "xrandr's plain list"},
        {"tail -n 2 " SAMPLE("xrandr"), "part of an xrandr mode"},
        {"echo 'DTD 1: 1366x768 60.0 Hz 16:9 47.4 kHz 72.3 MHz'", "without its hex dump"},
        {"echo 'Horizontal Front Porch  20  48  90  clocks'", "a datasheet's table"},
        {"packframe info --panel b116xw03 --json", "JSON"},
        {"echo '<!DOCTYPE html><p>a panel'", "a web page"},
        {"grep '#' " SAMPLE("raspberry-pi"), "commented out"},
        {"echo 'mode->hdisplay = 1280;'", "C code"},
        {"echo Dear all", "text of another kind"},
    };
    for (size_t i = 0; i < COUNT(strangers); i++) {
        expect_refused_output(strangers[i][0], strangers[i][1]);
        assert_contains(last_stderr(), "--timing reads an EDID, a device tree, a modeline");
    }

    expect_refusal(1, "a video= argument", "packframe info --timing video=1366x768@60");
    expect_refusal(1, "a PDF document", "echo %%PDF-1.4 | packframe info --edid -");
    expect_refusal(1, "--timing reads an EDID", "echo Dear all | packframe info --dts -");
}

static void a_whole_kernel_log_is_read_from_a_pipe(void **state) {
    (void)state;
    run_ok("{ seq -f '[%%12.6f] [drm:drm_ioctl] pid=812, dev=0xe200, auth=1' 50000; cat " SAMPLE(
        "drm-log") "; } | packframe info --timing - --export modeline");
    assert_timing(TIMING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(each_notation_is_named),
        shell_test(ordinary_pastes_of_each),
        shell_test(the_older_options_point_to_timing),
        shell_test(of_two_notations_the_other_is_mentioned),
        shell_test(text_is_told_from_a_path),
        shell_test(anything_else_is_named),
        shell_test(a_whole_kernel_log_is_read_from_a_pipe),
    };
    return RUN_TESTS(tests);
}
