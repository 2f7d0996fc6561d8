#include "plan.h"

#include "../core/memory.h"

#ifndef PF_NO_EDP

#define ALL_FLAGS (PF_EDP_DEFAULT_FRAMING | PF_EDP_ASSR | PF_EDP_SYNCHRONOUS)
#define ASYNCHRONOUS_NVID 0x8000U
#define MAX_VID 0xFFFFFFU

static const uint16_t link_rates[] = {PF_EDP_RBR, 2160, 2430, PF_EDP_HBR, 3240, 4320, PF_EDP_HBR2};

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
    if (config->edp_lanes != 1 && config->edp_lanes != 2 && config->edp_lanes != 4) {
        return PF_ERROR_EDP_LANES;
    }
    if (!is_link_rate(config->edp_rate_mbps)) {
        return PF_ERROR_EDP_RATE;
    }
    if (config->edp_bpc != 6 && config->edp_bpc != 8) {
        return PF_ERROR_DEPTH;
    }
    if (config->edp_tu < 32 || config->edp_tu > 64) {
        return PF_ERROR_EDP_TU;
    }
    const bool known = config->edp_stage <= PF_EDP_STAGE_FRAMED &&
                       (config->edp_flags & ~ALL_FLAGS) == 0 && config->edp_nvid <= MAX_VID;
    return known ? PF_OK : PF_ERROR_ARGUMENT;
}

static uint32_t common_divisor(uint32_t a, uint32_t b) {
    while (b != 0) {
        const uint32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static uint32_t saturate(uint64_t value) {
    return value > UINT32_MAX ? UINT32_MAX : (uint32_t)value;
}

static void plan_clock_ratio(const pf_config *config, pf_edp_budget *budget) {
    const uint32_t pixel_clock = config->timing.pixel_clock_khz;
    const uint32_t symbol_clock = budget->symbol_clock_khz;
    budget->nvid = config->edp_nvid;
    if (budget->nvid == 0) {
        budget->nvid = (config->edp_flags & PF_EDP_SYNCHRONOUS) != 0
                           ? symbol_clock / common_divisor(symbol_clock, pixel_clock)
                           : ASYNCHRONOUS_NVID;
    }
    budget->mvid =
        (uint32_t)(((uint64_t)pixel_clock * budget->nvid + symbol_clock / 2) / symbol_clock);
}

static void plan_transfer_units(const pf_config *config, struct pf_edp_plan *plan) {
    pf_edp_budget *budget = &plan->budget;
    const uint32_t load_divisor = common_divisor(budget->needed_kbps, budget->available_kbps);
    const uint32_t capacity = budget->available_kbps / load_divisor;
    const uint32_t size_divisor = common_divisor(config->edp_tu, capacity);
    const uint32_t numerator =
        saturate((uint64_t)(budget->needed_kbps / load_divisor) * (config->edp_tu / size_divisor));
    const uint32_t denominator = capacity / size_divisor;
    budget->valid_numerator = numerator;
    budget->valid_denominator = denominator;
    plan->units = (struct pf_transfer_units){config->edp_tu, numerator / denominator,
                                             numerator % denominator, denominator, 0};

    /* n units hold floor(n x mean) symbols; the last unit is the first that reaches the end. */
    const uint64_t stuffed = ((uint64_t)budget->pixel_symbols * denominator - 1) / numerator;
    const uint64_t in_stuffed = stuffed * numerator / denominator;
    plan->unit_symbols = saturate(stuffed * config->edp_tu + budget->pixel_symbols - in_stuffed);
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
    return budget->mvid > MAX_VID ? PF_ERROR_ARGUMENT : PF_OK;
}

pf_status pf_edp_make_plan(const pf_config *config, struct pf_edp_plan *plan) {
    *plan = (struct pf_edp_plan){.budget.size = sizeof plan->budget};
    const pf_status status = check_link(config);
    if (status != PF_OK) {
        return status;
    }
    const pf_timing *timing = &config->timing;
    const uint32_t lanes = config->edp_lanes;
    const uint32_t bits_a_pixel = 3 * config->edp_bpc;
    pf_edp_budget *budget = &plan->budget;
    budget->symbol_clock_khz = 100 * config->edp_rate_mbps;
    budget->needed_kbps = timing->pixel_clock_khz * bits_a_pixel;
    budget->available_kbps = 8 * lanes * budget->symbol_clock_khz;
    plan_clock_ratio(config, budget);

    const uint64_t line = (uint64_t)pf_timing_htotal(timing) * budget->symbol_clock_khz;
    budget->line_symbols = saturate(line / timing->pixel_clock_khz);
    plan->line_fraction = (uint32_t)(line % timing->pixel_clock_khz);
    plan->lane_pixels = (timing->hactive + lanes - 1) / lanes;
    budget->pixel_symbols = (plan->lane_pixels * bits_a_pixel + 7) / 8;
    plan_transfer_units(config, plan);

    const uint32_t copies = 4 / lanes;
    plan->bs_symbols = (config->edp_flags & PF_EDP_DEFAULT_FRAMING) != 0 ? 1 : 4;
    plan->header_symbols = plan->bs_symbols + 3 * copies;
    budget->blanking_symbols =
        budget->line_symbols > plan->unit_symbols ? budget->line_symbols - plan->unit_symbols : 0;
    budget->blanking_needed = plan->header_symbols + 1;
    budget->msa_line_needed = plan->header_symbols + 2 + copies * PF_EDP_MSA_GROUP_SIZE + 1;
    return check_fit(budget);
}

static pf_status check_edp_config(const pf_config *config) {
    if (config == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (config->size != sizeof *config) {
        return PF_ERROR_STRUCT_SIZE;
    }
    return config->link == PF_LINK_EDP ? pf_timing_check(&config->timing) : PF_ERROR_LINK;
}

pf_status pf_edp_get_budget(const pf_config *config, pf_edp_budget *budget) {
    pf_status status = budget == NULL                   ? PF_ERROR_ARGUMENT
                       : budget->size != sizeof *budget ? PF_ERROR_STRUCT_SIZE
                                                        : check_edp_config(config);
    if (status == PF_OK) {
        struct pf_edp_plan plan;
        status = pf_edp_make_plan(config, &plan);
        *budget = plan.budget;
    }
    return status;
}

pf_status pf_edp_choose_link(pf_config *config) {
    static const struct {
        uint16_t lanes, rate;
    } by_capacity[] = {{1, PF_EDP_RBR},  {1, PF_EDP_HBR}, {2, PF_EDP_RBR},
                       {1, PF_EDP_HBR2}, {2, PF_EDP_HBR}, {4, PF_EDP_RBR},
                       {2, PF_EDP_HBR2}, {4, PF_EDP_HBR}, {4, PF_EDP_HBR2}};
    pf_status status = check_edp_config(config);
    if (status != PF_OK) {
        return status;
    }
    for (size_t i = 0; i < PF_COUNT(by_capacity); i++) {
        pf_config trial = *config;
        trial.edp_lanes = config->edp_lanes != 0 ? config->edp_lanes : by_capacity[i].lanes;
        trial.edp_rate_mbps =
            config->edp_rate_mbps != 0 ? config->edp_rate_mbps : by_capacity[i].rate;
        struct pf_edp_plan plan;
        status = pf_edp_make_plan(&trial, &plan);
        if (status == PF_OK) {
            *config = trial;
            break;
        }
    }
    return status;
}

#endif
