#include "setup/halved.h"
#include "setup/link_setup.h"
#include "setup/lvds_switches.h"
#include "setup/pair_names.h"

#define LINK_CLOCK_MAX_KHZ 165000U /* the fastest FPD-Link transmitters */
#define SHALLOW_BITS 6U

static bool invert_pairs(const char *list, pf_config *config) {
    const pf_link_shape shape = pf_link_shape_of(config);
    if (!parse_pair_list(list, &shape, &config->lvds_inverted)) {
        return usage_failure("--invert: '%s' is not a list of pairs such as lane2, link0_clock or "
                             "0.2, with links 0 to %u and lanes 0 to %u or clock",
                             list, shape.links - 1, shape.lanes - 1);
    }
    return true;
}

/* `mapping_named` is whether --mapping has set the one in `config`. */
static bool take_panel_depth(uint32_t bits, bool mapping_named, pf_config *config) {
    if (bits == pf_config_link_bits(config)) {
        return true;
    }
    if (bits > LVDS_MAX_BITS) {
        return failure("--bpc panel: the panel takes %u bits per colour, and %u-bit LVDS is not "
                       "supported; --mapping vesa-24 or jeida-24 sends 8",
                       bits, 3 * bits);
    }
    if (mapping_named) {
        return usage_failure("--bpc panel asks for %u bits per colour, and --mapping %s has %u",
                             bits, pf_lvds_mapping_name(config->lvds_mapping),
                             pf_config_link_bits(config));
    }

    config->lvds_mapping = bits == SHALLOW_BITS ? PF_LVDS_JEIDA_18 : PF_LVDS_VESA_24;
    return true;
}

static bool apply_request(const struct link_request *request, pf_config *config) {
    const struct lvds_request *lvds = &request->lvds;
    const bool single = pf_link_shape_of(config).links == 1;
    if (single && (lvds->flags & PF_LVDS_SWAP_LINKS) != 0) {
        return usage_failure("--swap-links needs --link lvds-dual");
    }

    config->lvds_flags |= lvds->flags;
    if (single) {
        config->lvds_flags &= ~PF_LVDS_SWAP_LINKS; /* a description's two links were overruled */
    }

    if (lvds->has_mapping) {
        config->lvds_mapping = lvds->mapping;
    }
    if (request->panel_depth != 0 &&
        !take_panel_depth(request->panel_depth, lvds->has_mapping, config)) {
        return false;
    }

    if (request->inverted_pairs == NULL) {
        return true;
    }
    return invert_pairs(request->inverted_pairs, config);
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

static bool fit(const struct screen_description *screen, pf_config *config) {
    (void)screen;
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

static void warn_of_depth(const struct screen_description *screen, const pf_config *config) {
    /* The panel has lanes 0 to 2, where JEIDA puts the top six bits and VESA the bottom six. */
    const char *effect = config->lvds_mapping == PF_LVDS_VESA_24
                             ? "lose each colour's top two bits, so that a ramp repeats four times"
                             : "ignore lane 3 and show the top six bits, with no dither";
    warning("%s is a 6-bit panel, and %s sends 8 bits per colour: it would %s; use --mapping "
            "jeida-18",
            screen->name, pf_lvds_mapping_name(config->lvds_mapping), effect);
}

static struct phrase advise_on_depth(uint32_t bits) {
    if (bits > LVDS_MAX_BITS) {
        return phrase_of("--mapping vesa-24 or jeida-24 sends 8, the most that LVDS has here");
    }
    return phrase_of("give --bpc panel, or --mapping vesa-24 or jeida-24, to send all 8");
}

static struct phrase describe(const pf_config *config) {
    return phrase_of("%s LVDS, %s", pf_link_shape_of(config).links == 2 ? "dual" : "single",
                     pf_lvds_mapping_name(config->lvds_mapping));
}

static void list_options(const pf_config *config, struct option_list *list) {
    for (const struct lvds_switch *option = lvds_switches; option->name != NULL; option++) {
        if ((config->lvds_flags & option->flag) != 0) {
            append_option(list, phrase_of("--%s", option->name));
        }
    }

    if (config->lvds_inverted != 0) {
        append_option(list, phrase_of("--invert %s", format_pair_list(config->lvds_inverted).text));
    }
}

const struct link_setup lvds_setup = {
    .name = "LVDS",
    .has_mappings = true,
    .apply_request = apply_request,
    .fit = fit,
    .warn = warn,
    .warn_of_depth = warn_of_depth,
    .advise_on_depth = advise_on_depth,
    .describe = describe,
    .list_options = list_options,
};
