#include "cli/json.h"
#include "report/link_report.h"
#include "report/row.h"
#include "setup/edp_board.h"

static pf_edp_budget budget_of(const pf_config *config) {
    pf_edp_budget budget = {.size = sizeof budget};
    (void)pf_edp_get_budget(config, &budget);
    return budget;
}

static double mean_valid_symbols(const pf_edp_budget *budget) {
    return (double)budget->valid_numerator / budget->valid_denominator;
}

static double mean_line_symbols(const pf_config *config, const pf_edp_budget *budget) {
    const pf_timing *timing = &config->timing;
    return (double)pf_timing_htotal(timing) * budget->symbol_clock_khz / timing->pixel_clock_khz;
}

static void print_rows(const pf_config *config) {
    const pf_edp_budget budget = budget_of(config);
    const bool synchronous = (config->edp_flags & PF_EDP_SYNCHRONOUS) != 0;

    print_row("Budget", "%.3f of %.3f Gb/s, a load of %.1f%%", budget.needed_kbps / 1e6,
              budget.available_kbps / 1e6, 100.0 * budget.needed_kbps / budget.available_kbps);
    print_row("Mvid/Nvid", "%u/%u, %s", budget.mvid, budget.nvid,
              synchronous ? "synchronous" : "asynchronous");
    print_row("TU", "%.4f valid symbols of %u (%u/%u)", mean_valid_symbols(&budget), config->edp_tu,
              budget.valid_numerator, budget.valid_denominator);
    print_row("Line", "%.4f symbols a lane: %u of pixels, %u of blanking where %u are needed",
              mean_line_symbols(config, &budget), budget.pixel_symbols, budget.blanking_symbols,
              budget.blanking_needed);
}

static void add_options(cJSON *link, const pf_config *config) {
    const bool lone_bs = (config->edp_flags & PF_EDP_DEFAULT_FRAMING) != 0;
    json_add_text(link, "framing", lone_bs ? "default" : "enhanced");
    cJSON_AddBoolToObject(link, "assr", (config->edp_flags & PF_EDP_ASSR) != 0);
    cJSON_AddBoolToObject(link, "synchronous", (config->edp_flags & PF_EDP_SYNCHRONOUS) != 0);
    json_add_text(link, "stage", pf_edp_stage_name(config->edp_stage));

    const struct phrase order = format_lane_order(config->edp_lane_order, config->edp_lanes);
    const struct phrase inverted = format_inverted_lanes(config->edp_inverted);
    json_add_text(link, "lane_order", config->edp_lane_order != 0 ? order.text : NULL);
    json_add_text(link, "invert", config->edp_inverted != 0 ? inverted.text : NULL);
}

static void add_json(cJSON *link, const struct setup *setup) {
    const pf_config *config = &setup->config;
    const pf_edp_budget budget = budget_of(config);

    cJSON_AddBoolToObject(link, "lanes_assumed", setup->lanes_assumed);
    cJSON_AddBoolToObject(link, "rate_assumed", setup->rate_assumed);
    add_options(link, config);

    json_add_number(link, "rate_mbps", config->edp_rate_mbps);
    json_add_number(link, "symbol_clock_khz", budget.symbol_clock_khz);
    json_add_number(link, "needed_kbps", budget.needed_kbps);
    json_add_number(link, "available_kbps", budget.available_kbps);
    json_add_number(link, "load", (double)budget.needed_kbps / budget.available_kbps);

    json_add_number(link, "mvid", budget.mvid);
    json_add_number(link, "nvid", budget.nvid);

    json_add_number(link, "tu", config->edp_tu);
    json_add_number(link, "valid_symbols_per_tu", mean_valid_symbols(&budget));
    json_add_number(link, "line_symbols", mean_line_symbols(config, &budget));
    json_add_number(link, "pixel_symbols", budget.pixel_symbols);
    json_add_number(link, "blanking_symbols", budget.blanking_symbols);
}

const struct link_report edp_report = {
    .frame_size_varies = true, /* a line is not a whole number of symbols */
    .print_rows = print_rows,
    .add_json = add_json,
};
