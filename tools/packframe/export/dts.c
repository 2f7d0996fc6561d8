/* Device-tree nodes, as Linux's bindings allow them. Each link's file chooses the binding. */
#include "export/dts.h"

#include "export/identifier.h"
#include "export/link_export.h"
#include "export/panel_facts.h"
#include "report/timing.h"

#include <string.h>

/* clock-frequency is one 32-bit cell, in Hz. */
#define MAX_CLOCK_KHZ (UINT32_MAX / 1000)

void write_dts_supply(struct output *output) {
    output_printf(
        output,
        "/* TODO: a placeholder. Name your board's regulator in its place. */\n" DTS_SUPPLY_LABEL
        ": regulator-panel {\n"
        "\tcompatible = \"regulator-fixed\";\n"
        "\tregulator-name = \"panel\";\n"
        "};\n\n");
}

void write_dts_timing(struct output *output, const char *indent, const pf_timing *timing,
                      bool de_is_low) {
    const struct {
        const char *name;
        uint32_t value;
    } cells[] = {
        {"clock-frequency", 1000 * timing->pixel_clock_khz},
        {"hactive", timing->hactive},
        {"hfront-porch", timing->hfront},
        {"hsync-len", timing->hsync},
        {"hback-porch", timing->hback},
        {"vactive", timing->vactive},
        {"vfront-porch", timing->vfront},
        {"vsync-len", timing->vsync},
        {"vback-porch", timing->vback},
        {"hsync-active", hsync_is_positive(timing)},
        {"vsync-active", vsync_is_positive(timing)},
        {"de-active", !de_is_low},
    };

    output_printf(output, "%spanel-timing {\n", indent);
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) {
        output_printf(output, "%s\t%s = <%u>;\n", indent, cells[i].name, cells[i].value);
    }
    output_printf(output, "%s};\n", indent);
}

void write_dts_endpoint(struct output *output, const char *indent, const char *label,
                        const char *peer) {
    output_printf(output, "%s%s: endpoint {\n", indent, label);
    output_printf(output, "%s\t/* TODO: add a remote-endpoint for %s. */\n", indent, peer);
    output_printf(output, "%s};\n", indent);
}

/* Linux's prefix for an EDID's maker, or NULL. */
static const char *vendor_prefix(const char *maker) {
    static const struct {
        const char *maker, *prefix;
    } vendors[] = {
        {"APP", "apple"},    {"AUO", "auo"},      {"BOE", "boe"},     {"CMN", "innolux"},
        {"CPT", "chunghwa"}, {"HSD", "hannstar"}, {"IVO", "ivo"},     {"LEN", "lenovo"},
        {"LGD", "lg"},       {"LPL", "lg"},       {"SDC", "samsung"}, {"SEC", "samsung"},
        {"SHP", "sharp"},
    };

    for (size_t i = 0; i < sizeof vendors / sizeof *vendors; i++) {
        if (strcmp(maker, vendors[i].maker) == 0) {
            return vendors[i].prefix;
        }
    }
    return NULL;
}

struct phrase dts_compatible_of(const struct setup *setup, bool *complete) {
    const struct panel_identity identity = panel_identity_of(setup);
    const char *vendor = vendor_prefix(identity.maker.text);
    const struct phrase model = as_dts_name(identity.model.text);
    const bool has_model = model.text[0] != '\0';

    const struct phrase compatible =
        phrase_of("%s,%s", vendor != NULL ? vendor : "vendor", has_model ? model.text : "model");
    *complete = vendor != NULL && has_model;
    if (!*complete) {
        warning("the panel's maker or model is unknown, so the compatible \"%s\" is a placeholder",
                compatible.text);
    }
    return compatible;
}

bool export_device_tree(struct output *output, const struct setup *setup,
                        const struct export_request *request) {
    const pf_config *config = &setup->config;
    if (config->timing.pixel_clock_khz > MAX_CLOCK_KHZ) {
        return failure("a device tree cannot hold a pixel clock of %.3f MHz; its limit is %.3f",
                       config->timing.pixel_clock_khz / 1e3, (uint32_t)MAX_CLOCK_KHZ / 1e3);
    }

    output_printf(output, "/* %s */\n", as_identifier(setup->screen.name).text);
    if (setup->link_assumed) {
        output_printf(output, "/* TODO: the link is a guess. Look it up in the datasheet. */\n");
    }
    output_printf(output, "\n");

    link_export_of(config)->write_dts(output, setup, request);
    return true;
}
