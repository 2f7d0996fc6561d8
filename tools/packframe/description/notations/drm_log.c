/* A mode as Linux prints it, in its log and in debugfs. The clock is in kHz.
 *
 *     "1366x768": 60 70200 1366 1406 1436 1486 768 772 777 788 0x48 0x5
 *                 Hz clock marks                               type flags
 *
 * Older kernels put an object's number before the name, and no colon after it. */
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"

#include <ctype.h>
#include <string.h>

/* Preferred, and from the driver. i915 logs the mode in its BIOS tables first, as preferred alone,
 * and that is often a leftover default. */
#define TYPE_PREFERRED 0x48U

enum {
    REFRESH,
    CLOCK,
    FIRST_MARK,
    TYPE = FIRST_MARK + MARKS,
    FLAGS,
    FIGURES
};

struct drm_line {
    const char *start, *end;
    struct slice name;
    uint32_t figures[FIGURES];
    size_t decimals; /* TYPE, unless the line is damaged */
    bool lacks_flags;
};

/* The quoted name that ends just before `at`; its start is NULL if there is none. *is_drm tells
 * whether a colon stands on either side of it, as no X modeline has it. */
static struct slice name_before(const char *text, const char *at, bool *is_drm) {
    while (at > text && isspace((unsigned char)at[-1])) {
        at--;
    }
    const bool colon_after = at > text && at[-1] == ':';
    const char *closing = colon_after ? at - 1 : at;
    if (closing == text || *--closing != '"') {
        return (struct slice){NULL, 0};
    }

    const char *start = closing;
    while (start > text && start[-1] != '"' && closing - start < MAX_SHOWN_LENGTH) {
        start--;
    }
    *is_drm = colon_after || (start - text >= 2 && start[-2] == ':');
    return (struct slice){start, (size_t)(closing - start)};
}

static bool match_bare_figures(const char *text, struct drm_line *line) {
    bool named_as_drm = false;
    line->name = name_before(text, line->start, &named_as_drm);
    line->decimals = scan_numbers(&line->end, line->figures, TYPE);
    line->lacks_flags = !scan(&line->end, " %x %x", &line->figures[TYPE]);
    if (line->decimals == TYPE && !line->lacks_flags) {
        return true;
    }

    /* In a cut line the clock still shows, for a modeline's second figure is below its third. */
    const bool has_khz =
        line->decimals > FIRST_MARK + 1 && line->figures[CLOCK] > line->figures[FIRST_MARK];
    return named_as_drm && (line->decimals >= TYPE || has_khz);
}

static bool match_crtc_timings(struct drm_line *line) {
    uint32_t *figures = line->figures;
    if (scan(&line->end, "timings: %u %u %u %u %u %u %u %u %u, type: %x flags: %x",
             &figures[CLOCK])) {
        return true;
    }

    /* The later form also has where blanking starts and ends, and no type. */
    uint32_t *across = &figures[FIRST_MARK];
    uint32_t *down = across + AXIS_MARKS;
    uint32_t blanking[2];
    const char *at = line->end;
    const bool matches =
        scan(&at, "timings: clock=%u, hd=%u", &figures[CLOCK]) &&
        scan(&at, " hb=%u-%u", blanking) && scan(&at, " hs=%u-%u ht=%u, vd=%u", across + 1) &&
        scan(&at, " vb=%u-%u", blanking) && scan(&at, " vs=%u-%u vt=%u,", down + 1) &&
        scan(&at, " flags=%x", &figures[FLAGS]);
    line->end = at;
    return matches;
}

/* i915 has other forms: in an older i915_display_info, and in its dump of a pipe's state. */
static bool match_i915(const char *text, struct drm_line *line) {
    uint32_t *figures = line->figures;
    line->decimals = TYPE;
    if (scan(&line->end,
             "freq %u clock %u hdisp %u hss %u hse %u htot %u vdisp %u vss %u vse %u vtot %u "
             "type %x flags %x",
             figures)) {
        bool named_as_drm = false;
        line->name = name_before(text, line->start, &named_as_drm);
        return true;
    }
    return match_crtc_timings(line);
}

/* And commas. */
static bool is_only_digits(struct slice word) {
    for (size_t i = 0; i < word.length; i++) {
        if (!isdigit((unsigned char)word.start[i]) && word.start[i] != ',') {
            return false;
        }
    }
    return word.length > 0;
}

static bool match_at(const char *text, const char *at, struct drm_line *line) {
    if (!is_name_character(*at) || !starts_word(text, at)) {
        return false;
    }

    *line = (struct drm_line){.start = at, .end = at};
    if (!isdigit((unsigned char)*at)) {
        return match_i915(text, line);
    }

    /* Within a run of numbers, a mode could only be found by dropping some of them. */
    const struct slice before = word_before(text, at);
    if (is_only_digits(before)) {
        return false;
    }
    return match_bare_figures(text, line);
}

/* A CRTC that is off prints a mode of zeros. */
static bool is_empty(const struct drm_line *line) {
    return line->figures[CLOCK] == 0 && line->figures[FIRST_MARK] == 0;
}

static bool find_line(const char *text, const char *from, struct drm_line *line) {
    for (const char *at = from; *at != '\0'; at++) {
        if (match_at(text, at, line) && !is_empty(line)) {
            return true;
        }
    }
    return false;
}

bool line_holds_drm_mode(const char *text, const char *line) {
    struct drm_line found;
    for (const char *at = line; *at != '\0' && *at != '\n'; at++) {
        if (match_at(text, at, &found)) {
            return true;
        }
    }
    return false;
}

bool holds_drm_log(const char *text) {
    struct drm_line line;
    return find_line(text, text, &line);
}

static void describe(const struct drm_line *line, struct described_mode *mode) {
    label_mode(mode, line->name);
    if (line->decimals != TYPE) {
        refuse_mode(mode,
                    "a drm mode line has 10 numbers (Hz, kHz, then active, sync start, sync end "
                    "and total, horizontal and vertical); this has %zu",
                    line->decimals);
        return;
    }

    mode->timing.pixel_clock_khz = line->figures[CLOCK];
    set_marks(mode, &line->figures[FIRST_MARK]);
    check_refresh(mode, line->figures[REFRESH]);
    if (line->lacks_flags) {
        add_warning(mode, "the line ends before its flags, which hold the sync polarities");
    }
    apply_mode_flags(mode, line->figures[FLAGS]);
}

bool read_drm_log(struct mode_list *list) {
    list->merge_repeats = true;

    struct drm_line line;
    for (const char *at = list->text; find_line(list->text, at, &line); at = line.end) {
        struct described_mode mode = {0};
        describe(&line, &mode);

        const bool preferred = (line.figures[TYPE] & TYPE_PREFERRED) == TYPE_PREFERRED;
        if (!list_mode(list, &mode, preferred ? RANK_PREFERRED : RANK_PLAIN, line.start)) {
            return false;
        }
    }
    return true;
}
