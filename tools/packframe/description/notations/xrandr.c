/* A mode as xrandr --verbose prints it.
 *
 *     1366x768 (0x4a) 70.200MHz +HSync +VSync *current +preferred
 *           h: width  1366 start 1406 end 1436 total 1486 skew    0 clock  47.24KHz
 *           v: height  768 start  772 end  777 total  788           clock  59.95Hz
 */
#include "description/notations/listing.h"
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"
#include "io/words.h"

#include <string.h>

struct heading {
    const char *start, *end;
    uint32_t clock_khz;
    bool clock_is_rounded; /* old versions print one decimal */
};

static bool find_heading(const char *from, struct heading *heading) {
    for (const char *at = strchr(from, '('); at != NULL; at = strchr(at + 1, '(')) {
        const char *end = at;
        uint32_t id_and_clock[2];
        if (scan(&end, "(%x) %f MHz", id_and_clock)) {
            const char *point = end - strlen(".0MHz");
            *heading = (struct heading){at, end, id_and_clock[1], *point == '.'};
            return true;
        }
    }
    return false;
}

bool holds_xrandr(const char *text) {
    struct heading heading;
    return find_ignoring_case(text, "h: width") != NULL && find_heading(text, &heading);
}

/* Leaves *at before the first word that is neither a flag nor a rank. */
static uint32_t take_flags(const char **at, enum mode_rank *rank) {
    uint32_t flags = 0;
    for (;;) {
        const char *rest = *at;
        const struct slice word = take_word(&rest);
        if (slice_is(word, "*current")) {
            *rank = RANK_CURRENT;
        } else if (slice_is(word, "+preferred")) {
            *rank = *rank == RANK_CURRENT ? RANK_CURRENT : RANK_PREFERRED;
        } else if (flag_named(word) == 0) {
            return flags;
        }

        flags |= flag_named(word);
        *at = rest;
    }
}

/* As scan, but past whatever a log puts at the start of the next line. */
static bool scan_next_line(const char **at, const char *pattern, uint32_t *values) {
    const char *start = *at + strspn(*at, SPACES);
    const bool on_a_new_line = memchr(*at, '\n', (size_t)(start - *at)) != NULL;
    do {
        const char *end = start;
        if (scan(&end, pattern, values)) {
            *at = end;
            return true;
        }
    } while (on_a_new_line && *start != '\0' && *++start != '\n');
    return false;
}

static enum mode_rank read_block(const struct heading *heading, struct described_mode *mode) {
    const char *at = heading->end;
    enum mode_rank rank = RANK_PLAIN;
    uint32_t flags = take_flags(&at, &rank);

    const char *rest = at;
    const struct slice stray = take_word(&rest);
    const bool is_on_this_line = stray.start == at + strspn(at, BLANKS);
    if (is_on_this_line && stray.length > 0 && !slice_is(stray, "h:")) {
        refuse_mode(mode, "the flag '%.*s' is not known", SHOW_SLICE(stray));
    }

    uint32_t marks[MARKS];
    uint32_t skew_and_rate[2];
    const bool whole =
        scan_next_line(&at, "h: width %u start %u end %u total %u", marks) &&
        scan(&at, " skew %u clock %f KHz", skew_and_rate) &&
        scan_next_line(&at, "v: height %u start %u end %u total %u", &marks[AXIS_MARKS]);
    if (!whole) {
        refuse_mode(mode, "the mode's flags are not followed by whole 'h: width' and 'v: height' "
                          "lines");
        return rank;
    }

    uint32_t millihertz = 0;
    scan(&at, " clock %f Hz", &millihertz);
    if (skew_and_rate[0] != 0) {
        flags |= MODE_HSKEW;
    }

    mode->timing.pixel_clock_khz = heading->clock_khz;
    set_marks(mode, marks);
    check_refresh(mode, millihertz / 1000.0);
    apply_mode_flags(mode, flags);
    if (heading->clock_is_rounded) {
        add_notice(mode, "this xrandr rounds the clock to 0.1 MHz");
    }
    return rank;
}

bool read_xrandr(struct mode_list *list) {
    list->merge_repeats = true;
    struct listing listing = {.searched_to = list->text};

    struct heading heading;
    for (const char *at = list->text; find_heading(at, &heading); at = heading.end) {
        struct described_mode mode = {0};
        const struct slice name = word_before(list->text, heading.start);
        place_on_connector(&listing, heading.start, name, &mode);
        if (!is_on_wanted_connector(&listing, list)) {
            continue;
        }

        const enum mode_rank rank = read_block(&heading, &mode);
        if (!list_mode(list, &mode, rank, heading.start)) {
            return false;
        }
    }
    return true;
}
