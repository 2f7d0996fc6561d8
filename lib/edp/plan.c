#include "plan.h"

#include "../core/memory.h"
#include "../core/numbers.h"

#ifndef PF_NO_EDP

#define ASYNCHRONOUS_NVID 0x8000U
#define MAX_VID 0xFFFFFFU /* Mvid and Nvid have three bytes each */

/* Those without a name come from eDP 1.4. */
static const uint16_t link_rates[] = {PF_EDP_RBR, 2160, 2430,        PF_EDP_HBR,
                                      3240,       4320, PF_EDP_HBR2, PF_EDP_HBR3};

uint32_t pf_edp_link_rate(uint32_t index) {
    return index < PF_COUNT(link_rates) ? link_rates[index] : 0;
}

const char *pf_edp_stage_name(pf_edp_stage stage) {
    static const char *const names[] = {[PF_EDP_STAGE_10B] = "10b",
                                        [PF_EDP_STAGE_SCRAMBLED] = "scrambled",
                                        [PF_EDP_STAGE_FRAMED] = "framed"};
    return (size_t)stage < PF_COUNT(names) ? names[stage] : NULL;
}

static bool is_link_rate(uint32_t rate) {
    for (size_t i = 0; i < PF_COUNT(link_rates); i++) {
        if (link_rates[i] == rate) {
            return true;
        }
    }
    return false;
}

static pf_status check_link(const pf_config *config) {
    if (!pf_edp_is_lane_count(config->edp_lanes)) {
        return PF_ERROR_EDP_LANES;
    }
    if (!is_link_rate(config->edp_rate_mbps)) {
        return PF_ERROR_EDP_RATE;
    }
    if (!pf_edp_is_depth(config->edp_bpc)) {
        return PF_ERROR_DEPTH;
    }
    if (config->edp_tu < PF_EDP_MIN_TU || config->edp_tu > PF_EDP_MAX_TU) {
        return PF_ERROR_EDP_TU;
    }
    if (config->edp_stage > PF_EDP_STAGE_FRAMED || (config->edp_flags & ~PF_EDP_KNOWN_FLAGS) != 0 ||
        config->edp_nvid > MAX_VID) {
        return PF_ERROR_ARGUMENT;
    }
    return PF_OK;
}

