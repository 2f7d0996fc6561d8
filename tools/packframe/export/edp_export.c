#include "description/marked_comment.h"
#include "export/dts.h"
#include "export/identifier.h"
#include "export/link_export.h"
#include "setup/edp_board.h"

static bool is_panels_own(const pf_config *config, const pf_panel *panel) {
    return config->edp_lanes == panel->edp_lanes && config->edp_rate_mbps == panel->edp_rate_mbps;
}

/* The datasheet's longest time from power to HPD, which is the binding's T3. */
static void write_hpd_delay(struct output *output, const pf_panel *panel) {
    for (size_t i = 0; panel != NULL && i < panel->delay_count; i++) {
        const pf_power_delay *delay = &panel->delays[i];
        if (delay->step == PF_STEP_POWER_TO_HPD && delay->microseconds.max != PF_NO_LIMIT) {
            output_printf(output, "\t\thpd-absent-delay-ms = <%u>;\n",
                          delay->microseconds.max / 1000);
        }
    }
}

static void write_dts(struct output *output, const struct setup *setup,
                      const struct export_request *request) {
    (void)request;
    write_dts_supply(output);

    output_printf(output, "/* TODO: move this node into the eDP controller's. */\n"
                          "aux-bus {\n"
                          "\tpanel {\n"
                          "\t\tcompatible = \"edp-panel\";\n"
                          "\t\tpower-supply = <&" DTS_SUPPLY_LABEL ">;\n");
    write_hpd_delay(output, setup->screen.panel);

    output_printf(output, "\n\t\t/* panel-edp.yaml allows no timing: Linux reads the EDID. */\n"
                          "\t\t" DTS_MARKED_COMMENT "\n");
    write_dts_timing(output, "\t\t", &setup->config.timing, false);
    output_printf(output, "\t\t*/\n");

    output_printf(output, "\n\t\tport {\n");
    write_dts_endpoint(output, "\t\t\t", "panel_in", "the eDP output");
    output_printf(output, "\t\t};\n\t};\n};\n");
}

static void write_c_members(struct output *output, const pf_config *config) {
    output_printf(output, "    .edp_lanes = %u,\n", config->edp_lanes);
    output_printf(output, "    .edp_rate_mbps = %u,\n", config->edp_rate_mbps);
    output_printf(output, "    .edp_bpc = %u,\n", config->edp_bpc);
    output_printf(output, "    .edp_tu = %u,\n", config->edp_tu);
    output_printf(output, "    .edp_stage = PF_EDP_STAGE_%s,\n",
                  as_constant(pf_edp_stage_name(config->edp_stage)).text);
    output_printf(output, "    .edp_flags = 0x%X,\n", config->edp_flags);
    output_printf(output, "    .edp_nvid = %u,\n", config->edp_nvid);

    /* Only where they are set, so that a straight board's export suits release 1.0's headers. */
    if (config->edp_inverted != 0) {
        output_printf(output, "    .edp_inverted = 0x%X,\n", config->edp_inverted);
    }
    if (config->edp_lane_order != 0) {
        const struct phrase lanes = format_lane_order(config->edp_lane_order, PF_EDP_MAX_LANES);
        output_printf(output, "    .edp_lane_order = PF_EDP_LANE_ORDER(%s),\n", lanes.text);
    }
}

const struct link_export edp_export = {
    .edid_interface = PF_EDID_INTERFACE_DISPLAYPORT,
    .is_panels_own = is_panels_own,
    .write_dts = write_dts,
    .write_c_members = write_c_members,
};
