#include "description/device_tree.h"

#include "cli/report.h"
#include "description/dts_syntax.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum property {
    HACTIVE,
    HFRONT,
    HSYNC,
    HBACK,
    VACTIVE,
    VFRONT,
    VSYNC,
    VBACK,
    CLOCK,
    REQUIRED_COUNT,
    HSYNC_ACTIVE = REQUIRED_COUNT,
    VSYNC_ACTIVE,
    DE_ACTIVE,
    PHANDLE,
    PROPERTY_COUNT
};

static const char *const property_names[PROPERTY_COUNT] = {
    "hactive",      "hfront-porch", "hsync-len",   "hback-porch",     "vactive",
    "vfront-porch", "vsync-len",    "vback-porch", "clock-frequency", "hsync-active",
    "vsync-active", "de-active",    "phandle"};

struct node {
    char label[DTS_NAME_SIZE];
    unsigned line;
    uint32_t values[PROPERTY_COUNT];
    unsigned lines[PROPERTY_COUNT]; /* 0 if absent */
    bool unreadable[PROPERTY_COUNT];
    bool interlaced;
};

struct tree {
    struct dts_reader reader;
    struct screen_description *screen;
    struct node open[DTS_MAX_DEPTH + 1];
    size_t depth;
    struct node timings[MAX_MODES];
    size_t timing_count;
    char native_label[DTS_NAME_SIZE];
    uint64_t native_handle;
};

static bool read_mapping(struct tree *tree) {
    const struct dts_reader *reader = &tree->reader;
    struct screen_description *screen = tree->screen;
    for (unsigned i = 0; pf_lvds_mapping_name(i) != NULL; i++) {
        if (strcasecmp(reader->text, pf_lvds_mapping_name(i)) == 0) {
            if (screen->says_mapping && screen->mapping != i) {
                return failure(
                    "%s, line %u: a second, different data-mapping; cut the file down to one panel",
                    reader->file, reader->line);
            }
            screen->says_lvds = screen->says_mapping = true;
            screen->mapping = i;
            return true;
        }
    }
    return failure("%s, line %u: data-mapping \"%s\" is not jeida-18, jeida-24 or vesa-24",
                   reader->file, reader->line, reader->text);
}

static bool read_property(struct tree *tree) {
    const struct dts_reader *reader = &tree->reader;
    struct node *node = &tree->open[tree->depth];
    const char *name = reader->name;
    for (size_t i = 0; i < PROPERTY_COUNT; i++) {
        if (strcasecmp(name, property_names[i]) == 0) {
            const uint64_t value =
                reader->cells[reader->cell_count == 3 ? 1 : 0]; /* <min typical max> */
            node->values[i] = (uint32_t)value;
            node->lines[i] = reader->line;
            node->unreadable[i] = reader->has_expression || value > UINT32_MAX ||
                                  (reader->cell_count != 1 && reader->cell_count != 3);
        }
    }
    if (strcmp(name, "native-mode") == 0) {
        memcpy(tree->native_label, reader->text, sizeof tree->native_label);
        tree->native_handle = reader->cells[0];
    } else if (strcmp(name, "compatible") == 0) {
        tree->screen->says_edp |= strcmp(reader->text, "edp-panel") == 0;
    } else if (strcmp(name, "data-mirror") == 0) {
        tree->screen->says_lvds = true;
        tree->screen->lvds_flags |= PF_LVDS_MIRROR;
    } else if (strcmp(name, "dual-lvds-odd-pixels") == 0 ||
               strcmp(name, "dual-lvds-even-pixels") == 0) {
        tree->screen->says_lvds = tree->screen->says_dual = true;
    }
    node->interlaced |= strcmp(name, "interlaced") == 0 || strcmp(name, "doublescan") == 0;
    return strcmp(name, "data-mapping") != 0 || read_mapping(tree);
}

static bool close_node(struct tree *tree) {
    const struct node *node = &tree->open[tree->depth];
    const char *file = tree->reader.file;
    if (node->lines[HACTIVE] == 0 && node->lines[VACTIVE] == 0) {
        return true;
    }
    for (size_t i = 0; i < PHANDLE; i++) {
        if (i < REQUIRED_COUNT && node->lines[i] == 0) {
            return failure("%s, line %u: the timing lacks %s", file, node->line, property_names[i]);
        }
        if (node->unreadable[i]) {
            return failure("%s, line %u: %s must be <number> or <min typical max> in 32 bits; run "
                           "macros and sums through cpp and dtc first",
                           file, node->lines[i], property_names[i]);
        }
    }
    if (tree->timing_count == MAX_MODES) {
        return failure("%s has more than the limit of %d timings", file, MAX_MODES);
    }
    tree->timings[tree->timing_count++] = *node;
    return true;
}