static uint32_t common_divisor(uint32_t a, uint32_t b) {
    while (b != 0) {
        const uint32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* For figures that overflow only on a link that the timing does not fit. */
static uint32_t saturate(uint64_t value) {
    return pf_clamp(value, UINT32_MAX);
}

/* Mvid / Nvid is the pixel clock over the symbol clock. */
static void plan_clock_ratio(const pf_config *config, pf_edp_budget *budget) {
    const uint32_t pixel_clock = config->timing.pixel_clock_khz;
    const uint32_t symbol_clock = budget->symbol_clock_khz;

    if (config->edp_nvid != 0) {
        budget->nvid = config->edp_nvid;
    } else if ((config->edp_flags & PF_EDP_SYNCHRONOUS) != 0) {
        budget->nvid = symbol_clock / common_divisor(symbol_clock, pixel_clock);
    } else {
        budget->nvid = ASYNCHRONOUS_NVID;
    }

    const uint64_t scaled = (uint64_t)pixel_clock * budget->nvid;
    budget->mvid = (uint32_t)((scaled + symbol_clock / 2) / symbol_clock);
}

static void plan_line(const pf_config *config, struct pf_edp_plan *plan) {
    const pf_timing *timing = &config->timing;
    pf_edp_budget *budget = &plan->budget;

    const uint64_t duration = (uint64_t)pf_timing_htotal(timing) * budget->symbol_clock_khz;
    budget->line_symbols = saturate(duration / timing->pixel_clock_khz);
    plan->line_fraction = (uint32_t)(duration % timing->pixel_clock_khz);
    plan->line_denominator = timing->pixel_clock_khz;

    plan->lane_pixels = (timing->hactive + config->edp_lanes - 1) / config->edp_lanes;
    const uint32_t lane_bits = plan->lane_pixels * 3 * config->edp_bpc;
    budget->pixel_symbols = (lane_bits + 7) / 8;
}

static void plan_transfer_units(const pf_config *config, struct pf_edp_plan *plan) {
    pf_edp_budget *budget = &plan->budget;

    /* The mean of valid symbols is TU x needed / available. Cancelling first keeps it in range. */
    const uint32_t load_divisor = common_divisor(budget->needed_kbps, budget->available_kbps);
    const uint32_t needed = budget->needed_kbps / load_divisor;
    const uint32_t available = budget->available_kbps / load_divisor;
    const uint32_t size_divisor = common_divisor(config->edp_tu, available);
    const uint32_t numerator = saturate((uint64_t)needed * (config->edp_tu / size_divisor));
    const uint32_t denominator = available / size_divisor;

    budget->valid_numerator = numerator;
    budget->valid_denominator = denominator;
    plan->units = (struct pf_transfer_units){.size = config->edp_tu,
                                             .whole = numerator / denominator,
                                             .fraction = numerator % denominator,
                                             .denominator = denominator};

    /* n units hold floor(n x mean) symbols; the last unit is the first that reaches the end. */
    const uint64_t full_units = ((uint64_t)budget->pixel_symbols * denominator - 1) / numerator;
    const uint64_t in_last_unit = budget->pixel_symbols - full_units * numerator / denominator;
    plan->unit_symbols = saturate(full_units * config->edp_tu + in_last_unit);
}

static void plan_blanking(const pf_config *config, struct pf_edp_plan *plan) {
    const bool enhanced = (config->edp_flags & PF_EDP_DEFAULT_FRAMING) == 0;
    plan->bs_symbols = enhanced ? PF_EDP_ENHANCED_BS_SYMBOLS : 1;
    plan->header_symbols = plan->bs_symbols + (uint32_t)pf_edp_copies_length(config->edp_lanes);

    pf_edp_budget *budget = &plan->budget;
    const uint32_t msa = (uint32_t)pf_edp_msa_length(config->edp_lanes) + PF_EDP_MSA_DELIMITERS;
    budget->blanking_symbols = (uint32_t)pf_rest(budget->line_symbols, plan->unit_symbols);
    budget->blanking_needed = plan->header_symbols + 1; /* for BE */
    budget->msa_line_needed = plan->header_symbols + msa;
}

static pf_status check_fit(const pf_edp_budget *budget) {
    if (budget->needed_kbps > budget->available_kbps) {
        return PF_ERROR_EDP_BANDWIDTH;
    }
    if (budget->line_symbols >= PF_EDP_MAX_LINE_SYMBOLS) {
        return PF_ERROR_EDP_SLOW_CLOCK;
    }
    if (budget->blanking_symbols < budget->blanking_needed) {
        return PF_ERROR_EDP_BLANKING;
    }
    if (budget->line_symbols < budget->msa_line_needed) {
        return PF_ERROR_EDP_MSA;
    }

    /* A sink makes its pixel clock from Mvid, so 0 is as useless as a value cut to three bytes. */
    if (budget->mvid == 0 || budget->mvid > MAX_VID) {
        return PF_ERROR_ARGUMENT;
    }
    return PF_OK;
}

pf_status pf_edp_make_plan(const pf_config *config, struct pf_edp_plan *plan) {
    const pf_status status = check_link(config);
    if (status != PF_OK) {
        return status;
    }

    pf_edp_budget *budget = &plan->budget;
    budget->size = sizeof *budget;
    budget->symbol_clock_khz = pf_edp_symbol_clock_khz(config->edp_rate_mbps);
    budget->needed_kbps = config->timing.pixel_clock_khz * 3 * config->edp_bpc;
    budget->available_kbps = 8 * config->edp_lanes * budget->symbol_clock_khz;

    plan_clock_ratio(config, budget);
    plan_line(config, plan);
    plan_transfer_units(config, plan);
    plan_blanking(config, plan);
    return check_fit(budget);
}

#endif
