/* What fbset prints, fb.modes holds and fbset's own options take; see fb.modes(5).
 *
 *     mode "1366x768-60"
 *         geometry 1366 768 1366 768 32
 *         timings 14245 50 40 11 4 30 5
 *         hsync high
 *     endmode
 *
 * The clock is a period in ps. The left and upper margins are the back porches, and a sync is
 * negative unless it is said to be high. */
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"
#include "io/words.h"

#include <string.h>

enum {
    WIDTH,
    HEIGHT,
    GEOMETRY_FIGURES = 5 /* then the virtual size and the depth, which are the framebuffer's */
};

enum {
    PERIOD,
    LEFT,
    RIGHT,
    UPPER,
    LOWER,
    HSYNC,
    VSYNC,
    TIMING_FIGURES
};

struct entry {
    const char *start; /* NULL until it has timings */
    struct described_mode mode;
    uint32_t geometry[GEOMETRY_FIGURES], timings[TIMING_FIGURES];
    size_t geometry_count, timing_count;
    uint32_t sync, vmode;
    bool has_endmode;
};

/* As a keyword, or as an option with one dash or two. */
static bool is_keyword(struct slice word, const char *keyword) {
    const size_t dashes = strspn(word.start, "-");
    return span_equal_ignoring_case(word.start + dashes, word.length - dashes, keyword);
}

static bool opens_geometry(struct slice word) {
    return is_keyword(word, "geometry") || slice_is(word, "-g");
}

static bool opens_timings(struct slice word) {
    return is_keyword(word, "timings") || slice_is(word, "-t");
}

/* A paste may put a ';' after it. */
static bool opens_endmode(struct slice word) {
    return scan(&word.start, "endmode", NULL);
}

/* A damaged entry counts too, so that it is refused for what it lacks. */
bool holds_fbset(const char *text) {
    bool after_geometry = false;
    while (*text != '\0') {
        const struct slice word = take_uncommented_word(&text);
        uint32_t figures[TIMING_FIGURES];
        if (opens_geometry(word)) {
            after_geometry = scan_numbers(&text, figures, GEOMETRY_FIGURES) > HEIGHT;
        } else if (opens_timings(word)) {
            const size_t count = scan_numbers(&text, figures, TIMING_FIGURES);
            if (count == TIMING_FIGURES || (after_geometry && count > 0)) {
                return true;
            }
        }
    }
    return false;
}

static void take_switch(struct slice word, const char **at, struct entry *entry) {
    static const struct {
        const char *keyword;
        uint32_t sync, vmode;
    } switches[] = {
        {"hsync", FB_HSYNC_HIGH, 0}, {"vsync", FB_VSYNC_HIGH, 0}, {"extsync", FB_EXTERNAL_SYNC, 0},
        {"csync", FB_CSYNC_HIGH, 0}, {"bcast", FB_BROADCAST, 0},  {"gsync", FB_SYNC_ON_GREEN, 0},
        {"laced", 0, FB_INTERLACED}, {"double", 0, FB_DOUBLE},
    };

    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        if (!is_keyword(word, switches[i].keyword)) {
            continue;
        }
        if (scan(at, " high", NULL) || scan(at, " true", NULL) || scan(at, " 1", NULL)) {
            entry->sync |= switches[i].sync;
            entry->vmode |= switches[i].vmode;
        }
    }
}

static void describe(struct entry *entry) {
    struct described_mode *mode = &entry->mode;
    if (entry->geometry_count != GEOMETRY_FIGURES) {
        refuse_mode(mode, "the timings need a geometry of 5 numbers, which has the size");
        return;
    }
    if (entry->timing_count != TIMING_FIGURES) {
        refuse_mode(mode,
                    "fbset's timings are 7 numbers (ps, left, right, upper, lower, hsync and "
                    "vsync); these are %zu",
                    entry->timing_count);
        return;
    }

    const uint32_t *timings = entry->timings;
    mode->timing = (pf_timing){
        .hactive = entry->geometry[WIDTH],
        .hfront = timings[RIGHT],
        .hsync = timings[HSYNC],
        .hback = timings[LEFT],
        .vactive = entry->geometry[HEIGHT],
        .vfront = timings[LOWER],
        .vsync = timings[VSYNC],
        .vback = timings[UPPER],
    };
    if ((timings[LEFT] | timings[RIGHT] | timings[HSYNC]) == 0) {
        refuse_mode(mode, "the margins are all 0, as with any drm driver, which tells fbset no "
                          "timing; give the output of modetest, or the EDID");
    }

    set_clock_from_period(mode, timings[PERIOD]);
    check_refresh(mode, 0);
    apply_fb_flags(mode, entry->sync, entry->vmode);
    if (!entry->has_endmode && mode->timing.flags != (PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE)) {
        add_notice(mode, "there is no 'endmode'; a sync that is not said to be high is negative");
    }
}

static bool end_entry(struct entry *entry, struct mode_list *list) {
    if (entry->start != NULL) {
        describe(entry);
        if (!list_mode(list, &entry->mode, RANK_PLAIN, entry->start)) {
            return false;
        }
    }

    *entry = (struct entry){0};
    return true;
}

/* Where "endmode" was not pasted, the start of the next entry must do. */
static bool ends_entry(struct slice word, const char *rest, const struct entry *entry) {
    if (is_keyword(word, "mode")) {
        return take_quoted(&rest).start != NULL;
    }

    const bool repeats = (opens_geometry(word) && entry->geometry_count > 0) ||
                         (opens_timings(word) && entry->timing_count > 0);
    return opens_endmode(word) || (repeats && scan_numbers(&rest, NULL, 0) > 0);
}

static void take_keyword(struct slice word, const char **at, struct entry *entry) {
    if (is_keyword(word, "mode")) {
        label_mode(&entry->mode, take_quoted(at));
    } else if (opens_geometry(word) && entry->geometry_count == 0) {
        entry->geometry_count = scan_numbers(at, entry->geometry, GEOMETRY_FIGURES);
    } else if (opens_timings(word) && entry->timing_count == 0) {
        entry->timing_count = scan_numbers(at, entry->timings, TIMING_FIGURES);
        entry->start = entry->timing_count > 0 ? word.start : NULL;
    } else if (is_keyword(word, "sync")) {
        uint32_t bits = 0;
        if (scan(at, " %x", &bits) || scan(at, " %u", &bits)) {
            entry->sync |= bits;
        }
    } else if (slice_is(word, "high") && entry->start != NULL) {
        add_warning(&entry->mode, "a 'high' that follows no sync's name is passed over");
    } else {
        take_switch(word, at, entry);
    }
}

bool read_fbset(struct mode_list *list) {
    struct entry entry = {0};
    for (const char *at = list->text; *at != '\0';) {
        const struct slice word = take_uncommented_word(&at);
        entry.has_endmode = opens_endmode(word);
        if (ends_entry(word, at, &entry) && !end_entry(&entry, list)) {
            return false;
        }
        take_keyword(word, &at, &entry);
    }
    return end_entry(&entry, list);
}
