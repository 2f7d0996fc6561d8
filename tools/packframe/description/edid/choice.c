#include "description/edid/choice.h"

#include "io/numbers.h"
#include "io/phrase.h"
#include "io/report.h"

#include <stdlib.h>
#include <string.h>

#define MAX_LISTED 16
#define MAKER_END 10 /* the maker's two bytes follow the header */

struct displays {
    struct display all[MAX_DUMPS];
    size_t count;
};

/* Whether `whole` opens with all of `part`. */
static bool is_part_of(const struct edid_dump *part, const struct edid_dump *whole) {
    return part->size <= whole->size && memcmp(part->bytes, whole->bytes, part->size) == 0;
}

/* Prose and programs quote the header, and a cut line may repeat the start of a dump. Under a
 * connector of its own, though, such a piece is all that is left of another display. */
static bool is_quotation(const struct edid_dump *dump, const struct dump_list *list) {
    if (dump->size >= EDID_BLOCK_SIZE) {
        return false;
    }

    /* A word such as "a" after the header passes for a byte. */
    const bool is_header_only = dump->size < MAKER_END;
    for (size_t i = 0; i < list->count; i++) {
        const struct edid_dump *other = &list->dumps[i];
        const bool same_place = dump->connector.name[0] == '\0' ||
                                connector_matches(&dump->connector, other->connector.name);
        if (other->size > dump->size && same_place && (is_header_only || is_part_of(dump, other))) {
            return true;
        }
    }
    return false;
}

/* Some programs dump only the first block. */
static bool is_same_edid(const struct edid_dump *a, const struct edid_dump *b) {
    if (a->size < EDID_BLOCK_SIZE || b->size < EDID_BLOCK_SIZE) {
        return a->size == b->size && is_part_of(a, b);
    }
    return is_part_of(a, b) || is_part_of(b, a);
}

static bool is_on(const struct display *display, const char *connector) {
    for (size_t i = 0; i < display->connector_count; i++) {
        if (connector_matches(&display->connectors[i], connector)) {
            return true;
        }
    }
    return false;
}

static void merge_dump(struct display *display, const struct edid_dump *dump) {
    if (dump->size > display->dump->size && blocks_are_sound(dump->bytes, dump->size)) {
        display->dump = dump;
    }

    const bool is_new_name =
        dump->connector.name[0] != '\0' && !is_on(display, dump->connector.name);
    if (is_new_name && display->connector_count < MAX_DISPLAY_CONNECTORS) {
        display->connectors[display->connector_count++] = dump->connector;
    }
}

static void gather_displays(const struct dump_list *list, struct displays *displays) {
    for (size_t i = 0; i < list->count; i++) {
        const struct edid_dump *dump = &list->dumps[i];
        if (is_quotation(dump, list)) {
            continue;
        }

        size_t index = 0;
        while (index < displays->count && !is_same_edid(displays->all[index].dump, dump)) {
            index++;
        }
        if (index == displays->count) {
            displays->all[displays->count++].dump = dump;
        }
        merge_dump(&displays->all[index], dump);
    }
}

/* Such as "LID PANEL, 1366x768". */
static struct phrase describe_contents(const struct edid_dump *dump) {
    pf_edid edid = {.size = sizeof edid};
    pf_edid_mode mode = {.size = sizeof mode};
    const pf_status status = pf_edid_parse(&edid, dump->bytes, dump->size, 0);
    if (status == PF_ERROR_EDID_NO_TIMING) {
        return phrase_of("no timing");
    }
    if (status != PF_OK || pf_edid_get_mode(&edid, 0, &mode) != PF_OK) {
        return phrase_of("damaged");
    }

    return phrase_of("%s, %ux%u", name_of_edid(&edid).text, mode.timing.hactive,
                     mode.timing.vactive);
}

/* Such as "2 on eDP-1 (LID PANEL, 1366x768)". */
static struct phrase describe_display(const struct displays *displays, size_t index) {
    const struct display *display = &displays->all[index];
    struct phrase place = {""};
    for (size_t i = 0; i < display->connector_count; i++) {
        place =
            phrase_of("%s %s %s", place.text, i == 0 ? "on" : "and", display->connectors[i].name);
    }
    if (display->connector_count == 0 && display->dump->form != NULL) {
        place = phrase_of(" at line %u", display->dump->line);
    }
    return phrase_of("%zu%s (%s)", index + 1, place.text, describe_contents(display->dump).text);
}

struct listing {
    char text[(MAX_LISTED + 1) * (sizeof(struct phrase) + 2)];
};

static struct listing list_displays(const struct displays *displays) {
    struct listing listing = {""};
    size_t length = 0;
    for (size_t i = 0; i < displays->count && i <= MAX_LISTED; i++) {
        const struct phrase item = i < MAX_LISTED ? describe_display(displays, i)
                                                  : phrase_of("and %zu more", displays->count - i);
        length += (size_t)snprintf(listing.text + length, sizeof listing.text - length, "%s%s",
                                   i == 0 ? "" : ", ", item.text);
    }
    return listing;
}

/* How many displays answer to `wanted`; *index is the last of them. */
static size_t count_matches(const struct displays *displays, const char *wanted, size_t *index) {
    const char *rest = wanted;
    uint32_t number = 0;
    if (take_decimal(&rest, MAX_DECIMAL_DIGITS, &number) && *rest == '\0') {
        *index = (size_t)number - 1;
        return number >= 1 && number <= displays->count ? 1 : 0;
    }

    size_t matches = 0;
    for (size_t i = 0; i < displays->count; i++) {
        if (is_on(&displays->all[i], wanted)) {
            *index = i;
            matches++;
        }
    }
    return matches;
}

static bool find_wanted(const char *name, const struct displays *displays, const char *wanted,
                        size_t *index) {
    const size_t matches = count_matches(displays, wanted, index);
    if (matches == 0) {
        return failure("--connector: %s has no EDID that it calls '%s'; it holds %zu EDID%s: %s",
                       name, wanted, displays->count, plural_s(displays->count),
                       list_displays(displays).text);
    }
    if (matches > 1) {
        return failure("--connector: %s has %zu EDIDs on '%s'; choose by number: %s", name, matches,
                       wanted, list_displays(displays).text);
    }

    if (displays->count > 1) {
        notice("%s: of its %zu EDIDs, taking %s", name, displays->count,
               describe_display(displays, *index).text);
    }
    return true;
}

bool choose_display(const char *name, const struct dump_list *list, const char *wanted,
                    struct display *chosen) {
    struct displays *displays = calloc(1, sizeof *displays);
    if (displays == NULL) {
        return failure("out of memory");
    }
    gather_displays(list, displays);

    size_t index = 0;
    bool found = true;
    if (wanted != NULL) {
        found = find_wanted(name, displays, wanted, &index);
    } else if (displays->count > 1) {
        warning("%s holds %zu EDIDs: %s. The first is taken; choose with --connector and a name or "
                "number",
                name, displays->count, list_displays(displays).text);
    }

    if (found) {
        *chosen = displays->all[index];
    }
    free(displays);
    return found;
}
