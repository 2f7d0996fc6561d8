/* Finding a built-in panel, and a configuration for it. */
#include "../core/memory.h"

#include <packframe/panel.h>

#ifndef PF_NO_PANELS

static bool is_separator(char character) {
    return character == ' ' || character == '.' || character == '-' || character == '_';
}

/* Takes the next letter or digit, in lower case; 0 at the end. */
static int next_significant(const char **text) {
    while (is_separator(**text)) {
        ++*text;
    }
    if (**text == '\0') {
        return 0;
    }

    const int letter = (unsigned char)**text;
    ++*text;
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool names_match(const char *a, const char *b) {
    int letter = 0;
    do {
        letter = next_significant(&a);
        if (letter != next_significant(&b)) {
            return false;
        }
    } while (letter != 0);
    return true;
}

const pf_panel *pf_panel_find(const char *name) {
    if (name == NULL) {
        return NULL;
    }

    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        if (names_match(name, panel->name) || names_match(name, panel->model)) {
            return panel;
        }
    }
    return NULL;
}

const char *pf_power_step_name(pf_power_step step) {
    static const char *const names[] = {
        [PF_STEP_SUPPLY_RISE] = "supply rise",
        [PF_STEP_POWER_TO_BLACK] = "power to black picture",
        [PF_STEP_POWER_TO_HPD] = "power to HPD",
        [PF_STEP_POWER_TO_VIDEO] = "power to video",
        [PF_STEP_VIDEO_TO_PICTURE] = "video to picture",
        [PF_STEP_VIDEO_TO_BACKLIGHT] = "video to backlight",
        [PF_STEP_BACKLIGHT_OFF_TO_VIDEO_OFF] = "backlight off to video off",
        [PF_STEP_VIDEO_OFF_TO_POWER_OFF] = "video off to power off",
        [PF_STEP_SUPPLY_FALL] = "supply fall",
        [PF_STEP_TIME_OFF] = "time off",
    };
    return (size_t)step < PF_COUNT(names) ? names[step] : NULL;
}

pf_status pf_config_for_panel_sized(pf_config *config, size_t size, const pf_panel *panel) {
    if (panel == NULL || panel->mode_count == 0) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_status status = pf_config_init_sized(config, size);
    if (status != PF_OK) {
        return status;
    }

    config->timing = panel->modes[0];
    config->link = panel->link;
    config->lvds_mapping = panel->lvds_mapping;
    config->edp_lanes = panel->edp_lanes;
    config->edp_rate_mbps = panel->edp_rate_mbps;
    return PF_OK;
}

#endif
