/* A modeline spelt out, as in xorg.conf and from fbset -x. The clock is in MHz.
 *
 *     Mode "1366x768"
 *         DotClock 70.2
 *         HTimings 1366 1406 1436 1486
 *         VTimings 768 772 777 788
 *         Flags "+HSync" "+VSync"
 *     EndMode
 */
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"
#include "io/numbers.h"
#include "io/words.h"

#include <string.h>

struct section {
    const char *start; /* NULL until it has a figure */
    struct described_mode mode;
    uint32_t marks[MARKS], flags;
    bool has_clock, has_horizontal, has_vertical;
};

static bool is_keyword(struct slice word, const char *keyword) {
    return span_equal_ignoring_case(word.start, word.length, keyword);
}

bool holds_xorg_mode(const char *text) {
    if (find_ignoring_case(text, "HTimings") == NULL) {
        return false;
    }

    while (*text != '\0') {
        uint32_t marks[AXIS_MARKS];
        if (is_keyword(take_uncommented_word(&text), "HTimings") &&
            scan_numbers(&text, marks, AXIS_MARKS) > 0) {
            return true;
        }
    }
    return false;
}

static void take_flags(const char **at, struct section *section) {
    for (struct slice flag = take_quoted(at); flag.start != NULL; flag = take_quoted(at)) {
        if (flag_named(flag) == 0) {
            refuse_mode(&section->mode, "the flag '%.*s' is not known", SHOW_SLICE(flag));
        }
        section->flags |= flag_named(flag);
    }
}

/* Fails on a decimal comma, and on a number that was wrapped. */
static bool take_clock(const char **at, uint32_t *khz) {
    if (!scan(at, " %f", khz)) {
        return false;
    }
    return strspn(*at + strspn(*at, SPACES), DECIMAL_DIGITS ".,") == 0;
}

static void take_entry(struct slice word, const char **at, struct section *section) {
    if (is_keyword(word, "DotClock")) {
        section->has_clock = take_clock(at, &section->mode.timing.pixel_clock_khz);
    } else if (is_keyword(word, "HTimings")) {
        if (section->start != NULL) {
            refuse_mode(&section->mode, "HTimings comes twice, with no EndMode between");
        }
        section->has_horizontal = scan_numbers(at, section->marks, AXIS_MARKS) == AXIS_MARKS;
        section->start = word.start;
    } else if (is_keyword(word, "VTimings")) {
        uint32_t *marks = &section->marks[AXIS_MARKS];
        section->has_vertical = scan_numbers(at, marks, AXIS_MARKS) == AXIS_MARKS;
    } else if (is_keyword(word, "Flags")) {
        take_flags(at, section);
    } else if (is_keyword(word, "HSkew")) {
        section->flags |= MODE_HSKEW;
    } else if (is_keyword(word, "VScan")) {
        uint32_t scans = 0;
        scan(at, " %u", &scans);
        section->flags |= scans > 1 ? MODE_DBLSCAN : 0;
    }
}

static bool end_section(struct section *section, struct mode_list *list) {
    if (section->start == NULL) {
        return true;
    }

    struct described_mode *mode = &section->mode;
    if (section->has_clock && section->has_horizontal && section->has_vertical) {
        set_marks(mode, section->marks);
        check_refresh(mode, 0);
        apply_mode_flags(mode, section->flags);
    } else {
        refuse_mode(mode, "a Mode needs a DotClock in MHz, and 4 numbers each in HTimings and "
                          "VTimings");
    }
    return list_mode(list, mode, RANK_PLAIN, section->start);
}

bool read_xorg_mode(struct mode_list *list) {
    struct section section = {0};
    for (const char *at = list->text; *at != '\0';) {
        const struct slice word = take_uncommented_word(&at);
        const struct slice name = is_keyword(word, "Mode") ? take_quoted(&at) : (struct slice){0};
        if (name.start == NULL && !is_keyword(word, "EndMode")) {
            take_entry(word, &at, &section);
            continue;
        }

        if (!end_section(&section, list)) {
            return false;
        }
        section = (struct section){0};
        label_mode(&section.mode, name);
    }
    return end_section(&section, list);
}
