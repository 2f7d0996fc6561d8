#include "setup/setup.h"

#include "cli/report.h"
#include "setup/limits.h"

/* Laptop panels go to two links above the first clock, and to eDP above the second. */
#define SINGLE_LINK_MAX_KHZ 85000U
#define DUAL_LINK_MAX_KHZ 224000U
#define LINK_CLOCK_MAX_KHZ 165000U /* the fastest FPD-Link transmitters */

static pf_link assume_link(const struct arguments *arguments, const struct timing_source *source) {
    const pf_timing *timing = &source->timing;
    const bool says_lvds =
        source->says_lvds || first_option_given(arguments, &lvds_options) != NULL;
    if (!says_lvds && timing->pixel_clock_khz > DUAL_LINK_MAX_KHZ) {
        return PF_LINK_EDP;
    }
    return timing->pixel_clock_khz > SINGLE_LINK_MAX_KHZ && timing->hactive % 2 == 0
               ? PF_LINK_LVDS_DUAL
               : PF_LINK_LVDS;
}

static void choose_link(const struct arguments *arguments, struct setup *setup) {
    const struct timing_source *source = &setup->source;
    pf_config *config = &setup->config;
    if (option_given(arguments, "link") || source->panel != NULL) {
        config->link = option_choice(arguments, "link", config->link);
    } else if (source->says_dual || option_given(arguments, "swap-links")) {
        config->link = PF_LINK_LVDS_DUAL;
    } else if (source->edid.interface_type == PF_EDID_INTERFACE_DISPLAYPORT ||
               (source->says_edp && !source->says_lvds) ||
               first_option_given(arguments, &edp_options) != NULL) {
        config->link = PF_LINK_EDP;
    } else if (source->edid.lvds_links != 0) {
        config->link = source->edid.lvds_links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS;
    } else {
        config->link = assume_link(arguments, source);
        setup->link_assumed = true;
    }
    const bool panel_is_lvds = source->panel != NULL && source->panel->link != PF_LINK_EDP;
    setup->mapping_assumed = config->link != PF_LINK_EDP && !panel_is_lvds &&
                             !source->says_mapping && !option_given(arguments, "mapping");
}

bool read_setup(const struct arguments *arguments, struct setup *setup) {
    const struct timing_source *source = &setup->source;
    pf_config *config = &setup->config;
    setup->link_assumed = false;
    if (!read_timing_source(arguments, &setup->source)) {
        return false;
    }
    (void)(source->panel != NULL ? pf_config_for_panel(config, source->panel)
                                 : pf_config_init(config));
    config->timing = source->timing;
    config->lvds_mapping = source->says_mapping ? source->mapping : config->lvds_mapping;
    config->lvds_flags = source->lvds_flags;
    choose_link(arguments, setup);
    return apply_link_options(arguments, config);
}

static bool fit_lvds(pf_config *config) {
    pf_timing *timing = &config->timing;
    const pf_timing asked = *timing;
    const bool dual = config->link == PF_LINK_LVDS_DUAL;
    const pf_status status = dual ? pf_lvds_even_timing(timing) : PF_OK;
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
    if (timing->pixel_clock_khz >> dual > LINK_CLOCK_MAX_KHZ) {
        warning("a link clock of %.1f MHz is beyond real LVDS parts",
                (timing->pixel_clock_khz >> dual) / 1000.0);
    }
    return true;
}

static struct phrase explain_misfit(const pf_config *config) {
    pf_edp_budget budget = {.size = sizeof budget};
    const pf_status status = pf_edp_get_budget(config, &budget);
    struct phrase phrase;
    if (status == PF_ERROR_EDP_BANDWIDTH) {
        snprintf(phrase.text, sizeof phrase.text,
                 "the pixels need %.3f Gb/s and the link carries %.3f", budget.needed_kbps / 1e6,
                 budget.available_kbps / 1e6);
    } else if (status == PF_ERROR_EDP_BLANKING) {
        snprintf(phrase.text, sizeof phrase.text,
                 "horizontal blanking leaves %u symbols and the BS sequence needs %u",
                 budget.blanking_symbols, budget.blanking_needed);
    } else if (status == PF_ERROR_EDP_MSA) {
        snprintf(phrase.text, sizeof phrase.text,
                 "a line has %u symbols and the MSA's line needs %u", budget.line_symbols,
                 budget.msa_line_needed);
    } else if (status == PF_ERROR_EDP_SLOW_CLOCK) {
        snprintf(phrase.text, sizeof phrase.text,
                 "the pixel clock is so slow that a line has %u symbols, past the limit of %u",
                 budget.line_symbols, PF_EDP_MAX_LINE_SYMBOLS - 1);
    } else {
        snprintf(phrase.text, sizeof phrase.text, "with that Nvid, Mvid would not fit 24 bits");
    }
    return phrase;
}

static bool fit_edp(pf_config *config) {
    if (pf_edp_choose_link(config) == PF_OK) {
        return true;
    }
    pf_config largest = *config;
    largest.edp_lanes = config->edp_lanes != 0 ? config->edp_lanes : PF_EDP_MAX_LANES;
    largest.edp_rate_mbps = config->edp_rate_mbps != 0 ? config->edp_rate_mbps : PF_EDP_HBR2;
    pf_config smallest = *config;
    smallest.edp_lanes = smallest.edp_rate_mbps = 0;
    const bool some_link_fits = pf_edp_choose_link(&smallest) == PF_OK;
    const pf_timing *timing = &config->timing;
    return failure("%ux%u at %.3f MHz and %u bpp does not fit %s: %s. %s%s", timing->hactive,
                   timing->vactive, timing->pixel_clock_khz / 1000.0, 3 * config->edp_bpc,
                   describe_edp_lanes(&largest).text, explain_misfit(&largest).text,
                   some_link_fits ? "The smallest link that would do is "
                                  : "No link up to 4 lanes of HBR2 would do",
                   some_link_fits ? describe_edp_lanes(&smallest).text : "");
}

bool fit_setup(struct setup *setup) {
    const struct timing_source *source = &setup->source;
    pf_config *config = &setup->config;
    if (!(config->link == PF_LINK_EDP ? fit_edp(config) : fit_lvds(config))) {
        return false;
    }
    setup->sizes.size = sizeof setup->sizes;
    const pf_status status = pf_get_sizes(config, &setup->sizes);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    struct phrase breaches[MAX_BREACHES];
    const size_t count =
        source->panel != NULL ? find_breaches(source->panel, &config->timing, breaches) : 0;
    for (size_t i = 0; i < count; i++) {
        warning("%s", breaches[i].text);
    }
    if (source->own_timing && !source->from_edid && config->link != PF_LINK_EDP) {
        warn_if_halved(source->panel, &config->timing);
    }
    if (setup->link_assumed) {
        warning("the link is not stated, so %s is assumed from the clock; choose with --link",
                pf_link_name(config->link));
    }
    if (setup->mapping_assumed) {
        warning("the LVDS mapping is not stated, so jeida-18 is assumed; choose with --mapping");
    }
    return true;
}
