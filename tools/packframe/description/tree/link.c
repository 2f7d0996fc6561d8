#include "description/tree/link.h"

#include "description/marked_comment.h"
#include "description/tree/characters.h"
#include "description/tree/constants.h"
#include "description/tree/mapping.h"
#include "description/tree/pixel_order.h"
#include "io/words.h"

enum kind {
    KIND_UNSTATED,
    KIND_LVDS, /* with no count of links */
    KIND_SINGLE_LVDS,
    KIND_DUAL_LVDS,
    KIND_EDP,
    KIND_OTHER /* parallel RGB, MIPI and the like */
};

static enum kind kind_of_screen_type(uint32_t type) {
    switch (type) {
    case SCREEN_LVDS:
    case SCREEN_LVDS_10BIT:
        return KIND_SINGLE_LVDS;
    case SCREEN_DUAL_LVDS:
    case SCREEN_DUAL_LVDS_10BIT:
        return KIND_DUAL_LVDS;
    case SCREEN_EDP:
    case SCREEN_DP:
        return KIND_EDP;
    default:
        return KIND_OTHER;
    }
}

static enum kind kind_of_output(const struct property *output) {
    uint32_t number = LVDS_OUTPUT_RGB;
    read_number(output, &number);

    const char *name = next_string(output, NULL);
    if (number == LVDS_OUTPUT_SINGLE || (name != NULL && strcmp(name, "lvds") == 0)) {
        return KIND_SINGLE_LVDS;
    }
    if (number == LVDS_OUTPUT_DUAL || (name != NULL && strcmp(name, "duallvds") == 0)) {
        return KIND_DUAL_LVDS;
    }
    return KIND_OTHER;
}

/* Rockchip's trees, and our own exports, state the kind outright. */
static enum kind read_stated_kind(const struct panel *panel, struct described_mode *mode) {
    if (has_property(panel->owner, DTS_SINGLE_LINK)) {
        return KIND_SINGLE_LVDS;
    }

    const struct property *screen_type = find_nearest(panel, "screen-type");
    const struct property *property =
        screen_type != NULL ? screen_type : find_nearest(panel, "rockchip,output");
    if (property == NULL) {
        return KIND_UNSTATED;
    }
    if (is_unreadable(property)) {
        add_warning(mode, "%s", describe_bad_value(property, "").text);
        return KIND_UNSTATED;
    }

    uint32_t type = 0;
    read_number(screen_type, &type);
    const enum kind kind =
        screen_type != NULL ? kind_of_screen_type(type) : kind_of_output(property);
    if (kind == KIND_OTHER) {
        add_warning(mode, "%s names neither LVDS nor eDP, so only the timing is taken",
                    property->name);
    }
    return kind;
}

/* Whether `word` stands in `text` with no letter next to it: edp in edp0-panel, not in ledpwm. */
static bool has_word(const char *text, const char *word) {
    for (const char *at = find_ignoring_case(text, word); at != NULL;
         at = find_ignoring_case(at + 1, word)) {
        const bool follows_letter = at != text && isalpha((unsigned char)at[-1]);
        if (!follows_letter && !isalpha((unsigned char)at[strlen(word)])) {
            return true;
        }
    }
    return false;
}

static enum kind kind_of_name(const char *name) {
    const bool says_lvds = has_word(name, "lvds") || has_word(name, "ldb");
    const bool says_edp = has_word(name, "edp") || strcmp(name, "aux-bus") == 0;
    if (says_lvds == says_edp) {
        return KIND_UNSTATED;
    }
    return says_lvds ? KIND_LVDS : KIND_EDP;
}

static enum kind kind_of_node(const struct node *node) {
    /* The root's compatible names the board, which may have both links. */
    if (strcmp(node->name, "/") == 0) {
        return KIND_UNSTATED;
    }

    const struct property *compatible = find_property(node, "compatible");
    for (const char *name = next_string(compatible, NULL); name != NULL;
         name = next_string(compatible, name)) {
        if (kind_of_name(name) != KIND_UNSTATED) {
            return kind_of_name(name);
        }
    }
    return kind_of_name(node->name);
}

static enum kind read_named_kind(const struct panel *panel) {
    for (size_t i = 0; i < panel->node_count; i++) {
        const enum kind kind = kind_of_node(panel->nodes[i]);
        if (kind != KIND_UNSTATED) {
            return kind;
        }
    }
    return KIND_UNSTATED;
}

/* Bits per colour, or 0. */
static uint32_t read_depth(const struct panel *panel) {
    static const struct {
        const char *property;
        uint32_t value, bpc;
    } depths[] = {
        {"bpc", 6, 6},
        {"bpc", 8, 8},
        {"bpc", 10, 10},
        {"bus-format", BUS_RGB666, 6},
        {"bus-format", BUS_RGB666_PADDED, 6},
        {"bus-format", BUS_RGB888, 8},
        {"bus-format", BUS_RGB101010, 10},
        {"out-face", OUT_P666, 6},
        {"out-face", OUT_D888_P666, 6},
        {"out-face", OUT_P888, 8},
        {"out-face", OUT_P101010, 10},
    };

    for (size_t i = 0; i < sizeof depths / sizeof *depths; i++) {
        uint32_t value = 0;
        if (read_number(find_nearest(panel, depths[i].property), &value) &&
            value == depths[i].value) {
            return depths[i].bpc;
        }
    }
    return 0;
}

static void read_lvds(const struct panel *panel, struct described_mode *mode) {
    struct link_statement *link = &mode->link;
    read_mapping(panel, mode);

    const struct property *screen_type = find_nearest(panel, "screen-type");
    uint32_t type = 0;
    read_number(screen_type, &type);
    if (type == SCREEN_LVDS_10BIT || type == SCREEN_DUAL_LVDS_10BIT) {
        refuse_thirty_bits(screen_type, link);
    }

    if (find_nearest(panel, "data-mirror") != NULL) {
        link->lvds = true;
        link->lvds_flags |= PF_LVDS_MIRROR;
    }
}

void read_link(const struct panel *panel, struct described_mode *mode) {
    struct link_statement *link = &mode->link;
    const enum kind stated = read_stated_kind(panel, mode);
    if (stated == KIND_OTHER) {
        return;
    }

    /* Such trees often keep their LVDS properties from a template. */
    link->bpc = read_depth(panel);
    if (stated == KIND_EDP) {
        link->edp = true;
        return;
    }

    if (stated != KIND_UNSTATED) {
        link->lvds = true;
        link->lvds_links = stated == KIND_DUAL_LVDS ? 2 : 1;
    }
    read_lvds(panel, mode);

    /* A name yields to any property of LVDS. An eDP controller's dual-channel is not one. */
    const enum kind named = read_named_kind(panel);
    if (named == KIND_EDP && !link->lvds) {
        link->edp = true;
        return;
    }
    link->lvds |= named == KIND_LVDS;
    read_pixel_order(panel, mode);

    /* The mapping settles what the panel takes, whatever the controller is fed. */
    if (link->has_mapping) {
        link->bpc = link->mapping == PF_LVDS_JEIDA_18 ? 6 : 8;
    }
}
