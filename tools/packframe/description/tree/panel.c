#include "description/tree/panel.h"

#include "description/tree/timing.h"

#include <string.h>

static bool is_switched_off(const struct node *node) {
    /* A Raspberry Pi overlay's fragment that only a parameter turns on. */
    if (is_named(node, "__dormant__")) {
        return true;
    }

    const char *status = next_string(find_property(node, "status"), NULL);
    return status != NULL && strcmp(status, "okay") != 0 && strcmp(status, "ok") != 0;
}

static void note_driver(const struct tree *tree, const struct node *node) {
    static const char *const pointers[] = {"remote-endpoint", "panel", "rockchip,panel",
                                           "fsl,panel", "display-timings"};

    for (size_t i = 0; i < sizeof pointers / sizeof *pointers; i++) {
        struct node *target = follow(tree, node, pointers[i]);
        if (target != NULL && (target->driver == NULL || target->driver->disabled)) {
            target->driver = node;
        }
    }
}

void relate_nodes(struct tree *tree) {
    struct node *top = tree->top;
    for (struct node *node = next_node(top, top); node != NULL; node = next_node(node, top)) {
        node->disabled = node->parent->disabled || is_switched_off(node);
        note_driver(tree, node);

        struct node *native = follow(tree, node, "native-mode");
        if (native != NULL) {
            native->called_native = true;
        }
    }
}

static bool is_timing_list(const struct node *node) {
    if (has_property(node, "compatible")) {
        return false;
    }
    return strstr(node->name, "timings") != NULL || has_property(node, "native-mode");
}

static bool is_endpoint(const struct node *node) {
    return is_named(node, "endpoint") || has_property(node, "remote-endpoint");
}

static bool is_graph_part(const struct node *node) {
    return is_named(node, "ports") || is_named(node, "port") || is_endpoint(node);
}

bool is_ldb_channel(const struct node *node) {
    return is_named(node, "lvds-channel");
}

/* Whether the node has a timing of its own. */
static bool is_other_panel(const struct panel *panel, const struct node *node) {
    for (const struct node *child = node->first_child; child != NULL; child = child->next) {
        const bool is_timing = is_timing_list(child) || is_timing_node(child);
        if (is_timing && !child->deleted && !is_within(panel->timing, child)) {
            return true;
        }
    }
    return is_timing_node(node);
}

static bool calls_itself_panel(const struct node *node) {
    const struct property *compatible = find_property(node, "compatible");
    for (const char *name = next_string(compatible, NULL); name != NULL;
         name = next_string(compatible, name)) {
        if (strstr(name, "panel") != NULL) {
            return true;
        }
    }
    return strstr(node->name, "panel") != NULL;
}

static void add(struct panel *panel, const struct node *node) {
    for (size_t i = 0; i < panel->node_count; i++) {
        if (panel->nodes[i] == node) {
            return;
        }
    }
    if (node != NULL && !node->deleted && panel->node_count < MAX_PANEL_NODES) {
        panel->nodes[panel->node_count++] = node;
    }
}

static void add_device(struct panel *panel, const struct node *device) {
    add(panel, device);
    if (is_ldb_channel(device) || is_named(device, "aux-bus")) {
        add(panel, device->parent);
    }
}

/* Ports and endpoints. The list grows as it is walked, so this goes down every level. */
static void add_graph(struct panel *panel, size_t first) {
    for (size_t i = first; i < panel->node_count; i++) {
        const struct node *parent = panel->nodes[i];
        for (const struct node *child = parent->first_child; child != NULL; child = child->next) {
            if (is_graph_part(child)) {
                add(panel, child);
            }
        }
    }
}

/* `end` is an endpoint, or a device that points to the panel directly. */
static void add_far_end(struct panel *panel, const struct node *end, bool may_be_disabled) {
    if (end == NULL || (end->disabled && !may_be_disabled)) {
        return;
    }

    const struct node *device = end;
    while (is_graph_part(device) && device->parent != device->file) {
        device = device->parent;
    }
    if (is_other_panel(panel, device)) {
        return;
    }

    for (; end != device; end = end->parent) {
        add(panel, end);
    }
    add_device(panel, device);
}

static void add_drivers(const struct tree *tree, struct panel *panel, size_t own_count,
                        bool may_be_disabled) {
    for (size_t i = 0; i < own_count; i++) {
        const struct node *node = panel->nodes[i];
        add_far_end(panel, follow(tree, node, "remote-endpoint"), may_be_disabled);
        add_far_end(panel, node->driver, may_be_disabled);
    }
}

static void add_parent(struct panel *panel) {
    const struct node *owner = panel->owner;
    const struct node *parent = owner->parent;

    /* Where a paste lacks braces, one panel can seem to lie within another. */
    const bool is_rival = calls_itself_panel(parent) && calls_itself_panel(owner) &&
                          has_property(parent, "compatible");
    if (is_ldb_channel(owner) || (!is_rival && !is_other_panel(panel, parent))) {
        add_device(panel, parent);
    }
}

struct panel find_panel_of(const struct tree *tree, const struct node *timing) {
    struct panel panel = {.timing = timing, .owner = timing->parent};
    if (has_property(timing, "compatible") || timing->parent == timing->file) {
        panel.owner = timing;
    } else if (is_timing_list(timing->parent)) {
        panel.list = timing->parent;
        panel.owner = panel.list->parent == timing->file ? panel.list : panel.list->parent;
    }

    add(&panel, timing);
    add(&panel, panel.list);
    add(&panel, panel.owner);
    add_graph(&panel, 0);
    const size_t own_count = panel.node_count;
    add_parent(&panel);

    /* Of several encoders that could drive the panel, those that are enabled do. */
    const size_t count_before = panel.node_count;
    add_drivers(tree, &panel, own_count, false);
    if (panel.node_count == count_before) {
        add_drivers(tree, &panel, own_count, true);
    }
    return panel;
}

const struct property *find_nearest(const struct panel *panel, const char *name) {
    for (size_t i = 0; i < panel->node_count; i++) {
        const struct property *property = find_property(panel->nodes[i], name);
        if (property != NULL) {
            return property;
        }
    }
    return NULL;
}
