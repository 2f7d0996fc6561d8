/* Descriptions in the forms that bug reports and board files have, each against its known result.
 */
#include "support/verdicts.h"

#include "io/text.h"

static void run_in_examples(int status, const char *command) {
    expect_exit(status, "cd '%s' && %s", outside_data("descriptions"), command);
}

/* `text` is such as "1280/70/20/70 (-)"; the polarity may be missing. */
static void expect_axis(char axis, const char *text) {
    static const char *const figures[] = {"active", "front", "sync", "back"};
    char key[32];
    for (size_t i = 0; i < COUNT(figures); i++) {
        char *end = NULL;
        snprintf(key, sizeof key, "timing.%c%s", axis, figures[i]);
        assert_json_number(key, strtoul(text, &end, 10));
        text = *end == '/' ? end + 1 : end;
    }

    if (strncmp(text, " (", 2) == 0) {
        snprintf(key, sizeof key, "timing.%csync_positive", axis);
        assert_json(key, text[2] == '+' ? "true" : "false");
    }
}

/* The first "72400 kHz; across ...; down ..." of a result. */
static void expect_timing(const char *result) {
    const char *clock = strstr(result, " kHz; across ");
    while (clock > result && clock[-1] != ' ') {
        clock--;
    }

    assert_json_number("timing.pixel_clock_khz", strtoul(clock, NULL, 10));
    expect_axis('h', strstr(result, "across ") + strlen("across "));
    expect_axis('v', strstr(result, "down ") + strlen("down "));
}

static void every_listed_timing_is_found(void **state) {
    (void)state;
    char *table = read_whole_file(outside_data("descriptions/expected.tsv"), NULL);
    char *rest = table;
    size_t tried = 0;

    for (char *row = next_line(&rest); row != NULL; row = next_line(&rest)) {
        const char *file = strsep(&row, "\t");
        const char *command = strsep(&row, "\t");
        if (row == NULL || strstr(row, " kHz; across ") == NULL) {
            continue;
        }

        char line[256];
        snprintf(line, sizeof line, "%s --json", command);
        run_in_examples(0, line);
        expect_timing(row);

        snprintf(line, sizeof line, "packframe info --timing %s --json", file);
        run_in_examples(0, line);
        expect_timing(row);
        tried++;
    }

    assert_true(tried >= 22);
    free(table);
}

/* What the results say beyond the timing, as a part of `info`'s text. */
static void every_listed_link_is_found(void **state) {
    (void)state;
    static const struct {
        const char *options, *part;
    } results[] = {
        {"dts-override.dts", "single LVDS, vesa-24"},
        {"dts-disabled.dts", "single LVDS, jeida-18"},
        {"dts-other-panels-link.dts", "single LVDS, jeida-18 (link and mapping unknown"},
        {"dts-two-mappings.dts", "single LVDS, jeida-18"},
        {"dts-two-mappings.dts --mode 1", "single LVDS, vesa-24"},
        {"dts-nxp.dts", "dual LVDS, vesa-24\n"},
        {"dts-rockchip.dts", "dual LVDS, vesa-24\n"},
        {"dts-rockchip-2.dts", "single LVDS, jeida-24"},
        {"dts-edp-by-name.dts", "eDP, "},
        {"dts-edp-by-name-2.dts", ", 18 bpp"},
        {"dts-cut-paste.dts", "single LVDS, jeida-18"},
        {"dts-diff.patch", "single LVDS, vesa-24"},
        {"dtb.dtb", "single LVDS, vesa-24"},
        {"de-only-zero-sync.dts --de-only", "total 1440\n"},
        {"de-only-zero-sync.dts --de-only", "total 823\n"},
        {"dts-if.dts", "71.100 MHz"},
        {"dts-even-first.dts", "dual LVDS, jeida-18\nOptions      --swap-links\n"},
        {"dts-no-clock.dts --refresh 60", "71.107 MHz"},
        {"dts-vesa-30.dts --mapping vesa-24", "71.100 MHz"},
        {"edid-depth.bin", ", 18 bpp"},
        {"edid-depth.bin --bpc panel", "2 lanes at 2.70 Gb/s (HBR), 24 bpp"},
        {"edid-lanes.bin", "2 lanes at 2.70 Gb/s (HBR), 18 bpp (lanes and rate unknown: assumed)"},
        {"edid-two-screens.txt", "Timing       1920x1080"},
        {"edid-two-screens.txt --connector eDP-1", "Timing       1366x768"},
        {"edid-base64.txt", "eDP, "},
        {"edid-sync-cut-to-zero.bin --mode 1", "total 788\n"},
    };

    for (size_t i = 0; i < COUNT(results); i++) {
        char line[256];
        snprintf(line, sizeof line, "packframe info --timing %s", results[i].options);
        run_in_examples(0, line);
        assert_contains(last_stdout(), results[i].part);
    }
}

static void every_listed_doubt_is_spoken(void **state) {
    (void)state;
    run_in_examples(0, "packframe info --edid edid-depth.bin");
    assert_contains(last_stderr(), "takes 8 bits");
    assert_contains(last_stderr(), "--bpc panel");

    run_in_examples(0, "packframe info --edid edid-two-screens.txt");
    assert_contains(last_stderr(), " DP-1");
    assert_contains(last_stderr(), "eDP-1");
    assert_contains(last_stderr(), "--connector");

    run_in_examples(0, "packframe info -q --timing rpi-timings.txt");
    assert_contains(last_stderr(), "polarit");

    run_in_examples(1, "packframe info --dts dts-vesa-30.dts");
    assert_contains(last_stderr(), "dts-vesa-30.dts: line 4");
    assert_contains(last_stderr(), "30-bit LVDS");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_listed_timing_is_found),
        shell_test(every_listed_link_is_found),
        shell_test(every_listed_doubt_is_spoken),
    };
    return RUN_TESTS(tests);
}
