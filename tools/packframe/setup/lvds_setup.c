#include "io/words.h"
#include "setup/halved.h"
#include "setup/link_setup.h"

#include <string.h>

#define LINK_CLOCK_MAX_KHZ 165000U /* the fastest FPD-Link transmitters */

/* Reads one "[LINK.]LANE" and moves *text past it. False if the link has no such pair. */
static bool take_pair(const char **text, const pf_link_shape *shape, uint32_t *pair_bit) {
    const char *at = *text;
    uint32_t link = 0;
    if (at[0] != '\0' && at[1] == '.') {
        link = (uint32_t)(at[0] - '0');
        at += 2;
    }
    if (link >= shape->links) {
        return false;
    }

    const size_t length = strcspn(at, ",");
    const bool is_clock = span_equal_ignoring_case(at, length, "clk");
    const uint32_t lane = is_clock ? PF_LVDS_CLOCK_LANE : (uint32_t)(at[0] - '0');
    const bool is_data_lane = length == 1 && lane < shape->lanes && lane < PF_LVDS_MAX_LANES;
    if (!is_clock && !is_data_lane) {
        return false;
    }

    *pair_bit = PF_LVDS_LANE_BIT(link, lane);
    *text = at + length;
    return true;
}

static bool invert_pairs(const char *list, pf_config *config) {
    const pf_link_shape shape = pf_link_shape_of(config);
    config->lvds_inverted = 0;

    const char *rest = list;
    do {
        uint32_t pair_bit = 0;
        if (!take_pair(&rest, &shape, &pair_bit)) {
            return usage_failure("--invert: '%s' is not a list of [LINK.]LANE, with links 0 to %u "
                                 "and lanes 0 to %u or clk",
                                 list, shape.links - 1, shape.lanes - 1);
        }
        config->lvds_inverted |= pair_bit;
    } while (*rest++ == ',');
    return true;
}

static bool apply_request(const struct link_request *request, pf_config *config) {
    const struct lvds_request *lvds = &request->lvds;
    if ((lvds->flags & PF_LVDS_SWAP_LINKS) != 0 && pf_link_shape_of(config).links == 1) {
        return usage_failure("--swap-links needs --link lvds-dual");
    }

    if (lvds->has_mapping) {
        config->lvds_mapping = lvds->mapping;
    }
    config->lvds_flags |= lvds->flags;

    if (lvds->inverted_pairs == NULL) {
        return true;
    }
    return invert_pairs(lvds->inverted_pairs, config);
}

static bool make_timing_even(pf_timing *timing) {
    const pf_timing asked = *timing;
    const pf_status status = pf_lvds_even_timing(timing);
    if (status != PF_OK) {
        return failure("%s (%u pixels, %u in total); use --link lvds or --link edp",
                       pf_status_text(status), asked.hactive, pf_timing_htotal(&asked));
    }

    if (asked.hfront != timing->hfront || asked.hsync != timing->hsync ||
        asked.hback != timing->hback) {
        warning("two links need even figures: front/sync/back %u/%u/%u (total %u) become %u/%u/%u "
                "(total %u)",
                asked.hfront, asked.hsync, asked.hback, pf_timing_htotal(&asked), timing->hfront,
                timing->hsync, timing->hback, pf_timing_htotal(timing));
    }
    return true;
}

static bool fit(pf_config *config) {
    const bool dual = pf_link_shape_of(config).links == 2;
    if (dual && !make_timing_even(&config->timing)) {
        return false;
    }

    const uint32_t link_clock_khz = config->timing.pixel_clock_khz / (dual ? 2 : 1);
    if (link_clock_khz > LINK_CLOCK_MAX_KHZ) {
        warning("a link clock of %.1f MHz is beyond real LVDS parts", link_clock_khz / 1000.0);
    }
    return true;
}

static void warn(const struct screen_description *screen, const pf_config *config) {
    const bool typed_by_hand = screen->own_timing && !screen->from_edid;
    if (typed_by_hand) {
        warn_if_halved(screen->panel, &config->timing);
    }
}

static struct phrase describe(const pf_config *config) {
    return phrase_of("%s LVDS, %s", pf_link_shape_of(config).links == 2 ? "dual" : "single",
                     pf_lvds_mapping_name(config->lvds_mapping));
}

const struct link_setup lvds_setup = {
    .name = "LVDS",
    .has_mappings = true,
    .apply_request = apply_request,
    .fit = fit,
    .warn = warn,
    .describe = describe,
};
