#include "description/device_tree.h"

#include "description/dts_timing.h"
#include "io/report.h"
#include "io/words.h"

#include <stdlib.h>
#include <string.h>

struct tree {
    struct dts_reader reader;
    struct screen_description *screen;

    struct timing_node open[DTS_MAX_DEPTH + 1]; /* the first holds what is outside every node */
    size_t depth;

    struct timing_node timings[MAX_MODES];
    size_t timing_count;

    /* native-mode is a label in source, and a phandle once it has been through dtc. */
    char native_label[DTS_NAME_SIZE];
    uint64_t native_phandle;
};

static bool find_mapping(const char *name, pf_lvds_mapping *mapping) {
    for (unsigned i = 0; pf_lvds_mapping_name(i) != NULL; i++) {
        if (equal_ignoring_case(name, pf_lvds_mapping_name(i))) {
            *mapping = i;
            return true;
        }
    }
    return false;
}

static bool read_mapping(const struct dts_reader *reader, struct screen_description *screen) {
    pf_lvds_mapping mapping = PF_LVDS_JEIDA_18;
    if (!find_mapping(reader->text, &mapping)) {
        return failure("%s, line %u: data-mapping \"%s\" is not jeida-18, jeida-24 or vesa-24",
                       reader->file, reader->line, reader->text);
    }
    if (screen->link.has_mapping && screen->link.mapping != mapping) {
        return failure(
            "%s, line %u: a second, different data-mapping; cut the file down to one panel",
            reader->file, reader->line);
    }

    screen->link.lvds = true;
    screen->link.has_mapping = true;
    screen->link.mapping = mapping;
    return true;
}

/* These count in whichever node they stand. */
static bool read_link_property(const struct dts_reader *reader, struct screen_description *screen) {
    const char *name = reader->name;
    if (strcmp(name, "data-mapping") == 0) {
        return read_mapping(reader, screen);
    }

    if (strcmp(name, "compatible") == 0 && strcmp(reader->text, "edp-panel") == 0) {
        screen->link.edp = true;
    } else if (strcmp(name, "data-mirror") == 0) {
        screen->link.lvds = true;
        screen->link.lvds_flags |= PF_LVDS_MIRROR;
    } else if (strcmp(name, "dual-lvds-odd-pixels") == 0 ||
               strcmp(name, "dual-lvds-even-pixels") == 0) {
        screen->link.lvds = true;
        screen->link.lvds_links = 2;
    }
    return true;
}

static bool read_property(struct tree *tree) {
    const struct dts_reader *reader = &tree->reader;
    if (strcmp(reader->name, "native-mode") == 0) {
        memcpy(tree->native_label, reader->text, sizeof tree->native_label);
        tree->native_phandle = reader->cells[0];
    }

    read_timing_property(reader, &tree->open[tree->depth]);
    return read_link_property(reader, tree->screen);
}

static bool open_node(struct tree *tree) {
    const struct dts_reader *reader = &tree->reader;
    if (tree->depth == DTS_MAX_DEPTH) {
        return failure("%s, line %u: nodes nest more than %d deep", reader->file, reader->line,
                       DTS_MAX_DEPTH);
    }

    struct timing_node *node = &tree->open[++tree->depth];
    *node = (struct timing_node){.line = reader->line};
    memcpy(node->label, reader->label, sizeof node->label);
    return true;
}

static bool keep_if_timing(struct tree *tree, const struct timing_node *node) {
    const char *file = tree->reader.file;
    if (!is_timing_node(node)) {
        return true;
    }
    if (!check_timing_node(file, node)) {
        return false;
    }
    if (tree->timing_count == MAX_MODES) {
        return failure("%s has more than the limit of %d timings", file, MAX_MODES);
    }

    tree->timings[tree->timing_count++] = *node;
    return true;
}

static bool close_node(struct tree *tree) {
    /* A pasted piece may close nodes that it never opened. */
    if (tree->depth == 0) {
        return true;
    }
    return keep_if_timing(tree, &tree->open[tree->depth--]);
}

static bool take_event(struct tree *tree, enum dts_event event) {
    switch (event) {
    case DTS_NODE:
        return open_node(tree);
    case DTS_PROPERTY:
        return read_property(tree);
    case DTS_NODE_END:
        return close_node(tree);
    default:
        return false; /* DTS_FAILED, which is reported */
    }
}

static bool read_nodes(struct tree *tree) {
    struct dts_reader *reader = &tree->reader;
    for (enum dts_event event = dts_next(reader); event != DTS_END; event = dts_next(reader)) {
        if (!take_event(tree, event)) {
            return false;
        }
    }
    if (tree->depth > 0) {
        return failure("%s ends inside the node of line %u", reader->file,
                       tree->open[tree->depth].line);
    }

    /* A timing's properties may be pasted with no node around them. */
    return keep_if_timing(tree, &tree->open[0]);
}

static bool is_native(const struct tree *tree, const struct timing_node *node) {
    if (tree->native_label[0] != '\0') {
        return strcmp(node->label, tree->native_label) == 0;
    }
    return tree->native_phandle != 0 && node->phandle == tree->native_phandle;
}

static bool add_timings(const struct tree *tree) {
    const char *file = tree->reader.file;
    if (tree->timing_count == 0) {
        return failure("%s has no panel-timing or display-timings node", file);
    }

    size_t native = 0;
    for (size_t i = 0; i < tree->timing_count; i++) {
        if (is_native(tree, &tree->timings[i])) {
            native = i;
        }
    }

    if (!add_timing_node(file, &tree->timings[native], tree->screen)) {
        return false;
    }
    for (size_t i = 0; i < tree->timing_count; i++) {
        if (i != native && !add_timing_node(file, &tree->timings[i], tree->screen)) {
            return false;
        }
    }
    return true;
}

bool parse_device_tree(const char *name, char *text, struct screen_description *screen) {
    struct tree *tree = calloc(1, sizeof *tree);
    if (tree == NULL) {
        return failure("out of memory");
    }
    tree->reader = (struct dts_reader){.file = name, .at = text, .line = 1};
    tree->screen = screen;
    tree->open[0].line = 1;

    bool parsed = false;
    if (read_nodes(tree)) {
        parsed = add_timings(tree);
    }
    free(tree);
    return parsed;
}

bool looks_like_device_tree(const char *text) {
    static const char *const marks[] = {"/dts-v1/",     "hfront-porch",    "hsync-len",
                                        "panel-timing", "display-timings", "compatible = \""};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (strstr(text, marks[i]) != NULL) {
            return true;
        }
    }
    return false;
}

bool is_compiled_tree(const uint8_t *bytes, size_t size) {
    static const uint8_t magic[] = {0xD0, 0x0D, 0xFE, 0xED};
    return size >= sizeof magic && memcmp(bytes, magic, sizeof magic) == 0;
}

bool parse_compiled_tree(const char *name, const uint8_t *bytes, size_t size,
                         struct screen_description *screen) {
    (void)bytes;
    (void)size;
    (void)screen;
    return failure("%s is a compiled device tree; convert it with: dtc -I dtb -O dts FILE", name);
}
