#include "description/tree/pixel_order.h"

#include <stdlib.h>
#include <string.h>

/* The bindings count pixels from 1, so the odd ones are x = 0, 2, 4... */
#define ODD_PIXELS "dual-lvds-odd-pixels"
#define EVEN_PIXELS "dual-lvds-even-pixels"

#define NO_PORT UINT32_MAX

static uint32_t port_number(const struct node *node) {
    if (is_named(node, "endpoint")) {
        node = node->parent;
    }

    uint32_t number = 0;
    const char *address = strchr(node->name, '@');
    if (!read_number(find_property(node, "reg"), &number) && address != NULL) {
        number = (uint32_t)strtoul(address + 1, NULL, 16);
    }
    return number;
}

/* The number of the nearest port with that mark. */
static uint32_t find_port(const struct panel *panel, const char *mark) {
    for (size_t i = 0; i < panel->node_count; i++) {
        if (has_property(panel->nodes[i], mark)) {
            return port_number(panel->nodes[i]);
        }
    }
    return NO_PORT;
}

/* False if no port is marked. */
static bool read_marked_ports(const struct panel *panel, struct described_mode *mode) {
    const uint32_t odd = find_port(panel, ODD_PIXELS);
    const uint32_t even = find_port(panel, EVEN_PIXELS);
    if (odd == NO_PORT && even == NO_PORT) {
        return false;
    }

    /* A lone mark on any port but the first leaves the other pixels to the first. */
    bool swapped = even < odd;
    if (odd == NO_PORT || even == NO_PORT) {
        swapped = odd == NO_PORT ? even == 0 : odd != 0;
    }
    if (swapped) {
        mode->link.lvds_flags |= PF_LVDS_SWAP_LINKS;
    }

    if (odd == NO_PORT || even == NO_PORT || odd == even) {
        add_warning(mode,
                    "the ports are not marked as one with odd and one with even pixels; link %d is "
                    "taken to carry the first pixel",
                    swapped);
    }
    return true;
}

static bool has_dual_switch(const struct panel *panel, bool is_lvds) {
    /* Controllers of other links use these two names as well. */
    const bool has_plain_switch =
        find_nearest(panel, "split-mode") != NULL || find_nearest(panel, "dual-channel") != NULL;
    return (is_lvds && has_plain_switch) || find_nearest(panel, "fsl,dual-channel") != NULL;
}

/* NXP's bridge has one link per channel unless it says otherwise, so all of it must be seen. */
static bool is_on_visible_ldb(const struct panel *panel) {
    for (size_t i = 0; i < panel->node_count; i++) {
        const struct node *bridge = panel->nodes[i]->parent;
        if (is_ldb_channel(panel->nodes[i])) {
            return bridge->name[0] != '\0' && bridge->gap_line == 0 &&
                   !has_property(bridge, "fsl,companion-ldb");
        }
    }
    return false;
}

void read_pixel_order(const struct panel *panel, struct described_mode *mode) {
    struct link_statement *link = &mode->link;
    if (find_nearest(panel, "dual-lvds-left-pixels") != NULL) {
        mode->refusal = phrase_of("dual-lvds-left-pixels gives each link half of the picture; only "
                                  "odd and even pixels are supported");
        return;
    }

    if (read_marked_ports(panel, mode)) {
        link->lvds_links = 2;
    } else if (link->lvds_links == 2 || has_dual_switch(panel, link->lvds)) {
        link->lvds_links = 2;
        link->lvds_flags |=
            find_nearest(panel, "rockchip,data-swap") != NULL ? PF_LVDS_SWAP_LINKS : 0;
    } else if (is_on_visible_ldb(panel)) {
        link->lvds_links = 1;
    }
    link->lvds |= link->lvds_links != 0;
}
