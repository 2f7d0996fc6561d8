/* A row of the table that libdrm's modetest prints. The clock, in kHz, comes last, and old
 * versions leave it out.
 *
 *     #0 1366x768 59.95 1366 1406 1436 1486 768 772 777 788 70200 flags: phsync; type: preferred
 */
#include "description/notations/listing.h"
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"

#include <ctype.h>
#include <string.h>

#define UP_TO_THE_CLOCK "%f %u %u %u %u %u %u %u %u"

enum {
    MILLIHERTZ,
    FIRST_MARK,
    CLOCK = FIRST_MARK + MARKS,
    FIGURES
};

struct row {
    const char *start, *end;
    uint32_t figures[FIGURES];
};

static bool match_at(const char *text, const char *at, struct row *row) {
    if (!isdigit((unsigned char)*at) || !starts_word(text, at)) {
        return false;
    }

    *row = (struct row){.start = at, .end = at};
    if (scan(&row->end, UP_TO_THE_CLOCK " %u flags:", row->figures)) {
        return true;
    }
    row->figures[CLOCK] = 0;
    return scan(&row->end, UP_TO_THE_CLOCK " flags:", row->figures);
}

static bool find_row(const char *text, const char *from, struct row *row) {
    for (const char *at = from; *at != '\0'; at++) {
        if (match_at(text, at, row) && row->figures[FIRST_MARK] != 0) {
            return true;
        }
    }
    return false;
}

bool line_holds_modetest_row(const char *text, const char *line) {
    struct row row;
    for (const char *at = line; *at != '\0' && *at != '\n'; at++) {
        if (match_at(text, at, &row)) {
            return true;
        }
    }
    return false;
}

bool holds_modetest(const char *text) {
    struct row row;
    return strstr(text, "flags:") != NULL && find_row(text, text, &row);
}

/* The next of some words with commas between them. */
static struct slice take_list_word(const char **at) {
    const char *start = *at + strspn(*at, SPACES ",");
    *at = start;
    while (is_name_character(**at)) {
        (*at)++;
    }
    return (struct slice){start, (size_t)(*at - start)};
}

/* Returns whether the row's type says that it is preferred. */
static bool read_flags_and_type(const char *at, struct described_mode *mode) {
    uint32_t flags = 0;
    for (struct slice word = take_list_word(&at); word.length > 0; word = take_list_word(&at)) {
        if (flag_named(word) == 0) {
            refuse_mode(mode, "the flag '%.*s' is not known", SHOW_SLICE(word));
        }
        flags |= flag_named(word);
    }
    apply_mode_flags(mode, flags);

    if (!scan(&at, "; type:", NULL)) {
        return false;
    }
    do {
        if (slice_is(take_list_word(&at), "preferred")) {
            return true;
        }
    } while (*at == ',');
    return false;
}

static void read_figures(const struct row *row, struct described_mode *mode) {
    const double hertz = row->figures[MILLIHERTZ] / 1000.0;
    mode->timing.pixel_clock_khz = row->figures[CLOCK];
    set_marks(mode, &row->figures[FIRST_MARK]);
    check_refresh(mode, hertz);

    if (row->figures[CLOCK] == 0) {
        add_notice(mode, "the row has no clock, only a rate of about %g Hz", hertz);
    }
}

bool read_modetest(struct mode_list *list) {
    list->merge_repeats = true;
    struct listing listing = {.searched_to = list->text};

    struct row row;
    for (const char *at = list->text; find_row(list->text, at, &row); at = row.end) {
        struct described_mode mode = {0};
        place_on_connector(&listing, row.start, word_before(list->text, row.start), &mode);
        if (!is_on_wanted_connector(&listing, list)) {
            continue;
        }

        read_figures(&row, &mode);
        const bool preferred = read_flags_and_type(row.end, &mode);
        if (!list_mode(list, &mode, preferred ? RANK_PREFERRED : RANK_PLAIN, row.start)) {
            return false;
        }
    }
    return true;
}
