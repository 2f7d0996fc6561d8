#include "setup/setup.h"

#include "setup/depth.h"
#include "setup/guesses.h"
#include "setup/limits.h"
#include "setup/link_setup.h"

/* Laptop panels go to two links above the first clock, and to eDP above the second. */
#define SINGLE_LINK_MAX_KHZ 85000U
#define DUAL_LINK_MAX_KHZ 224000U

/* Finds the link in what the user, the panel or its description says, in that order of trust. */
static bool find_stated_link(const struct link_request *request,
                             const struct screen_description *screen, uint32_t *link) {
    const struct link_statement *stated = &screen->link;

    /* An EDID may count LVDS links and yet say DisplayPort, so a count alone comes last. */
    const bool implies_dual = (stated->lvds && stated->lvds_links == 2) ||
                              (request->lvds.flags & PF_LVDS_SWAP_LINKS) != 0;
    const bool implies_edp =
        (stated->edp && !stated->lvds) || request->first_option[FAMILY_EDP] != NULL;

    if (request->has_link) {
        *link = request->link;
    } else if (screen->panel != NULL) {
        *link = screen->panel->link;
    } else if (implies_dual) {
        *link = PF_LINK_LVDS_DUAL;
    } else if (implies_edp) {
        *link = PF_LINK_EDP;
    } else if (stated->lvds_links != 0) {
        *link = stated->lvds_links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS;
    } else {
        return false;
    }
    return true;
}

static pf_link assume_link(const struct link_request *request,
                           const struct screen_description *screen) {
    const pf_timing *timing = &screen->timing;
    const bool implies_lvds = screen->link.lvds || request_suggests_lvds(request);

    const bool is_beyond_lvds =
        timing->pixel_clock_khz > DUAL_LINK_MAX_KHZ || request->panel_depth > LVDS_MAX_BITS;
    if (!implies_lvds && is_beyond_lvds) {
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

bool reconcile_request(const struct screen_description *screen, struct link_request *request) {
    const bool names_edp = request->has_link && link_family_of(request->link) == FAMILY_EDP;
    const char *refusal = screen->link.mapping_refusal.text;
    if (refusal[0] != '\0' && !request->lvds.has_mapping && !names_edp) {
        return failure("%s: %s; --mapping sends the timing with another mapping", screen->origin,
                       refusal);
    }

    if (!request->wants_panel_depth) {
        return true;
    }
    request->panel_depth = stated_depth(screen);
    if (request->panel_depth == 0) {
        return failure("--bpc panel: nothing here states the panel's depth; give the bits with "
                       "--bpc on eDP, or --mapping on LVDS");
    }
    return true;
}

/* Before the link is fitted, while an eDP link's lanes and rate are 0 unless they are stated. */
static void mark_guesses(const struct link_request *request, struct setup *setup) {
    const pf_config *config = &setup->config;
    const struct link_setup *link = link_setup_of(config->link);

    setup->mapping_assumed = link->has_mappings && !states_mapping(request, &setup->screen);
    setup->lanes_assumed = link->has_rates && config->edp_lanes == 0;
    setup->rate_assumed = link->has_rates && config->edp_rate_mbps == 0;

    setup->depth_named = request_names_depth(request);
    setup->depth_assumed = !setup->depth_named && stated_depth(&setup->screen) == 0;
}

bool settle_setup(const struct screen_request *request, struct setup *setup) {
    const struct screen_description *screen = &setup->screen;
    if (!read_description(&request->description, &setup->screen)) {
        return false;
    }

    struct link_request link = request->link;
    if (!reconcile_request(screen, &link)) {
        return false;
    }

    pf_config *config = &setup->config;
    config_from_description(screen, config);
    setup->link_assumed = !find_stated_link(&link, screen, &config->link);
    if (setup->link_assumed) {
        config->link = assume_link(&link, screen);
    }

    if (!apply_link_request(&link, config)) {
        return false;
    }
    set_word_form(config, link.words);
    mark_guesses(&link, setup);
    return true;
}

static void warn_of_breaches(const pf_panel *panel, const pf_timing *timing) {
    struct phrase breaches[MAX_BREACHES];
    const size_t count = describe_breaches(panel, timing, breaches);
    for (size_t i = 0; i < count; i++) {
        warning("%s", breaches[i].text);
    }
}

bool fit_setup(struct setup *setup) {
    pf_config *config = &setup->config;
    const struct link_setup *link = link_setup_of(config->link);
    if (!link->fit(&setup->screen, config)) {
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
    warn_of_other_depth(&setup->screen, config, setup->depth_named);
    return true;
}
