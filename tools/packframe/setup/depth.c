#include "setup/depth.h"

#include "setup/link_setup.h"

static uint32_t depth_of_panel(const pf_panel *panel) {
    pf_config config;
    (void)pf_config_for_panel(&config, panel);
    return pf_config_link_bits(&config);
}

static uint32_t depth_of_mapping(pf_lvds_mapping mapping) {
    pf_config config;
    (void)pf_config_init(&config);
    config.lvds_mapping = mapping;
    return pf_config_link_bits(&config);
}

uint32_t stated_depth(const struct screen_description *screen) {
    if (screen->panel != NULL) {
        return depth_of_panel(screen->panel);
    }
    if (screen->link.bpc == 0 && screen->link.has_mapping) {
        return depth_of_mapping(screen->link.mapping);
    }
    return screen->link.bpc;
}

bool request_names_depth(const struct link_request *request) {
    return request->wants_panel_depth || request->edp.bpc != 0 || request->lvds.has_mapping;
}

void warn_of_other_depth(const struct screen_description *screen, const pf_config *config,
                         bool depth_named) {
    const struct link_setup *link = link_setup_of(config->link);
    const uint32_t taken = stated_depth(screen);
    const uint32_t sent = pf_config_link_bits(config);

    if (taken != 0 && sent > taken) {
        link->warn_of_depth(screen, config);
    } else if (sent < taken && !depth_named) {
        warning("%s takes %u bits per colour, and %u are sent%s; %s", screen->name, taken, sent,
                pf_config_dither_table(config) != NULL ? ", dithered" : "",
                link->advise_on_depth(taken).text);
    }
}
