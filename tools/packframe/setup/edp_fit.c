#include "setup/edp_fit.h"

#include "setup/edp_link.h"

#include <inttypes.h>

#define FEWEST_BITS 6U /* per colour; each depth has two more than the one before */

static uint64_t divide_rounding_up(uint64_t dividend, uint64_t divisor) {
    return (dividend + divisor - 1) / divisor;
}

/* Mvid is the whole number nearest to Nvid x pixel clock / symbol clock. The library gives no
 * budget when that is out of range, so the figures are worked out here. */
static bool refuse_nvid(const pf_config *config) {
    const uint64_t pixel_clock = config->timing.pixel_clock_khz;
    const uint64_t symbol_clock = edp_symbol_clock_khz(config);
    const uint64_t rounding = symbol_clock / 2;
    const uint64_t nvid = config->edp_nvid != 0 ? config->edp_nvid : EDP_ASYNCHRONOUS_NVID;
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

/* The largest link that `config` leaves open. HBR3 counts only where HBR2 has too few symbols. */
static pf_config largest_link(const pf_config *config) {
    pf_config largest = *config;
    if (largest.edp_lanes == 0) {
        largest.edp_lanes = PF_EDP_MAX_LANES;
    }
    if (largest.edp_rate_mbps != 0) {
        return largest;
    }

    largest.edp_rate_mbps = PF_EDP_HBR2;
    pf_edp_budget budget = {.size = sizeof budget};
    const pf_status status = pf_edp_get_budget(&largest, &budget);
    if (status == PF_ERROR_EDP_BANDWIDTH || status == PF_ERROR_EDP_BLANKING ||
        status == PF_ERROR_EDP_MSA) {
        largest.edp_rate_mbps = PF_EDP_HBR3;
    }
    return largest;
}

/* Fills in lanes and rate where they are 0. An EDID comes from a real panel, and those have more
 * lanes sooner than they have HBR2. Few have HBR3, so that comes last for any timing. */
static bool choose_link(const struct screen_description *screen, pf_config *config) {
    if (screen->from_edid && config->edp_rate_mbps == 0 && choose_link_below_hbr2(config)) {
        return true;
    }
    if (pf_edp_choose_link(config) == PF_OK) {
        return true;
    }

    pf_config fastest = *config;
    fastest.edp_rate_mbps = largest_link(config).edp_rate_mbps;
    if (pf_edp_choose_link(&fastest) != PF_OK) {
        return false;
    }
    *config = fastest;
    return true;
}

/* `config` on any link, at that depth. */
static pf_config with_open_link(const pf_config *config, uint32_t bits) {
    pf_config open = *config;
    open.edp_lanes = 0;
    open.edp_rate_mbps = 0;
    open.edp_bpc = bits;
    return open;
}

static double needed_gbps(const pf_config *config, uint32_t bits) {
    return config->timing.pixel_clock_khz * 3.0 * bits / 1e6;
}

static struct phrase suggest_link(const struct screen_description *screen,
                                  const pf_config *config) {
    pf_config smallest = with_open_link(config, config->edp_bpc);
    if (choose_link(screen, &smallest)) {
        return phrase_of("The smallest link that would do is %s",
                         describe_edp_lanes(&smallest).text);
    }

    const pf_config largest = largest_link(&smallest);
    pf_edp_budget budget = {.size = sizeof budget};
    if (pf_edp_get_budget(&largest, &budget) != PF_ERROR_EDP_BANDWIDTH) {
        return phrase_of("No link up to 4 lanes of HBR3 would do");
    }
    return phrase_of("No link up to 4 lanes of HBR3 (%.3f Gb/s) would do: the mode needs "
                     "compression (DSC), which is not supported",
                     budget.available_kbps / 1e6);
}

/* A further sentence, for a mode that no link carries at its depth; else "". */
static struct phrase suggest_depth(const struct screen_description *screen,
                                   const pf_config *config) {
    pf_config as_asked = with_open_link(config, config->edp_bpc);
    if (config->edp_bpc == FEWEST_BITS || choose_link(screen, &as_asked)) {
        return (struct phrase){""};
    }

    for (uint32_t bits = config->edp_bpc - 2; bits >= FEWEST_BITS; bits -= 2) {
        pf_config shallower = with_open_link(config, bits);
        if (choose_link(screen, &shallower)) {
            return phrase_of(". With --bpc %u it needs %.3f Gb/s, and fits %s", bits,
                             needed_gbps(config, bits), describe_edp_lanes(&shallower).text);
        }
    }
    return phrase_of(". Nor does it fit with --bpc %u, which needs %.3f Gb/s", FEWEST_BITS,
                     needed_gbps(config, FEWEST_BITS));
}

bool fit_edp_link(const struct screen_description *screen, pf_config *config) {
    if (choose_link(screen, config)) {
        return true;
    }

    const pf_config largest = largest_link(config);
    pf_edp_budget budget = {.size = sizeof budget};
    const pf_status status = pf_edp_get_budget(&largest, &budget);

    /* Every other argument was checked as an option. */
    if (status == PF_ERROR_ARGUMENT) {
        return refuse_nvid(&largest);
    }

    const pf_timing *timing = &config->timing;
    return failure("%ux%u at %.3f MHz and %u bpp does not fit %s: %s. %s%s", timing->hactive,
                   timing->vactive, timing->pixel_clock_khz / 1000.0, 3 * config->edp_bpc,
                   describe_edp_lanes(&largest).text, explain_misfit(status, &budget).text,
                   suggest_link(screen, config).text, suggest_depth(screen, config).text);
}
