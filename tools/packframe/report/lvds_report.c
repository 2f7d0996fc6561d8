#include "cli/json.h"
#include "report/link_report.h"
#include "report/row.h"
#include "setup/lvds_switches.h"
#include "setup/pair_names.h"

static void print_rows(const pf_config *config) {
    const pf_link_shape shape = pf_link_shape_of(config);
    const double clock_mhz = config->timing.pixel_clock_khz / (1000.0 * shape.links);
    print_row("Link clock", "%.3f MHz a link, %.1f Mb/s a lane", clock_mhz,
              shape.word_bits * clock_mhz);
}

static void add_json(cJSON *link, const struct setup *setup) {
    const pf_config *config = &setup->config;
    json_add_text(link, "mapping", pf_lvds_mapping_name(config->lvds_mapping));
    cJSON_AddBoolToObject(link, "mapping_assumed", setup->mapping_assumed);
    json_add_number(link, "clock_khz",
                    (double)config->timing.pixel_clock_khz / pf_link_shape_of(config).links);

    for (const struct lvds_switch *option = lvds_switches; option->name != NULL; option++) {
        cJSON_AddBoolToObject(link, option->json_key, (config->lvds_flags & option->flag) != 0);
    }

    const struct phrase inverted = format_pair_list(config->lvds_inverted);
    json_add_text(link, "invert", config->lvds_inverted != 0 ? inverted.text : NULL);
}

const struct link_report lvds_report = {
    .frame_size_varies = false,
    .print_rows = print_rows,
    .add_json = add_json,
};
