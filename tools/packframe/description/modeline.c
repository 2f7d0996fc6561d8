#include "description/modeline.h"

#include "cli/report.h"
#include "io/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define FIGURES 9
#define MAX_WORDS 24

struct modeline {
    const char *file;
    unsigned line;
    const char *name;
    char *words[MAX_WORDS]; /* after the keyword and a quoted name */
    size_t count;
};

#define bad_modeline(modeline, format, ...)                                                        \
    failure("%s, line %u: " format, (modeline)->file, (modeline)->line, __VA_ARGS__)

static char *after_keyword(char *line) {
    static const char *const keywords[] = {"modeline", "--newmode"};
    const char *quote = strchr(line, '"');
    for (size_t i = 0; i < 2; i++) {
        char *found = strcasestr(line, keywords[i]);
        if (found != NULL && (quote == NULL || found < quote)) {
            found += strlen(keywords[i]);
            return found + (*found == ':');
        }
    }
    return NULL;
}

static void split_words(char *text, struct modeline *modeline) {
    text += strspn(text, " \t");
    char *closing = text[0] == '"' || text[0] == '\'' ? strchr(text + 1, text[0]) : NULL;
    if (closing != NULL) {
        *closing = '\0';
        modeline->name = text + 1;
        text = closing + 1;
    }
    text[strcspn(text, "#(")] = '\0'; /* Xorg's log adds "(55.6 kHz eP)" */
    char *position = NULL;
    for (char *word = strtok_r(text, " \t", &position); word != NULL && modeline->count < MAX_WORDS;
         word = strtok_r(NULL, " \t", &position)) {
        modeline->words[modeline->count++] = word;
    }
}

static size_t count_figures(char *const *words, size_t count) {
    size_t figures = 0;
    while (figures < count && words[figures][strspn(words[figures], "0123456789.,")] == '\0') {
        figures++;
    }
    return figures;
}

static bool read_axis(const struct modeline *modeline, char *const *words, const char *axis,
                      uint32_t *active, uint32_t *front, uint32_t *sync, uint32_t *back) {
    uint32_t marks[4];
    for (size_t i = 0; i < 4; i++) {
        const char *rest = words[i];
        if (!take_decimal(&rest, 9, &marks[i]) || *rest != '\0') {
            return bad_modeline(modeline, "'%s' is not a whole number of up to nine digits",
                                words[i]);
        }
    }
    if (marks[0] > marks[1] || marks[1] > marks[2] || marks[2] > marks[3]) {
        return bad_modeline(modeline,
                            "impossible timing: the %s figures %u %u %u %u must rise, as active, "
                            "sync start, sync end and total",
                            axis, marks[0], marks[1], marks[2], marks[3]);
    }
    *active = marks[0];
    *front = marks[1] - marks[0];
    *sync = marks[2] - marks[1];
    *back = marks[3] - marks[2];
    return true;
}

static bool read_flags(const struct modeline *modeline, char *const *words, size_t count,
                       pf_timing *timing) {
    uint32_t negative = 0;
    for (size_t i = 0; i < count; i++) {
        const char *word = words[i];
        const uint32_t sync = strcasecmp(word + 1, "hsync") == 0   ? PF_HSYNC_POSITIVE
                              : strcasecmp(word + 1, "vsync") == 0 ? PF_VSYNC_POSITIVE
                                                                   : 0;
        if (sync == 0 || (word[0] != '+' && word[0] != '-')) {
            return bad_modeline(modeline,
                                "'%s' is not +hsync, -hsync, +vsync or -vsync; panel links have no "
                                "interlace, double scan or composite sync",
                                word);
        }
        *(word[0] == '+' ? &timing->flags : &negative) |= sync;
    }
    if ((timing->flags & negative) != 0) {
        return bad_modeline(modeline, "%s", "a sync is both positive and negative");
    }
    if ((timing->flags | negative) != (PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE)) {
        notice("%s: a sync with no polarity is taken as negative", modeline->file);
    }
    return true;
}

static bool read_modeline(struct modeline *modeline, struct screen_description *screen) {
    char *const *words = modeline->words;
    size_t count = modeline->count;
    /* A bare name, or the "x60.0" that Xorg's log puts after a quoted one. */
    if (count > 0 && (count_figures(words, count) == 0 ||
                      (modeline->name == NULL && count_figures(words, count) == FIGURES + 1 &&
                       strpbrk(words[0], ".,") == NULL && strchr(words[1], '.') != NULL))) {
        modeline->name = modeline->name != NULL ? modeline->name : words[0];
        words++;
        count--;
    }
    const size_t figures = count_figures(words, count);
    if (figures != FIGURES) {
        return bad_modeline(modeline,
                            "a modeline has 9 numbers (MHz, then active, sync start, sync end and "
                            "total, across and down); this has %zu%s%s",
                            figures, figures < count ? " before " : "",
                            figures < count ? words[figures] : "");
    }
    pf_timing t = {0};
    if (!parse_thousandths(words[0], PF_MAX_PIXEL_CLOCK_KHZ, &t.pixel_clock_khz)) {
        return bad_modeline(modeline,
                            "'%s' is not a clock in MHz, up to 16000 and with a point for decimals",
                            words[0]);
    }
    if (screen->mode_count == 0 && modeline->name != NULL) {
        snprintf(screen->name, sizeof screen->name, "%s", modeline->name);
    }
    return read_axis(modeline, words + 1, "horizontal", &t.hactive, &t.hfront, &t.hsync,
                     &t.hback) &&
           read_axis(modeline, words + 5, "vertical", &t.vactive, &t.vfront, &t.vsync, &t.vback) &&
           read_flags(modeline, words + FIGURES, count - FIGURES, &t) && add_mode(screen, &t, 0);
}

static size_t count_numbers(const char *line) {
    size_t count = 0;
    for (const char *at = line; *at != '\0'; at++) {
        count += isdigit((unsigned char)*at) && (at == line || isspace((unsigned char)at[-1]));
    }
    return count;
}

bool parse_modelines(const char *name, char *text, struct screen_description *screen) {
    const bool one_line = strchr(text, '\n') == NULL;
    unsigned number = 1;
    for (char *line = next_line(&text); line != NULL; line = next_line(&text), number++) {
        line += strspn(line, " \t");
        char *rest = after_keyword(line);
        /* Titles and the rest of an xorg.conf have few numbers. */
        if (line[0] == '#' || (!one_line && count_numbers(line) < (rest != NULL ? 3 : 6))) {
            continue;
        }
        struct modeline modeline = {.file = name, .line = number};
        split_words(rest != NULL ? rest : line, &modeline);
        if (!read_modeline(&modeline, screen)) {
            return false;
        }
    }
    return screen->mode_count > 0 || failure("%s holds no modeline", name);
}
