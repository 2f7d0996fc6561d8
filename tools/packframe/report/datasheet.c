#include "report/datasheet.h"

#include "report/json_known.h"
#include "report/row.h"
#include "setup/limits.h"

static const char own_frc_advice[] =
    "this panel has FRC of its own, and two temporal dithers in a row can beat; if it shimmers, "
    "try --dither spatial or --bpc 8";

static bool has_own_frc(const pf_panel *panel) {
    return (panel->flags & PF_PANEL_OWN_FRC) != 0;
}

static bool delays_are_inferred(const pf_panel *panel) {
    return (panel->flags & PF_PANEL_DELAYS_INFERRED) != 0;
}

/* Such as "link 1 lane 2", "clock" or "AUX". */
static struct phrase describe_pair(const pf_panel *panel, const pf_pair *pair) {
    if (pair->lane == PF_PAIR_AUX) {
        return phrase_of("AUX");
    }

    const struct phrase lane =
        pair->lane == PF_PAIR_CLOCK ? phrase_of("clock") : phrase_of("lane %u", pair->lane);
    pf_config config;
    (void)pf_config_for_panel(&config, panel);
    if (pf_link_shape_of(&config).links == 1) {
        return lane;
    }
    return phrase_of("link %u %s", pair->link, lane.text);
}

static void print_limits(const pf_panel *panel) {
    print_row("Limits", "pixel clock %s", describe_range(panel->pixel_clock_khz, 1000, "MHz").text);
    print_row("", "horizontal total %s", describe_range(panel->htotal, 1, "pixels").text);
    print_row("", "vertical total %s", describe_range(panel->vtotal, 1, "lines").text);
}

static void print_power_sequence(const pf_panel *panel) {
    for (uint32_t i = 0; i < panel->delay_count; i++) {
        const pf_power_delay *delay = &panel->delays[i];
        print_row(i == 0 ? "Power" : "", "T%u %s: %s", delay->number,
                  pf_power_step_name(delay->step),
                  describe_range(delay->microseconds, 1000, "ms").text);
    }

    if (delays_are_inferred(panel)) {
        print_row("", "(what each T measures is inferred; check the datasheet's diagram)");
    }
}

static void print_connector(const pf_panel *panel) {
    print_row("Connector", "%u pins", panel->connector_pins);
    for (uint32_t i = 0; i < panel->pair_count; i++) {
        const pf_pair *pair = &panel->pairs[i];
        print_row("", "%s: N on pin %u, P on pin %u", describe_pair(panel, pair).text,
                  pair->negative_pin, pair->positive_pin);
    }
}

void print_datasheet(const pf_panel *panel) {
    print_limits(panel);
    print_power_sequence(panel);
    print_row("Backlight", "PWM %s; duty %s", describe_range(panel->backlight_pwm_hz, 1, "Hz").text,
              describe_range(panel->backlight_duty_percent, 1, "%").text);
    print_connector(panel);

    if (has_own_frc(panel)) {
        print_row("Note", "%s", own_frc_advice);
    }
}

static void add_range(cJSON *object, const char *key, pf_range range) {
    cJSON *limits = cJSON_AddObjectToObject(object, key);
    json_add_if_known(limits, "min", range.min, 0);
    json_add_if_known(limits, "max", range.max, PF_NO_LIMIT);
}

static void add_power_sequence(cJSON *array, const pf_panel *panel) {
    for (uint32_t i = 0; i < panel->delay_count; i++) {
        const pf_power_delay *delay = &panel->delays[i];
        cJSON *entry = json_append(array);
        json_add_number(entry, "t", delay->number);
        json_add_text(entry, "step", pf_power_step_name(delay->step));
        add_range(entry, "microseconds", delay->microseconds);
        cJSON_AddBoolToObject(entry, "inferred", delays_are_inferred(panel));
    }
}

static void add_pairs(cJSON *array, const pf_panel *panel) {
    for (uint32_t i = 0; i < panel->pair_count; i++) {
        const pf_pair *pair = &panel->pairs[i];
        cJSON *entry = json_append(array);
        json_add_text(entry, "signal", describe_pair(panel, pair).text);
        json_add_number(entry, "negative_pin", pair->negative_pin);
        json_add_number(entry, "positive_pin", pair->positive_pin);
    }
}

void json_add_datasheet(cJSON *object, const pf_panel *panel) {
    json_add_text(object, "model", panel->model);

    cJSON *limits = cJSON_AddObjectToObject(object, "limits");
    add_range(limits, "pixel_clock_khz", panel->pixel_clock_khz);
    add_range(limits, "htotal", panel->htotal);
    add_range(limits, "vtotal", panel->vtotal);

    add_power_sequence(cJSON_AddArrayToObject(object, "power_sequence"), panel);
    add_range(object, "backlight_pwm_hz", panel->backlight_pwm_hz);
    add_range(object, "backlight_duty_percent", panel->backlight_duty_percent);

    json_add_number(object, "connector_pins", panel->connector_pins);
    add_pairs(cJSON_AddArrayToObject(object, "pairs"), panel);
    json_add_text(object, "note", has_own_frc(panel) ? own_frc_advice : NULL);
}
