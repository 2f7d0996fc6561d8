#include "setup/depth.h"
#include "setup/edp_board.h"
#include "setup/edp_fit.h"
#include "setup/edp_link.h"
#include "setup/link_setup.h"

#define DEEPEST_BITS 10U
#define OWN_FRC_BITS 8U /* what a 6-bit panel with FRC of its own may show */

static void override(uint32_t *value, uint32_t requested) {
    if (requested != 0) {
        *value = requested;
    }
}

static uint32_t depth_for_panel(uint32_t bits) {
    if (bits <= DEEPEST_BITS) {
        return bits;
    }

    warning("--bpc panel: the panel takes %u bits per colour, and %u are the most that can be sent",
            bits, DEEPEST_BITS);
    return DEEPEST_BITS;
}

static bool apply_request(const struct link_request *request, pf_config *config) {
    const struct edp_request *edp = &request->edp;
    override(&config->edp_lanes, edp->lanes);
    override(&config->edp_rate_mbps, edp->rate_mbps);
    override(&config->edp_bpc, edp->bpc);
    override(&config->edp_bpc, depth_for_panel(request->panel_depth));
    override(&config->edp_tu, edp->tu);
    override(&config->edp_nvid, edp->nvid);

    if (edp->has_stage) {
        config->edp_stage = edp->stage;
    }
    if (edp->has_framing) {
        config->edp_flags &= ~PF_EDP_DEFAULT_FRAMING;
    }
    config->edp_flags |= edp->flags;
    return apply_edp_board(request, config);
}

static bool fit(const struct screen_description *screen, pf_config *config) {
    if (!fit_edp_link(screen, config)) {
        return false;
    }
    return check_edp_board(config);
}

static void warn(const struct screen_description *screen, const pf_config *config) {
    (void)screen;
    const bool asynchronous = (config->edp_flags & PF_EDP_SYNCHRONOUS) == 0;
    if (asynchronous && config->edp_nvid != 0 && config->edp_nvid != EDP_ASYNCHRONOUS_NVID) {
        warning("Nvid is %u, but a panel expects %u with an asynchronous clock; leave out --nvid, "
                "or add --synchronous",
                config->edp_nvid, EDP_ASYNCHRONOUS_NVID);
    }
}

static void warn_of_depth(const struct screen_description *screen, const pf_config *config) {
    const pf_panel *panel = screen->panel;
    const bool has_own_frc = panel != NULL && (panel->flags & PF_PANEL_OWN_FRC) != 0;
    if (has_own_frc && config->edp_bpc <= OWN_FRC_BITS) {
        warning("%s states 6 bits per colour in its EDID, and --bpc %u sends more: its own FRC may "
                "show them, which is untried; if the picture is black or garbled, use --bpc 6 "
                "--dither spatial",
                screen->name, config->edp_bpc);
        return;
    }

    const uint32_t taken = stated_depth(screen);
    warning("%s is a%s %u-bit panel, and --bpc %u sends more: it would show a black or garbled "
            "picture, or at best the top bits with no dither; use --bpc %u",
            screen->name, taken == 8 ? "n" : "", taken, config->edp_bpc, taken);
}

static struct phrase advise_on_depth(uint32_t bits) {
    return phrase_of("give --bpc panel to send %u", bits < DEEPEST_BITS ? bits : DEEPEST_BITS);
}

static struct phrase describe(const pf_config *config) {
    return phrase_of("eDP, %s, %u bpp", describe_edp_lanes(config).text, 3 * config->edp_bpc);
}

static void list_options(const pf_config *config, struct option_list *list) {
    if ((config->edp_flags & PF_EDP_DEFAULT_FRAMING) != 0) {
        append_option(list, phrase_of("--framing default"));
    }
    if ((config->edp_flags & PF_EDP_ASSR) != 0) {
        append_option(list, phrase_of("--assr"));
    }
    if ((config->edp_flags & PF_EDP_SYNCHRONOUS) != 0) {
        append_option(list, phrase_of("--synchronous"));
    }

    pf_config usual;
    (void)pf_config_init(&usual);
    if (config->edp_nvid != usual.edp_nvid) {
        append_option(list, phrase_of("--nvid %u", config->edp_nvid));
    }
    if (config->edp_tu != usual.edp_tu) {
        append_option(list, phrase_of("--tu %u", config->edp_tu));
    }
    if (config->edp_stage != usual.edp_stage) {
        append_option(list, phrase_of("--stage %s", pf_edp_stage_name(config->edp_stage)));
    }

    if (config->edp_lane_order != 0) {
        const struct phrase order = format_lane_order(config->edp_lane_order, config->edp_lanes);
        append_option(list, phrase_of("--lane-order %s", order.text));
    }
    if (config->edp_inverted != 0) {
        append_option(list,
                      phrase_of("--invert %s", format_inverted_lanes(config->edp_inverted).text));
    }
}

const struct link_setup edp_setup = {
    .name = "eDP",
    .has_rates = true,
    .apply_request = apply_request,
    .fit = fit,
    .warn = warn,
    .warn_of_depth = warn_of_depth,
    .advise_on_depth = advise_on_depth,
    .describe = describe,
    .list_options = list_options,
};
