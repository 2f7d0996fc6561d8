#include "description/modeline.h"

#include "io/report.h"
#include "io/text.h"
#include "io/words.h"

#include <ctype.h>
#include <string.h>

/* The clock, then active, sync start, sync end and total for each axis. */
#define AXIS_FIGURES 4
#define FIGURES (1 + 2 * AXIS_FIGURES)
#define MAX_WORDS 24
#define MAX_DIGITS 9

/* In a longer text, a line with fewer numbers is a title or some other part of an xorg.conf. */
#define LEAST_NUMBERS_WITH_KEYWORD 3
#define LEAST_NUMBERS_WITHOUT 6

struct modeline {
    const char *file;
    unsigned line;
    const char *name;
    char *words[MAX_WORDS]; /* after the keyword and the name */
    size_t count;
};

struct axis {
    uint32_t active, front, sync, back;
};

#define bad_modeline(modeline, format, ...)                                                        \
    failure("%s, line %u: " format, (modeline)->file, (modeline)->line, __VA_ARGS__)

/* NULL if the line has no keyword ahead of its quoted name. */
static char *after_keyword(char *line) {
    static const char *const keywords[] = {"modeline", "--newmode"};
    const char *quote = strchr(line, '"');

    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        char *found = find_ignoring_case(line, keywords[i]);
        if (found != NULL && (quote == NULL || found < quote)) {
            char *rest = found + strlen(keywords[i]);
            return *rest == ':' ? rest + 1 : rest;
        }
    }
    return NULL;
}

/* Returns what follows the name, or all of `text` if it does not open with one. */
static char *take_quoted_name(char *text, struct modeline *modeline) {
    text += strspn(text, " \t");
    if (text[0] != '"' && text[0] != '\'') {
        return text;
    }
    char *closing = strchr(text + 1, text[0]);
    if (closing == NULL) {
        return text;
    }

    *closing = '\0';
    modeline->name = text + 1;
    return closing + 1;
}

static void split_words(char *text, struct modeline *modeline) {
    text[strcspn(text, "#(")] = '\0'; /* Xorg's log adds "(55.6 kHz eP)" */

    char *word = next_word(&text, " \t");
    while (word != NULL && modeline->count < MAX_WORDS) {
        modeline->words[modeline->count++] = word;
        word = next_word(&text, " \t");
    }
}

static bool is_figure(const char *word) {
    return word[strspn(word, "0123456789.,")] == '\0';
}

/* Up to the first word that is none. */
static size_t count_figures(const struct modeline *modeline) {
    size_t figures = 0;
    while (figures < modeline->count && is_figure(modeline->words[figures])) {
        figures++;
    }
    return figures;
}

/* Such as 1280x800, or the "x60.0" that Xorg's log puts after a quoted name. A whole number counts
 * too, if a clock and all the other figures follow it. */
static bool opens_with_bare_name(const struct modeline *modeline) {
    const size_t figures = count_figures(modeline);
    if (figures == 0) {
        return modeline->count > 0;
    }
    return modeline->name == NULL && figures == FIGURES + 1 &&
           strpbrk(modeline->words[0], ".,") == NULL && strchr(modeline->words[1], '.') != NULL;
}

static void take_bare_name(struct modeline *modeline) {
    if (modeline->name == NULL) {
        modeline->name = modeline->words[0];
    }

    modeline->count--;
    for (size_t i = 0; i < modeline->count; i++) {
        modeline->words[i] = modeline->words[i + 1];
    }
}

static bool check_figure_count(const struct modeline *modeline) {
    const size_t figures = count_figures(modeline);
    if (figures == FIGURES) {
        return true;
    }

    const bool more_follows = figures < modeline->count;
    return bad_modeline(modeline,
                        "a modeline has 9 numbers (MHz, then active, sync start, sync end and "
                        "total, horizontal and vertical); this has %zu%s%s",
                        figures, more_follows ? " before " : "",
                        more_follows ? modeline->words[figures] : "");
}

static bool read_axis(const struct modeline *modeline, size_t first_word, const char *direction,
                      struct axis *axis) {
    uint32_t marks[AXIS_FIGURES];
    for (size_t i = 0; i < AXIS_FIGURES; i++) {
        const char *word = modeline->words[first_word + i];
        const char *rest = word;
        if (!take_decimal(&rest, MAX_DIGITS, &marks[i]) || *rest != '\0') {
            return bad_modeline(modeline, "'%s' is not a whole number of up to nine digits", word);
        }
    }

    if (marks[0] > marks[1] || marks[1] > marks[2] || marks[2] > marks[3]) {
        return bad_modeline(modeline,
                            "impossible timing: the %s figures %u %u %u %u must rise, as active, "
                            "sync start, sync end and total",
                            direction, marks[0], marks[1], marks[2], marks[3]);
    }

    *axis = (struct axis){.active = marks[0],
                          .front = marks[1] - marks[0],
                          .sync = marks[2] - marks[1],
                          .back = marks[3] - marks[2]};
    return true;
}

