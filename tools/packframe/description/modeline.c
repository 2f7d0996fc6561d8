#include "description/modeline.h"

#include "description/notations/mode_flags.h"
#include "description/notations/modeline_words.h"
#include "description/notations/readers.h"
#include "io/numbers.h"

#include <string.h>

/* In a longer text, a line with fewer numbers is a title or some other part of an xorg.conf. */
#define LEAST_NUMBERS_WITH_NAME 3
#define LEAST_NUMBERS_WITHOUT 6

static void check_figure_count(const struct modeline *modeline, struct described_mode *mode) {
    const size_t figures = count_figures(modeline);
    if (figures == MODELINE_FIGURES) {
        return;
    }

    const struct slice next =
        figures < modeline->count ? modeline->words[figures] : (struct slice){"", 0};
    refuse_mode(mode,
                "a modeline has 9 numbers (MHz, then active, sync start, sync end and total, "
                "horizontal and vertical); this has %zu%s%.*s",
                figures, next.length > 0 ? " before " : "", SHOW_SLICE(next));
}

static void read_clock(struct slice word, struct described_mode *mode) {
    const char *end = word.start;
    uint32_t khz = 0;
    if (!scan(&end, "%f", &khz) || end < word.start + word.length || khz > PF_MAX_PIXEL_CLOCK_KHZ) {
        refuse_mode(mode, "'%.*s' is not a clock in MHz, up to 16000 and with a point for decimals",
                    SHOW_SLICE(word));
        return;
    }

    mode->timing.pixel_clock_khz = khz;
    if (clock_is_1000_times_too_fast(&mode->timing)) {
        refuse_mode(mode, "'%.*s' is not a clock in MHz, as it gives %.0f Hz; for kHz, write %.3f",
                    SHOW_SLICE(word), refresh_rate(&mode->timing), khz / 1e6);
    }
}

static void read_marks(const struct slice *words, struct described_mode *mode) {
    uint32_t marks[MARKS];
    for (size_t i = 0; i < MARKS; i++) {
        const char *end = words[i].start;
        if (!take_decimal(&end, MAX_DECIMAL_DIGITS, &marks[i]) ||
            end != words[i].start + words[i].length) {
            refuse_mode(mode, "'%.*s' is not a whole number of up to nine digits",
                        SHOW_SLICE(words[i]));
            return;
        }
    }
    set_marks(mode, marks);
}

static void read_flags(const struct modeline *modeline, struct described_mode *mode) {
    uint32_t flags = 0;
    for (size_t i = MODELINE_FIGURES; i < modeline->count; i++) {
        const uint32_t flag = flag_named(modeline->words[i]);
        if ((flag & MODE_POLARITIES) == 0) {
            refuse_mode(mode,
                        "'%.*s' is not +hsync, -hsync, +vsync or -vsync; panel links have no "
                        "interlace, double scan or composite sync",
                        SHOW_SLICE(modeline->words[i]));
        }
        flags |= flag;
    }
    apply_mode_flags(mode, flags);
}

static struct described_mode describe(const struct modeline *modeline) {
    struct described_mode mode = {0};
    label_mode(&mode, modeline->name);
    check_figure_count(modeline, &mode);
    if (is_refused(&mode)) {
        return mode;
    }

    read_marks(&modeline->words[1], &mode);
    read_clock(modeline->words[0], &mode);
    read_flags(modeline, &mode);
    return mode;
}

/* A row of a hex dump may be nine rising numbers too, but seldom with blanking on both axes. */
static bool is_sound(const struct modeline *modeline) {
    if (count_figures(modeline) != MODELINE_FIGURES) {
        return false;
    }

    const struct described_mode mode = describe(modeline);
    const pf_timing *timing = &mode.timing;
    return timing->hactive != 0 && pf_timing_htotal(timing) > timing->hactive &&
           timing->vactive != 0 && pf_timing_vtotal(timing) > timing->vactive;
}

/* Such as a line that was wrapped within its clock, whose rest would pass for a whole modeline. */
static bool breaks_off(const struct modeline *modeline) {
    const struct slice name = modeline->name;
    const bool names_a_size = name.length > 0 && memchr(name.start, 'x', name.length) != NULL;
    return modeline->has_keyword && (modeline->has_quoted_name || names_a_size) &&
           modeline->count > 0 && count_figures(modeline) == modeline->count;
}

static bool has_many_numbers(const struct modeline *modeline) {
    const bool announced = modeline->has_keyword && modeline->has_quoted_name;
    const size_t least = announced ? LEAST_NUMBERS_WITH_NAME : LEAST_NUMBERS_WITHOUT;
    return modeline->numbers >= least || breaks_off(modeline);
}

static bool is_announced(const struct modeline *modeline) {
    return modeline->has_keyword && has_many_numbers(modeline);
}

static bool is_certain(const struct modeline *modeline) {
    return is_announced(modeline) || is_sound(modeline);
}

static bool has_about_nine_figures(const struct modeline *modeline) {
    const size_t figures = count_figures(modeline);
    return figures + 1 >= MODELINE_FIGURES && figures <= MODELINE_FIGURES + 1 &&
           modeline->words[1].start[0] != '0';
}

static bool has_words(const struct modeline *modeline) {
    return modeline->count > 0;
}

typedef bool modeline_test(const struct modeline *modeline);

/* Moves *at past the next modeline that passes `test`. */
static bool find_modeline(const char *text, const char **at, modeline_test *test,
                          struct modeline *modeline) {
    while (**at != '\0') {
        const char *line = *at;
        take_modeline_words(at, modeline);
        if (test(modeline) && !line_holds_drm_mode(text, line) &&
            !line_holds_modetest_row(text, line)) {
            return true;
        }
    }
    return false;
}

/* Stops counting at `limit`. */
static size_t count_modelines(const char *text, modeline_test *test, size_t limit) {
    const char *at = text;
    struct modeline modeline;
    size_t count = 0;
    while (count < limit && find_modeline(text, &at, test, &modeline)) {
        count++;
    }
    return count;
}

bool holds_modeline(const char *text) {
    return count_modelines(text, is_certain, 1) > 0;
}

bool holds_modeline_figures(const char *text) {
    return count_modelines(text, has_about_nine_figures, 1) > 0;
}

/* Beside lines with the keyword, other lines of numbers are likely something else. Without any,
 * they are faulty modelines, and so is a text of one line whatever it holds. */
static modeline_test *choose_test(const char *text) {
    if (count_modelines(text, is_announced, 1) > 0) {
        return is_certain;
    }
    return strchr(text, '\n') == NULL ? has_words : has_many_numbers;
}

bool read_modelines(struct mode_list *list) {
    modeline_test *test = choose_test(list->text);

    /* --mode counts a file's lines, repeats and all. Only a log that repeats itself has too many.
     */
    list->merge_repeats = count_modelines(list->text, test, MAX_MODES + 1) > MAX_MODES;

    const char *at = list->text;
    struct modeline modeline;
    while (find_modeline(list->text, &at, test, &modeline)) {
        const struct described_mode mode = describe(&modeline);
        if (!list_mode(list, &mode, RANK_PLAIN, modeline.start)) {
            return false;
        }
    }

    struct screen_description *screen = list->screen;
    if (screen->mode_count == 0) {
        return failure("%s holds no modeline", list->name);
    }
    snprintf(screen->name, sizeof screen->name, "%s", screen->modes[0].label);
    return true;
}
