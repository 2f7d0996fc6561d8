#include "description/marked_comment.h"
#include "export/dts.h"
#include "export/identifier.h"
#include "export/link_export.h"
#include "export/panel_facts.h"

static bool is_panels_own(const pf_config *config, const pf_panel *panel) {
    return config->lvds_mapping == panel->lvds_mapping;
}

static void write_compatible(struct output *output, const struct setup *setup,
                             const char *fallback) {
    bool complete = false;
    const struct phrase compatible = dts_compatible_of(setup, &complete);
    if (!complete) {
        output_printf(output, "\t/* TODO: a placeholder. Name the maker and the model. */\n");
    }

    output_printf(output, "\tcompatible = \"%s\"", compatible.text);
    if (fallback != NULL) {
        output_printf(output, ", \"%s\"", fallback);
    }
    output_printf(output, ";\n");
}

static void write_size(struct output *output, struct picture_size size) {
    if (size.width_mm == 0) {
        warning("the panel's size is unknown, so width-mm and height-mm are placeholders; give "
                "--size-mm");
        output_printf(output, "\t/* TODO: placeholders. Give the size of the picture. */\n");
    }
    output_printf(output, "\twidth-mm = <%u>;\n", size.width_mm);
    output_printf(output, "\theight-mm = <%u>;\n", size.height_mm);
}

/* What the nodes for one link and for two have in common. */
static void write_signal(struct output *output, const struct setup *setup) {
    const pf_config *config = &setup->config;
    if (setup->mapping_assumed) {
        output_printf(output,
                      "\t/* TODO: the mapping is a guess. Look it up in the datasheet. */\n");
    }
    output_printf(output, "\tdata-mapping = \"%s\";\n", pf_lvds_mapping_name(config->lvds_mapping));
    if ((config->lvds_flags & PF_LVDS_MIRROR) != 0) {
        output_printf(output, "\tdata-mirror;\n");
    }

    output_printf(output, "\n");
    write_dts_timing(output, "\t", &config->timing, (config->lvds_flags & PF_LVDS_INVERT_DE) != 0);
}

static void write_single_link(struct output *output, const struct setup *setup,
                              struct picture_size size) {
    output_printf(output, "/* TODO: add the first compatible to the list in panel-lvds.yaml. */\n"
                          "panel {\n");
    write_compatible(output, setup, "panel-lvds");
    if (!setup->link_assumed) {
        output_printf(output, "\t" DTS_MARKED_COMMENT "\n\t" DTS_SINGLE_LINK "; */\n");
    }
    write_size(output, size);
    write_signal(output, setup);

    output_printf(output, "\n\tport {\n");
    write_dts_endpoint(output, "\t\t", "panel_in", "the LVDS output");
    output_printf(output, "\t};\n};\n");
}

static void write_port(struct output *output, unsigned port, bool has_first_pixel) {
    /* The bindings count pixels from 1. */
    const char *pixels = has_first_pixel ? "odd" : "even";

    output_printf(output, "\n\t\tport@%u {\n", port);
    output_printf(output, "\t\t\treg = <%u>;\n", port);
    output_printf(output, "\t\t\tdual-lvds-%s-pixels;\n\n", pixels);
    write_dts_endpoint(output, "\t\t\t", phrase_of("panel_in%u", port).text,
                       phrase_of("link %u", port).text);
    output_printf(output, "\t\t};\n");
}

/* panel-lvds.yaml takes no ports. The one binding that any dual-link panel may join fixes the order
 * of the pixels. */
static void write_dual_link(struct output *output, const struct setup *setup,
                            struct picture_size size) {
    static const char usual_advice[] =
        " * TODO: add the compatible to panel-simple-lvds-dual-ports.yaml, and the\n"
        " * panel to panel-simple.c, with the mode that --export drm prints.\n";
    static const char swapped_advice[] =
        " * TODO: write a binding for the compatible that refers to panel-common.yaml\n"
        " * and lvds-dual-ports.yaml; panel-simple-lvds-dual-ports.yaml wants odd\n"
        " * pixels on port@0. Add the panel to panel-simple.c, with the mode that\n"
        " * --export drm prints.\n";
    const bool swapped = (setup->config.lvds_flags & PF_LVDS_SWAP_LINKS) != 0;

    write_dts_supply(output);
    output_printf(output, "/*\n%s */\npanel {\n", swapped ? swapped_advice : usual_advice);
    write_compatible(output, setup, NULL);
    output_printf(output, "\tpower-supply = <&" DTS_SUPPLY_LABEL ">;\n");
    write_size(output, size);
    write_signal(output, setup);

    output_printf(output, "\n\tports {\n"
                          "\t\t#address-cells = <1>;\n"
                          "\t\t#size-cells = <0>;\n");
    write_port(output, 0, !swapped);
    write_port(output, 1, swapped);
    output_printf(output, "\t};\n};\n");
}

static void write_dts(struct output *output, const struct setup *setup,
                      const struct export_request *request) {
    const struct picture_size size = picture_size_of(setup, request);
    if (pf_link_shape_of(&setup->config).links == 2) {
        write_dual_link(output, setup, size);
    } else {
        write_single_link(output, setup, size);
    }
}

static void write_c_members(struct output *output, const pf_config *config) {
    output_printf(output, "    .lvds_mapping = PF_LVDS_%s,\n",
                  as_constant(pf_lvds_mapping_name(config->lvds_mapping)).text);
    output_printf(output, "    .lvds_flags = 0x%X,\n", config->lvds_flags);
    output_printf(output, "    .lvds_inverted = 0x%X,\n", config->lvds_inverted);
}

const struct link_export lvds_export = {
    .is_panels_own = is_panels_own,
    .write_dts = write_dts,
    .write_c_members = write_c_members,
};
