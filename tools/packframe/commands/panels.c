#include "cli/arguments.h"
#include "cli/json.h"
#include "commands/commands.h"
#include "setup/link.h"

#include <stdio.h>

static void add_panel(cJSON *list, const pf_panel *panel) {
    cJSON *entry = json_append(list);
    json_add_text(entry, "name", panel->name);
    json_add_text(entry, "model", panel->model);
    json_add_text(entry, "link", pf_link_name(panel->link));
    json_add_number(entry, "hactive", panel->modes[0].hactive);
    json_add_number(entry, "vactive", panel->modes[0].vactive);
    json_add_number(entry, "pixel_clock_khz", panel->modes[0].pixel_clock_khz);
}

static void print_panel(const pf_panel *panel) {
    pf_config config;
    (void)pf_config_for_panel(&config, panel);

    const pf_timing *timing = &config.timing;
    printf("%-10s %-12s %4ux%-4u %6.1f MHz  %s\n", panel->name, panel->model, timing->hactive,
           timing->vactive, timing->pixel_clock_khz / 1000.0, describe_link(&config).text);
}

static bool print_json(void) {
    cJSON *root = json_begin();
    cJSON *list = cJSON_AddArrayToObject(root, "panels");
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        add_panel(list, pf_panel_at(i));
    }
    return json_print(root);
}

static bool run(const struct arguments *arguments) {
    if (option_given(arguments, "json")) {
        return print_json();
    }

    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        print_panel(pf_panel_at(i));
    }
    return true;
}

static const struct option_group *const groups[] = {&json_options, NULL};

const struct command panels_command = {
    .name = "panels",
    .operands = "[--json]",
    .summary = "list the built-in panels",
    .examples = "packframe panels\n",
    .groups = groups,
    .run = run,
};
