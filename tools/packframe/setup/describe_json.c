#include "setup/describe.h"

#include "cli/json.h"

void json_add_timing(cJSON *object, const pf_timing *timing) {
    json_add_number(object, "pixel_clock_khz", timing->pixel_clock_khz);
    json_add_number(object, "hactive", timing->hactive);
    json_add_number(object, "hfront", timing->hfront);
    json_add_number(object, "hsync", timing->hsync);
    json_add_number(object, "hback", timing->hback);
    json_add_number(object, "vactive", timing->vactive);
    json_add_number(object, "vfront", timing->vfront);
    json_add_number(object, "vsync", timing->vsync);
    json_add_number(object, "vback", timing->vback);
    cJSON_AddBoolToObject(object, "hsync_positive", (timing->flags & PF_HSYNC_POSITIVE) != 0);
    cJSON_AddBoolToObject(object, "vsync_positive", (timing->flags & PF_VSYNC_POSITIVE) != 0);
}

static void add_if_known(cJSON *object, const char *key, uint32_t value, uint32_t unknown) {
    if (value == unknown) {
        cJSON_AddNullToObject(object, key);
    } else {
        json_add_number(object, key, value);
    }
}

static void add_range(cJSON *object, const char *key, pf_range range) {
    cJSON *limits = cJSON_AddObjectToObject(object, key);
    add_if_known(limits, "min", range.min, 0);
    add_if_known(limits, "max", range.max, PF_NO_LIMIT);
}

static void add_edp_budget(cJSON *link, const pf_config *config) {
    pf_edp_budget budget = {.size = sizeof budget};
    (void)pf_edp_get_budget(config, &budget);
    json_add_number(link, "rate_mbps", config->edp_rate_mbps);
    json_add_number(link, "symbol_clock_khz", budget.symbol_clock_khz);
    json_add_number(link, "needed_kbps", budget.needed_kbps);
    json_add_number(link, "available_kbps", budget.available_kbps);
    json_add_number(link, "load", (double)budget.needed_kbps / budget.available_kbps);
    json_add_number(link, "mvid", budget.mvid);
    json_add_number(link, "nvid", budget.nvid);
    json_add_number(link, "tu", config->edp_tu);
    json_add_number(link, "valid_symbols_per_tu",
                    (double)budget.valid_numerator / budget.valid_denominator);
    json_add_number(link, "line_symbols",
                    (double)pf_timing_htotal(&config->timing) * budget.symbol_clock_khz /
                        config->timing.pixel_clock_khz);
    json_add_number(link, "pixel_symbols", budget.pixel_symbols);
    json_add_number(link, "blanking_symbols", budget.blanking_symbols);
}

static void add_link(cJSON *link, const struct setup *setup) {
    const pf_config *config = &setup->config;

    json_add_text(link, "kind", pf_link_name(config->link));
    cJSON_AddBoolToObject(link, "assumed", setup->link_assumed);
    json_add_number(link, "lanes", setup->sizes.lanes);
    json_add_number(link, "bpc", pf_config_link_bits(config));
    json_add_number(link, "line_bytes", setup->sizes.line_bytes);
    json_add_number(link, "frame_bytes", setup->sizes.frame_bytes);
    if (config->link == PF_LINK_EDP) {
        add_edp_budget(link, config);
    } else {
        json_add_text(link, "mapping", pf_lvds_mapping_name(config->lvds_mapping));
        cJSON_AddBoolToObject(link, "mapping_assumed", setup->mapping_assumed);
        json_add_number(link, "clock_khz",
                        config->timing.pixel_clock_khz /
                            (config->link == PF_LINK_LVDS_DUAL ? 2.0 : 1.0));
    }
}

static void add_edid(cJSON *object, const pf_edid *edid) {
    json_add_number(object, "revision", edid->revision);
    json_add_text(object, "manufacturer", edid->manufacturer);
    json_add_number(object, "product", edid->product);
    json_add_text(object, "name", edid->name[0] != '\0' ? edid->name : NULL);
    add_if_known(object, "bpc", edid->bpc, 0);
    add_if_known(object, "lvds_links", edid->lvds_links, 0);
    json_add_text(object, "interface",
                  edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT ? "DisplayPort" : NULL);
}

static void add_datasheet(cJSON *object, const pf_panel *panel) {
    json_add_text(object, "model", panel->model);
    cJSON *limits = cJSON_AddObjectToObject(object, "limits");
    add_range(limits, "pixel_clock_khz", panel->pixel_clock_khz);
    add_range(limits, "htotal", panel->htotal);
    add_range(limits, "vtotal", panel->vtotal);
    cJSON *delays = cJSON_AddArrayToObject(object, "power_sequence");
    for (uint32_t i = 0; i < panel->delay_count; i++) {
        cJSON *delay = json_append(delays);
        json_add_number(delay, "t", panel->delays[i].number);
        json_add_text(delay, "step", pf_power_step_name(panel->delays[i].step));
        add_range(delay, "microseconds", panel->delays[i].microseconds);
        cJSON_AddBoolToObject(delay, "inferred", (panel->flags & PF_PANEL_DELAYS_INFERRED) != 0);
    }
    add_range(object, "backlight_pwm_hz", panel->backlight_pwm_hz);
    add_range(object, "backlight_duty_percent", panel->backlight_duty_percent);
    json_add_number(object, "connector_pins", panel->connector_pins);
    cJSON *pairs = cJSON_AddArrayToObject(object, "pairs");
    for (uint32_t i = 0; i < panel->pair_count; i++) {
        cJSON *pair = json_append(pairs);
        json_add_text(pair, "signal", describe_pair(panel, &panel->pairs[i]).text);
        json_add_number(pair, "negative_pin", panel->pairs[i].negative_pin);
        json_add_number(pair, "positive_pin", panel->pairs[i].positive_pin);
    }
    json_add_text(object, "note", (panel->flags & PF_PANEL_OWN_FRC) != 0 ? OWN_FRC_ADVICE : NULL);
}

bool print_setup_json(const struct setup *setup, bool link_fits) {
    const struct timing_source *source = &setup->source;
    cJSON *root = json_begin();
    json_add_text(root, "name", source->name);
    json_add_timing(cJSON_AddObjectToObject(root, "timing"), &setup->config.timing);
    json_add_number(root, "refresh_hz", refresh_rate(&setup->config.timing));
    json_add_number(root, "mode", source->chosen);
    cJSON *modes = cJSON_AddArrayToObject(root, "modes");
    for (uint32_t i = 0; i < source->mode_count; i++) {
        cJSON *mode = json_append(modes);
        json_add_timing(mode, &source->modes[i].timing);
        json_add_number(mode, "refresh_hz", refresh_rate(&source->modes[i].timing));
    }
    if (link_fits) {
        add_link(cJSON_AddObjectToObject(root, "link"), setup);
    } else {
        cJSON_AddNullToObject(root, "link");
    }
    if (source->from_edid) {
        add_edid(cJSON_AddObjectToObject(root, "edid"), &source->edid);
    }
    if (source->panel != NULL) {
        add_datasheet(cJSON_AddObjectToObject(root, "panel"), source->panel);
    }
    return json_print(root);
}
