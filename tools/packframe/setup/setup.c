#include "setup/setup.h"

#include "setup/limits.h"
#include "setup/link_setup.h"

/* Laptop panels go to two links above the first clock, and to eDP above the second. */
#define SINGLE_LINK_MAX_KHZ 85000U
#define DUAL_LINK_MAX_KHZ 224000U

#define PANEL_BITS 6U /* per colour, on every built-in panel */

/* Finds the link in what the user, the panel or its description says, in that order of trust. */
static bool find_stated_link(const struct link_request *request,
                             const struct screen_description *screen, uint32_t *link) {
    const bool implies_dual = (screen->link.lvds && screen->link.lvds_links == 2) ||
                              (request->lvds.flags & PF_LVDS_SWAP_LINKS) != 0;
    const bool implies_edp = screen->edid.interface_type == PF_EDID_INTERFACE_DISPLAYPORT ||
                             (screen->link.edp && !screen->link.lvds) ||
                             request->first_option[FAMILY_EDP] != NULL;

    if (request->has_link) {
        *link = request->link;
    } else if (screen->panel != NULL) {
        *link = screen->panel->link;
    } else if (implies_dual) {
        *link = PF_LINK_LVDS_DUAL;
    } else if (implies_edp) {
        *link = PF_LINK_EDP;
    } else if (screen->edid.lvds_links != 0) {
        *link = screen->edid.lvds_links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS;
    } else {
        return false;
    }
    return true;
}

static pf_link assume_link(const struct link_request *request,
                           const struct screen_description *screen) {
    const pf_timing *timing = &screen->timing;
    const bool implies_lvds = screen->link.lvds || request->first_option[FAMILY_LVDS] != NULL;

    if (!implies_lvds && timing->pixel_clock_khz > DUAL_LINK_MAX_KHZ) {
        return PF_LINK_EDP;
    }
    if (timing->pixel_clock_khz > SINGLE_LINK_MAX_KHZ && timing->hactive % 2 == 0) {
        return PF_LINK_LVDS_DUAL;
    }
    return PF_LINK_LVDS;
}

static bool states_mapping(const struct link_request *request,
                           const struct screen_description *screen) {
    if (request->lvds.has_mapping || screen->link.has_mapping) {
        return true;
    }
    return screen->panel != NULL && link_setup_of(screen->panel->link)->has_mappings;
}

void config_from_description(const struct screen_description *screen, pf_config *config) {
    if (screen->panel != NULL) {
        (void)pf_config_for_panel(config, screen->panel);
    } else {
        (void)pf_config_init(config);
    }

    config->timing = screen->timing;
    config->lvds_flags = screen->link.lvds_flags;
    if (screen->link.has_mapping) {
        config->lvds_mapping = screen->link.mapping;
    }
}

bool settle_setup(const struct screen_request *request, struct setup *setup) {
    const struct screen_description *screen = &setup->screen;
    pf_config *config = &setup->config;
    if (!read_description(&request->description, &setup->screen)) {
        return false;
    }
    config_from_description(screen, config);

    setup->link_assumed = !find_stated_link(&request->link, screen, &config->link);
    if (setup->link_assumed) {
        config->link = assume_link(&request->link, screen);
    }
    setup->mapping_assumed =
        link_setup_of(config->link)->has_mappings && !states_mapping(&request->link, screen);

    return apply_link_request(&request->link, config);
}

static void warn_of_breaches(const pf_panel *panel, const pf_timing *timing) {
    struct phrase breaches[MAX_BREACHES];
    const size_t count = describe_breaches(panel, timing, breaches);
    for (size_t i = 0; i < count; i++) {
        warning("%s", breaches[i].text);
    }
}

static void warn_of_guesses(const struct setup *setup) {
    if (setup->link_assumed) {
        warning("the link is not stated, so %s is assumed from the clock; choose with --link",
                pf_link_name(setup->config.link));
    }
    if (setup->mapping_assumed) {
        warning("the LVDS mapping is not stated, so jeida-18 is assumed; choose with --mapping");
    }
}

bool fit_setup(struct setup *setup) {
    pf_config *config = &setup->config;
    const struct link_setup *link = link_setup_of(config->link);
    if (!link->fit(config)) {
        return false;
    }

    setup->sizes.size = sizeof setup->sizes;
    const pf_status status = pf_get_sizes(config, &setup->sizes);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }

    if (setup->screen.panel != NULL) {
        warn_of_breaches(setup->screen.panel, &config->timing);
    }
    link->warn(&setup->screen, config);
    warn_of_guesses(setup);
    return true;
}

void warn_if_too_deep(const struct setup *setup) {
    const struct screen_description *screen = &setup->screen;
    const bool takes_six_bits = screen->panel != NULL || screen->edid.bpc == PANEL_BITS;
    if (takes_six_bits && pf_config_link_bits(&setup->config) > PANEL_BITS) {
        link_setup_of(setup->config.link)->warn_of_depth(screen, &setup->config);
    }
}
