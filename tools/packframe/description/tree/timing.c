#include "description/tree/timing.h"

#include "io/words.h"

#define HZ_PER_KHZ 1000U

enum figure {
    HACTIVE,
    HFRONT,
    HSYNC,
    HBACK,
    VACTIVE,
    VFRONT,
    VSYNC,
    VBACK,

    FIRST_OPTIONAL,
    CLOCK = FIRST_OPTIONAL, /* the user can give it */
    HSYNC_ACTIVE,
    VSYNC_ACTIVE,
    DE_ACTIVE,

    FIGURE_COUNT
};

static const char *const figure_names[FIGURE_COUNT] = {
    [HACTIVE] = "hactive",           [HFRONT] = "hfront-porch",       [HSYNC] = "hsync-len",
    [HBACK] = "hback-porch",         [VACTIVE] = "vactive",           [VFRONT] = "vfront-porch",
    [VSYNC] = "vsync-len",           [VBACK] = "vback-porch",         [CLOCK] = "clock-frequency",
    [HSYNC_ACTIVE] = "hsync-active", [VSYNC_ACTIVE] = "vsync-active", [DE_ACTIVE] = "de-active",
};

/* Some boards spell these with capitals. The last one counts. */
static const struct property *find_figure(const struct node *node, enum figure figure) {
    const struct property *found = NULL;
    for (const struct property *each = node->first_property; each != NULL; each = each->next) {
        if (!each->deleted && equal_ignoring_case(each->name, figure_names[figure])) {
            found = each;
        }
    }
    return found;
}

bool is_timing_node(const struct node *node) {
    return find_figure(node, HACTIVE) != NULL || find_figure(node, VACTIVE) != NULL;
}

bool has_timing_figure(const struct node *node) {
    for (enum figure figure = 0; figure < FIRST_OPTIONAL; figure++) {
        if (find_figure(node, figure) != NULL) {
            return true;
        }
    }
    return false;
}

static void refuse(struct described_mode *mode, struct phrase reason) {
    if (mode->refusal.text[0] == '\0') {
        mode->refusal = reason;
    }
}

/* <number>, or the middle of <min typical max>. */
static uint32_t read_figure(const struct property *property, struct described_mode *mode) {
    const size_t count = count_cells(property);
    if (count != 1 && count != 3) {
        refuse(mode, describe_bad_value(property, "<number> or <min typical max>"));
        return 0;
    }
    return cell_at(property, count / 2);
}

static void read_figures(const struct node *node, uint32_t *figures, struct described_mode *mode) {
    const struct property *repeated = NULL;
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        const struct property *property = find_figure(node, figure);
        if (property != NULL) {
            figures[figure] = read_figure(property, mode);
            repeated = property->repeated ? property : repeated;
        } else if (figure < FIRST_OPTIONAL) {
            refuse(mode, phrase_of("%sthe timing lacks %s", line_prefix(node->line).text,
                                   figure_names[figure]));
        }
    }

    if (repeated != NULL) {
        add_warning(mode, "%s%s is given twice, and the later value is taken",
                    line_prefix(repeated->value.line).text, repeated->name);
    }
}

static pf_timing timing_of(const uint32_t *figures) {
    pf_timing timing = {
        .pixel_clock_khz = (uint32_t)(((uint64_t)figures[CLOCK] + HZ_PER_KHZ / 2) / HZ_PER_KHZ),
        .hactive = figures[HACTIVE],
        .hfront = figures[HFRONT],
        .hsync = figures[HSYNC],
        .hback = figures[HBACK],
        .vactive = figures[VACTIVE],
        .vfront = figures[VFRONT],
        .vsync = figures[VSYNC],
        .vback = figures[VBACK],
    };

    if (figures[HSYNC_ACTIVE] != 0) {
        timing.flags |= PF_HSYNC_POSITIVE;
    }
    if (figures[VSYNC_ACTIVE] != 0) {
        timing.flags |= PF_VSYNC_POSITIVE;
    }
    return timing;
}

static void announce_departures(const struct node *node, const uint32_t *figures,
                                struct described_mode *mode) {
    if (figures[CLOCK] % HZ_PER_KHZ != 0) {
        add_notice(mode, "the clock of %u Hz is rounded to %u kHz", figures[CLOCK],
                   mode->timing.pixel_clock_khz);
    }

    /* Many LVDS boards carry these for the controller's parallel side, or by habit. */
    if (find_figure(node, DE_ACTIVE) != NULL && figures[DE_ACTIVE] == 0) {
        add_warning(mode, "de-active = <0> is not applied, since DE is active high on the cable; "
                          "if this one is not, give --invert-de");
    }
    uint32_t swaps = 0;
    if (read_number(find_property(node, "swap-rb"), &swaps) && swaps != 0) {
        add_warning(mode, "swap-rb is not applied; if red and blue change places on the cable, "
                          "give --swap-red-blue");
    }

    const bool has_polarities =
        find_figure(node, HSYNC_ACTIVE) != NULL && find_figure(node, VSYNC_ACTIVE) != NULL;
    if (node->gap_line != 0 && !has_polarities) {
        add_warning(mode,
                    "line %u: part of the timing may be missing here; a sync whose polarity is not "
                    "shown is taken as negative",
                    node->gap_line);
    }
}

void read_timing_node(const struct node *node, struct described_mode *mode) {
    uint32_t figures[FIGURE_COUNT] = {0};
    read_figures(node, figures, mode);

    mode->timing = timing_of(figures);
    if (has_property(node, "interlaced") || has_property(node, "doublescan")) {
        mode->flags = PF_EDID_MODE_INTERLACED;
    }
    announce_departures(node, figures, mode);
}
