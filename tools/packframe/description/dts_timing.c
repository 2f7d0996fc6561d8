#include "description/dts_timing.h"

#include "io/report.h"
#include "io/words.h"

#include <string.h>

#define HZ_PER_KHZ 1000U

static const char *const property_names[TIMING_PROPERTY_COUNT] = {
    [TIMING_HACTIVE] = "hactive",           [TIMING_HFRONT] = "hfront-porch",
    [TIMING_HSYNC] = "hsync-len",           [TIMING_HBACK] = "hback-porch",
    [TIMING_VACTIVE] = "vactive",           [TIMING_VFRONT] = "vfront-porch",
    [TIMING_VSYNC] = "vsync-len",           [TIMING_VBACK] = "vback-porch",
    [TIMING_CLOCK] = "clock-frequency",     [TIMING_HSYNC_ACTIVE] = "hsync-active",
    [TIMING_VSYNC_ACTIVE] = "vsync-active", [TIMING_DE_ACTIVE] = "de-active",
};

/* <number>, or the middle of <min typical max>. */
static struct timing_value value_of(const struct dts_reader *reader) {
    const bool is_range = reader->cell_count == 3;
    const uint64_t number = reader->cells[is_range ? 1 : 0];
    const bool has_form = !reader->has_expression && (reader->cell_count == 1 || is_range);

    return (struct timing_value){
        .number = (uint32_t)number,
        .line = reader->line,
        .unreadable = !has_form || number > UINT32_MAX,
    };
}

void read_timing_property(const struct dts_reader *reader, struct timing_node *node) {
    const char *name = reader->name;
    for (size_t i = 0; i < TIMING_PROPERTY_COUNT; i++) {
        if (equal_ignoring_case(name, property_names[i])) {
            node->values[i] = value_of(reader);
        }
    }

    if (equal_ignoring_case(name, "phandle")) {
        node->phandle = value_of(reader).number;
    } else if (strcmp(name, "interlaced") == 0 || strcmp(name, "doublescan") == 0) {
        node->interlaced = true;
    }
}

static bool has(const struct timing_node *node, size_t property) {
    return node->values[property].line != 0;
}

bool is_timing_node(const struct timing_node *node) {
    return has(node, TIMING_HACTIVE) || has(node, TIMING_VACTIVE);
}

bool check_timing_node(const char *file, const struct timing_node *node) {
    for (size_t i = 0; i < TIMING_PROPERTY_COUNT; i++) {
        if (i < TIMING_FIRST_OPTIONAL && !has(node, i)) {
            return failure("%s, line %u: the timing lacks %s", file, node->line, property_names[i]);
        }
        if (node->values[i].unreadable) {
            return failure("%s, line %u: %s must be <number> or <min typical max> in 32 bits; run "
                           "macros and sums through cpp and dtc first",
                           file, node->values[i].line, property_names[i]);
        }
    }
    return true;
}

static pf_timing timing_of(const struct timing_node *node) {
    const struct timing_value *values = node->values;
    const uint64_t hertz = values[TIMING_CLOCK].number;
    pf_timing timing = {
        .pixel_clock_khz = (uint32_t)((hertz + HZ_PER_KHZ / 2) / HZ_PER_KHZ),
        .hactive = values[TIMING_HACTIVE].number,
        .hfront = values[TIMING_HFRONT].number,
        .hsync = values[TIMING_HSYNC].number,
        .hback = values[TIMING_HBACK].number,
        .vactive = values[TIMING_VACTIVE].number,
        .vfront = values[TIMING_VFRONT].number,
        .vsync = values[TIMING_VSYNC].number,
        .vback = values[TIMING_VBACK].number,
    };

    if (values[TIMING_HSYNC_ACTIVE].number != 0) {
        timing.flags |= PF_HSYNC_POSITIVE;
    }
    if (values[TIMING_VSYNC_ACTIVE].number != 0) {
        timing.flags |= PF_VSYNC_POSITIVE;
    }
    return timing;
}

static void announce_departures(const char *file, const struct timing_node *node,
                                const pf_timing *timing) {
    const uint32_t hertz = node->values[TIMING_CLOCK].number;
    if (hertz % HZ_PER_KHZ != 0) {
        notice("%s: the clock of %u Hz is rounded to %u kHz", file, hertz, timing->pixel_clock_khz);
    }

    /* Many LVDS boards carry this for the controller's parallel side, or by habit. */
    if (has(node, TIMING_DE_ACTIVE) && node->values[TIMING_DE_ACTIVE].number == 0) {
        warning("%s: de-active = <0> is not applied, since DE is active high on the cable; if this "
                "one is not, give --invert-de",
                file);
    }
}

bool add_timing_node(const char *file, const struct timing_node *node,
                     struct screen_description *screen) {
    const pf_timing timing = timing_of(node);
    const bool is_default = screen->mode_count == 0;
    if (is_default) {
        announce_departures(file, node, &timing);
    }

    struct described_mode *mode = add_mode(screen, &timing);
    if (mode == NULL) {
        return false;
    }
    mode->flags = node->interlaced ? PF_EDID_MODE_INTERLACED : 0;
    mode->link = screen->link;
    return true;
}
