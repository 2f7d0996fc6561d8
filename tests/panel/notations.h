/* What the tests of --timing share. Every sample in tests/fixtures/notations holds one timing,
 * whose figures all differ, so that no two can change places unseen. */
#ifndef PANEL_NOTATIONS_H
#define PANEL_NOTATIONS_H

#include "support/shell.h"

#define SAMPLE(name) "\"$SOURCE/tests/fixtures/notations/" name ".txt\""
#define MARKS "1280 1328 1360 1440 800 803 809 823"
#define TIMING "71.100 " MARKS " -hsync +vsync"

/* 14065 ps, which is as near as fbset gets. */
#define PERIOD_TIMING "71.098 " MARKS " -hsync +vsync"

static const struct sample {
    const char *id; /* also its file's name */
    const char *title, *timing;
} samples[] = {
    {"modeline", "an X modeline", TIMING},
    {"xorg-mode", "an xorg.conf Mode section", TIMING},
    {"drm-log", "a drm log or debugfs mode line", TIMING},
    {"modetest", "modetest's table of modes", TIMING},
    {"xrandr", "an xrandr mode block", TIMING},
    {"fbset", "an fbset mode", PERIOD_TIMING},
    {"u-boot", "a U-Boot mode string", TIMING},
    {"raspberry-pi", "a Raspberry Pi hdmi_timings or dpi_timings line", TIMING},
    {"drm-display-mode", "a drm_display_mode initialiser", TIMING},
    {"display-timing", "a display_timing initialiser", TIMING},
    {"fb-videomode", "an fb_videomode initialiser", TIMING},
};

static inline void assert_timing(const char *timing) {
    char line[128];
    snprintf(line, sizeof line, "\" %s\n", timing);
    assert_contains(last_stdout(), line);
}

static inline void assert_not_said(const char *message) {
    assert_null(strstr(last_stderr(), message));
}

/* Leaves the text in the file "in". */
static inline void expect_text(const char *text, const char *options, const char *timing) {
    write_whole_file("in", text, strlen(text));
    run_ok("packframe info --timing in --export modeline %s", options);
    assert_timing(timing);
}

static inline void expect_refused_text(const char *text, const char *message) {
    write_whole_file("in", text, strlen(text));
    expect_refusal(1, message, "packframe info --timing in");
}

/* The same for what a shell command prints. */
static inline void expect_output(const char *command, const char *options, const char *timing) {
    run_ok("{ %s; } > in && packframe info --timing in --export modeline %s", command, options);
    assert_timing(timing);
}

static inline void expect_refused_output(const char *command, const char *message) {
    expect_refusal(1, message, "{ %s; } > in && packframe info --timing in", command);
}

#endif
