/* hdmi_timings and dpi_timings, from a Raspberry Pi's config.txt or for vcgencmd.
 *
 *     dpi_timings=1366 1 40 30 50 768 1 4 5 11 0 0 0 60 0 70200000 3
 */
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"

#include <string.h>

enum {
    HACTIVE,
    HSYNC_POLARITY,
    HFRONT,
    HSYNC,
    HBACK,
    VACTIVE,
    VSYNC_POLARITY,
    VFRONT,
    VSYNC,
    VBACK,
    VSYNC_OFFSET_A,
    VSYNC_OFFSET_B,
    PIXEL_REPETITION,
    FRAME_RATE,
    INTERLACED,
    CLOCK_HZ,
    ASPECT_RATIO, /* says nothing of the timing, and may be left out */
    FIGURES
};

/* With fewer, the key is only being talked about. */
#define LEAST_FIGURES 3

struct setting {
    const char *start, *end;
    struct slice key;
    uint32_t figures[FIGURES];
    size_t count;
};

static bool match_at(const char *at, struct setting *setting) {
    const char *end = at;
    if (!scan(&end, "hdmi_timings", NULL) && !scan(&end, "dpi_timings", NULL)) {
        return false;
    }

    uint32_t port = 0;
    scan(&end, ":%u", &port);
    *setting = (struct setting){.start = at, .key = {at, (size_t)(end - at)}};
    setting->end = end + strspn(end, BLANKS "=\"'");
    setting->count = scan_numbers(&setting->end, setting->figures, FIGURES);
    return setting->count >= LEAST_FIGURES;
}

/* The figures are known without their key only if they are the whole text. */
static bool match_bare(const char *text, struct setting *setting) {
    *setting = (struct setting){.start = text, .end = text};
    setting->count = scan_numbers(&setting->end, setting->figures, FIGURES);

    const uint32_t *figures = setting->figures;
    return setting->count == FIGURES && setting->end[strspn(setting->end, SPACES ";")] == '\0' &&
           figures[HACTIVE] > 1 && figures[HSYNC_POLARITY] <= 1 && figures[VSYNC_POLARITY] <= 1;
}

/* A root prompt looks like a comment, but the command after it is meant. */
static bool opens_comment(const char *at) {
    return *at == '#' && !scan(&at, "# vcgencmd", NULL);
}

static bool find_setting(const char *text, const char *at, struct setting *setting) {
    if (at == text && match_bare(text, setting)) {
        return true;
    }

    while (*at != '\0') {
        if (match_at(at, setting)) {
            return true;
        }
        at = opens_comment(at) ? end_of_line(at) : at + 1;
    }
    return false;
}

bool holds_raspberry_pi(const char *text) {
    struct setting setting;
    return find_setting(text, text, &setting);
}

/* The documentation calls the field "invert hsync polarity", and does not say what is inverted.
 * Those who convert a modeline write 1 for a positive sync. */
static void read_flags(const uint32_t *figures, struct described_mode *mode) {
    if (figures[HSYNC_POLARITY] > 1 || figures[VSYNC_POLARITY] > 1 || figures[INTERLACED] > 1) {
        refuse_mode(mode, "the 2nd, 7th and 15th numbers (the polarities and interlace) must be 0 "
                          "or 1; one may be missing");
    }

    uint32_t flags = polarity_flags(figures[HSYNC_POLARITY] == 1, figures[VSYNC_POLARITY] == 1);
    if (figures[INTERLACED] != 0) {
        flags |= MODE_INTERLACE;
    }
    apply_mode_flags(mode, flags);
    add_warning(mode,
                "sources disagree on the sense of the polarity fields (%u and %u); 1 is taken as "
                "positive and 0 as negative, so check the panel's datasheet",
                figures[HSYNC_POLARITY], figures[VSYNC_POLARITY]);

    if ((figures[VSYNC_OFFSET_A] | figures[VSYNC_OFFSET_B] | figures[PIXEL_REPETITION]) != 0) {
        add_warning(mode, "the sync offsets and pixel repetition (%u %u %u) are not applied",
                    figures[VSYNC_OFFSET_A], figures[VSYNC_OFFSET_B], figures[PIXEL_REPETITION]);
    }
}

static void describe(const struct setting *setting, struct described_mode *mode) {
    if (setting->count != FIGURES && setting->count != ASPECT_RATIO) {
        refuse_mode(mode, "%.*s has 17 whole numbers; this has %zu", SHOW_SLICE(setting->key),
                    setting->count);
        return;
    }

    const uint32_t *figures = setting->figures;
    mode->timing = (pf_timing){
        .hactive = figures[HACTIVE],
        .hfront = figures[HFRONT],
        .hsync = figures[HSYNC],
        .hback = figures[HBACK],
        .vactive = figures[VACTIVE],
        .vfront = figures[VFRONT],
        .vsync = figures[VSYNC],
        .vback = figures[VBACK],
    };
    set_clock_from_hertz(mode, figures[CLOCK_HZ]);
    check_refresh(mode, figures[FRAME_RATE]);
    read_flags(figures, mode);
}

bool read_raspberry_pi(struct mode_list *list) {
    list->merge_repeats = true;

    struct setting setting;
    for (const char *at = list->text; find_setting(list->text, at, &setting); at = setting.end) {
        struct described_mode mode = {0};
        describe(&setting, &mode);
        if (!list_mode(list, &mode, RANK_PLAIN, setting.start)) {
            return false;
        }
    }

    if (list->screen->mode_count > 1) {
        add_warning(&list->screen->modes[0], "this is the first of several timings, and need not "
                                             "be the one that the firmware uses");
    }
    return true;
}