static bool read_figures(const struct modeline *modeline, pf_timing *timing) {
    uint32_t clock_khz = 0;
    if (!parse_thousandths(modeline->words[0], PF_MAX_PIXEL_CLOCK_KHZ, &clock_khz)) {
        return bad_modeline(modeline,
                            "'%s' is not a clock in MHz, up to 16000 and with a point for decimals",
                            modeline->words[0]);
    }

    struct axis horizontal;
    if (!read_axis(modeline, 1, "horizontal", &horizontal)) {
        return false;
    }
    struct axis vertical;
    if (!read_axis(modeline, 1 + AXIS_FIGURES, "vertical", &vertical)) {
        return false;
    }

    *timing = (pf_timing){
        .pixel_clock_khz = clock_khz,
        .hactive = horizontal.active,
        .hfront = horizontal.front,
        .hsync = horizontal.sync,
        .hback = horizontal.back,
        .vactive = vertical.active,
        .vfront = vertical.front,
        .vsync = vertical.sync,
        .vback = vertical.back,
    };
    return true;
}

/* The flag of the sync that a word such as "-hsync" names, whatever its sign; else 0. */
static uint32_t sync_named(const char *word) {
    if (word[0] != '+' && word[0] != '-') {
        return 0;
    }
    if (equal_ignoring_case(word + 1, "hsync")) {
        return PF_HSYNC_POSITIVE;
    }
    if (equal_ignoring_case(word + 1, "vsync")) {
        return PF_VSYNC_POSITIVE;
    }
    return 0;
}

static bool read_polarities(const struct modeline *modeline, pf_timing *timing) {
    uint32_t positive = 0;
    uint32_t negative = 0;
    for (size_t i = FIGURES; i < modeline->count; i++) {
        const char *word = modeline->words[i];
        const uint32_t sync = sync_named(word);
        if (sync == 0) {
            return bad_modeline(modeline,
                                "'%s' is not +hsync, -hsync, +vsync or -vsync; panel links have no "
                                "interlace, double scan or composite sync",
                                word);
        }

        if (word[0] == '+') {
            positive |= sync;
        } else {
            negative |= sync;
        }
    }

    if ((positive & negative) != 0) {
        return bad_modeline(modeline, "%s", "a sync is both positive and negative");
    }
    if ((positive | negative) != (PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE)) {
        notice("%s: a sync with no polarity is taken as negative", modeline->file);
    }
    timing->flags = positive;
    return true;
}

static bool read_modeline(char *text, struct modeline *modeline,
                          struct screen_description *screen) {
    split_words(take_quoted_name(text, modeline), modeline);
    if (opens_with_bare_name(modeline)) {
        take_bare_name(modeline);
    }
    if (!check_figure_count(modeline)) {
        return false;
    }

    pf_timing timing;
    if (!read_figures(modeline, &timing)) {
        return false;
    }
    if (!read_polarities(modeline, &timing)) {
        return false;
    }

    if (screen->mode_count == 0 && modeline->name != NULL) {
        snprintf(screen->name, sizeof screen->name, "%s", modeline->name);
    }
    return add_mode(screen, &timing) != NULL;
}

static bool has_enough_numbers(const char *line, bool has_keyword) {
    size_t count = 0;
    for (const char *at = line; *at != '\0'; at++) {
        const bool starts_word = at == line || isspace((unsigned char)at[-1]);
        if (starts_word && isdigit((unsigned char)*at)) {
            count++;
        }
    }
    return count >= (has_keyword ? LEAST_NUMBERS_WITH_KEYWORD : LEAST_NUMBERS_WITHOUT);
}

bool parse_modelines(const char *name, char *text, struct screen_description *screen) {
    const bool one_line = strchr(text, '\n') == NULL;
    unsigned number = 0;

    for (char *line = next_line(&text); line != NULL; line = next_line(&text)) {
        number++;
        line += strspn(line, " \t");
        char *rest = after_keyword(line);
        if (line[0] == '#' || (!one_line && !has_enough_numbers(line, rest != NULL))) {
            continue;
        }

        struct modeline modeline = {.file = name, .line = number};
        if (!read_modeline(rest != NULL ? rest : line, &modeline, screen)) {
            return false;
        }
    }

    if (screen->mode_count == 0) {
        return failure("%s holds no modeline", name);
    }
    return true;
}
