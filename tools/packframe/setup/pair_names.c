#include "setup/pair_names.h"

#include "io/numbers.h"
#include "io/words.h"

#include <string.h>

static void skip_any(const char **text, const char *characters) {
    *text += strspn(*text, characters);
}

/* Moves *text past `word` if that is next, in any letter case, and says whether it was. */
static bool take_word(const char **text, const char *word) {
    const size_t length = strlen(word);
    if (!span_equal_ignoring_case(*text, bounded_length(*text, length), word)) {
        return false;
    }

    *text += length;
    return true;
}

/* "1.", "link1_" or "link 1 ". Without one, the link is 0. */
static bool take_link(const char **text, uint32_t *link) {
    if (take_word(text, "link")) {
        skip_any(text, " ");
        if (!take_decimal(text, 1, link)) {
            return false;
        }
        skip_any(text, " _");
        return true;
    }

    const char *after = *text;
    if (take_decimal(&after, 1, link) && take_character(&after, '.')) {
        *text = after;
    } else {
        *link = 0;
    }
    return true;
}

/* "2", "lane2", "lane 2", "clk" or "clock". */
static bool take_lane(const char **text, const pf_link_shape *shape, uint32_t *lane) {
    if (take_word(text, "clk") || take_word(text, "clock")) {
        *lane = PF_LVDS_CLOCK_LANE;
        return true;
    }

    if (take_word(text, "lane")) {
        skip_any(text, " ");
    }
    return take_decimal(text, 1, lane) && *lane < shape->lanes;
}

bool parse_pair_list(const char *list, const pf_link_shape *shape, uint32_t *pair_bits) {
    *pair_bits = 0;
    do {
        uint32_t link = 0;
        uint32_t lane = 0;
        skip_any(&list, " ");
        if (!take_link(&list, &link) || link >= shape->links) {
            return false;
        }
        if (!take_lane(&list, shape, &lane)) {
            return false;
        }

        *pair_bits |= PF_LVDS_LANE_BIT(link, lane);
        skip_any(&list, " ");
    } while (take_character(&list, ','));

    return *list == '\0';
}

static struct phrase name_pair(uint32_t link, uint32_t lane) {
    if (lane == PF_LVDS_CLOCK_LANE) {
        return phrase_of("link%u_clock", link);
    }
    return phrase_of("link%u_lane%u", link, lane);
}

struct phrase format_pair_list(uint32_t pair_bits) {
    struct phrase list = {""};
    for (uint32_t link = 0; link < 2; link++) {
        for (uint32_t lane = 0; lane <= PF_LVDS_CLOCK_LANE; lane++) {
            if ((pair_bits & PF_LVDS_LANE_BIT(link, lane)) != 0) {
                const char *separator = list.text[0] != '\0' ? "," : "";
                list = phrase_of("%s%s%s", list.text, separator, name_pair(link, lane).text);
            }
        }
    }
    return list;
}