static bool read_nodes(struct tree *tree) {
    struct dts_reader *reader = &tree->reader;
    for (bool ok = true; ok;) {
        const enum dts_event event = dts_next(reader);
        if (event == DTS_NODE) {
            ok = tree->depth < DTS_MAX_DEPTH || failure("%s, line %u: nodes nest more than %d deep",
                                                        reader->file, reader->line, DTS_MAX_DEPTH);
            tree->depth += ok;
            tree->open[tree->depth] = (struct node){.line = reader->line};
            memcpy(tree->open[tree->depth].label, reader->label, DTS_NAME_SIZE);
        } else if (event == DTS_NODE_END && tree->depth > 0) {
            ok = close_node(tree);
            tree->depth--;
        } else if (event == DTS_END) {
            return tree->depth == 0 ? close_node(tree)
                                    : failure("%s ends inside the node of line %u", reader->file,
                                              tree->open[tree->depth].line);
        } else if (event !=
                   DTS_NODE_END) { /* a pasted piece may close nodes that it never opened */
            ok = event == DTS_PROPERTY && read_property(tree);
        }
    }
    return false;
}

static bool add_timing(const struct tree *tree, const struct node *node) {
    const uint32_t *v = node->values;
    struct screen_description *screen = tree->screen;
    const pf_timing timing = {(uint32_t)(((uint64_t)v[CLOCK] + 500) / 1000),
                              v[HACTIVE],
                              v[HFRONT],
                              v[HSYNC],
                              v[HBACK],
                              v[VACTIVE],
                              v[VFRONT],
                              v[VSYNC],
                              v[VBACK],
                              (v[HSYNC_ACTIVE] != 0 ? PF_HSYNC_POSITIVE : 0) |
                                  (v[VSYNC_ACTIVE] != 0 ? PF_VSYNC_POSITIVE : 0)};
    if (screen->mode_count == 0 && v[CLOCK] % 1000 != 0) {
        notice("%s: the clock of %u Hz is rounded to %u kHz", tree->reader.file, v[CLOCK],
               timing.pixel_clock_khz);
    }
    if (screen->mode_count == 0 && node->lines[DE_ACTIVE] != 0 && v[DE_ACTIVE] == 0) {
        /* Many LVDS boards carry this for the controller's parallel side, or by habit. */
        warning("%s: de-active = <0> is not applied, since DE is active high on the cable; if this "
                "one is not, give --invert-de",
                tree->reader.file);
    }
    if (!add_mode(screen, &timing, 0)) {
        return false;
    }
    screen->modes[screen->mode_count - 1].flags = node->interlaced ? PF_EDID_MODE_INTERLACED : 0;
    return true;
}

static bool add_timings(const struct tree *tree) {
    size_t native = 0;
    for (size_t i = 0; i < tree->timing_count; i++) {
        const struct node *node = &tree->timings[i];
        if (tree->native_label[0] != '\0'
                ? strcmp(node->label, tree->native_label) == 0
                : tree->native_handle != 0 && node->values[PHANDLE] == tree->native_handle) {
            native = i;
        }
    }
    bool ok = tree->timing_count > 0
                  ? add_timing(tree, &tree->timings[native])
                  : failure("%s has no panel-timing or display-timings node", tree->reader.file);
    for (size_t i = 0; ok && i < tree->timing_count; i++) {
        ok = i == native || add_timing(tree, &tree->timings[i]);
    }
    return ok;
}

bool parse_device_tree(const char *name, char *text, struct screen_description *screen) {
    struct tree *tree = calloc(1, sizeof *tree);
    if (tree == NULL) {
        return failure("out of memory");
    }
    tree->reader = (struct dts_reader){.file = name, .at = text, .line = 1};
    tree->screen = screen;
    tree->open[0].line = 1;
    const bool ok = read_nodes(tree) && add_timings(tree);
    free(tree);
    return ok;
}
