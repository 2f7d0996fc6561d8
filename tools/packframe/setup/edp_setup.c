#include "setup/depth.h"
#include "setup/edp_link.h"
#include "setup/link_setup.h"

#include <inttypes.h>

#define ASYNCHRONOUS_NVID 32768U
#define DEEPEST_BITS 8U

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
    return true;
}

static uint64_t divide_rounding_up(uint64_t dividend, uint64_t divisor) {
    return (dividend + divisor - 1) / divisor;
}

/* Mvid is the whole number nearest to Nvid x pixel clock / symbol clock. The library gives no
 * budget when that is out of range, so the figures are worked out here. */
static bool refuse_nvid(const pf_config *config) {
    const uint64_t pixel_clock = config->timing.pixel_clock_khz;
    const uint64_t symbol_clock = edp_symbol_clock_khz(config);
    const uint64_t rounding = symbol_clock / 2;
    const uint64_t nvid = config->edp_nvid != 0 ? config->edp_nvid : ASYNCHRONOUS_NVID;
    const uint64_t mvid = (nvid * pixel_clock + rounding) / symbol_clock;

    const uint64_t least = divide_rounding_up(symbol_clock - rounding, pixel_clock);
    const uint64_t too_large =
        divide_rounding_up((EDP_MAX_VID + 1ULL) * symbol_clock - rounding, pixel_clock);
    const uint64_t most = too_large <= EDP_MAX_VID ? too_large - 1 : EDP_MAX_VID;

    return failure("Nvid %" PRIu64 " gives Mvid %" PRIu64 " for %.3f MHz on %s, and Mvid must be "
                   "from 1 to %u (24 bits); give --nvid from %" PRIu64 " to %" PRIu64,
                   nvid, mvid, (double)pixel_clock / 1000, describe_edp_lanes(config).text,
                   EDP_MAX_VID, least, most);
}

static struct phrase explain_misfit(pf_status status, const pf_edp_budget *budget) {
    switch (status) {
    case PF_ERROR_EDP_BANDWIDTH:
        return phrase_of("the pixels need %.3f Gb/s and the link carries %.3f",
                         budget->needed_kbps / 1e6, budget->available_kbps / 1e6);
    case PF_ERROR_EDP_BLANKING:
        return phrase_of("horizontal blanking leaves %u symbols and the BS sequence needs %u",
                         budget->blanking_symbols, budget->blanking_needed);
    case PF_ERROR_EDP_MSA:
        return phrase_of("a line has %u symbols and the MSA's line needs %u", budget->line_symbols,
                         budget->msa_line_needed);
    case PF_ERROR_EDP_SLOW_CLOCK:
        return phrase_of("the pixel clock is so slow that a line has %u symbols, past the limit "
                         "of %u",
                         budget->line_symbols, PF_EDP_MAX_LINE_SYMBOLS - 1);
    default:
        return phrase_of("%s", pf_status_text(status));
    }
}

static uint32_t capacity_mbps(const pf_config *config) {
    return config->edp_lanes * config->edp_rate_mbps;
}

/* The link of least capacity at RBR or HBR. False, with `config` as it was, if there is none. */
static bool choose_link_below_hbr2(pf_config *config) {
    pf_config at_rbr = *config;
    at_rbr.edp_rate_mbps = PF_EDP_RBR;
    const bool rbr_fits = pf_edp_choose_link(&at_rbr) == PF_OK;

    pf_config at_hbr = *config;
    at_hbr.edp_rate_mbps = PF_EDP_HBR;
    const bool hbr_fits = pf_edp_choose_link(&at_hbr) == PF_OK;

    if (hbr_fits && (!rbr_fits || capacity_mbps(&at_hbr) < capacity_mbps(&at_rbr))) {
        *config = at_hbr;
    } else if (rbr_fits) {
        *config = at_rbr;
    }
    return rbr_fits || hbr_fits;
}

/* Fills in lanes and rate where they are 0. An EDID comes from a real panel, and those have more
 * lanes sooner than they have HBR2. */
static bool choose_link(const struct screen_description *screen, pf_config *config) {
    if (screen->from_edid && config->edp_rate_mbps == 0 && choose_link_below_hbr2(config)) {
        return true;
    }
    return pf_edp_choose_link(config) == PF_OK;
}

static struct phrase suggest_link(const struct screen_description *screen,
                                  const pf_config *config) {
    pf_config smallest = *config;
    smallest.edp_lanes = 0;
    smallest.edp_rate_mbps = 0;
    if (!choose_link(screen, &smallest)) {
        return phrase_of("No link up to 4 lanes of HBR2 would do");
    }
    return phrase_of("The smallest link that would do is %s", describe_edp_lanes(&smallest).text);
}

static bool fit(const struct screen_description *screen, pf_config *config) {
    if (choose_link(screen, config)) {
        return true;
    }

    /* Explain the failure on the largest link that the user left open. */
    pf_config largest = *config;
    largest.edp_lanes = config->edp_lanes != 0 ? config->edp_lanes : PF_EDP_MAX_LANES;
    largest.edp_rate_mbps = config->edp_rate_mbps != 0 ? config->edp_rate_mbps : PF_EDP_HBR2;
    pf_edp_budget budget = {.size = sizeof budget};
    const pf_status status = pf_edp_get_budget(&largest, &budget);

    /* Every other argument was checked as an option. */
    if (status == PF_ERROR_ARGUMENT) {
        return refuse_nvid(&largest);
    }

    const pf_timing *timing = &config->timing;
    return failure("%ux%u at %.3f MHz and %u bpp does not fit %s: %s. %s", timing->hactive,
                   timing->vactive, timing->pixel_clock_khz / 1000.0, 3 * config->edp_bpc,
                   describe_edp_lanes(&largest).text, explain_misfit(status, &budget).text,
                   suggest_link(screen, config).text);
}

static void warn(const struct screen_description *screen, const pf_config *config) {
    (void)screen;
    const bool asynchronous = (config->edp_flags & PF_EDP_SYNCHRONOUS) == 0;
    if (asynchronous && config->edp_nvid != 0 && config->edp_nvid != ASYNCHRONOUS_NVID) {
        warning("Nvid is %u, but a panel expects %u with an asynchronous clock; leave out --nvid, "
                "or add --synchronous",
                config->edp_nvid, ASYNCHRONOUS_NVID);
    }
}

static void warn_of_depth(const struct screen_description *screen, const pf_config *config) {
    const pf_panel *panel = screen->panel;
    if (panel != NULL && (panel->flags & PF_PANEL_OWN_FRC) != 0) {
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
