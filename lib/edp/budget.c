/* The plan as callers see it: how a timing sits on a link, and the least link that carries it. */
#include "plan.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../link/link.h"

#ifndef PF_NO_EDP

static pf_status import_edp_config(pf_config *whole, const pf_config *given) {
    const pf_status status = pf_struct_import(whole, given, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    if (!pf_link_exists(whole->link) || pf_link_family(whole) != PF_FAMILY_EDP) {
        return PF_ERROR_LINK;
    }
    return pf_timing_check(&whole->timing);
}

/* The link is a valid one, and the budget shows why the timing does not fit it. */
static bool is_misfit(pf_status status) {
    return status == PF_ERROR_EDP_BANDWIDTH || status == PF_ERROR_EDP_BLANKING ||
           status == PF_ERROR_EDP_MSA || status == PF_ERROR_EDP_SLOW_CLOCK;
}

pf_status pf_edp_get_budget(const pf_config *config, pf_edp_budget *budget) {
    pf_status status = pf_struct_check(budget, PF_EDP_BUDGET_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_config whole;
    status = import_edp_config(&whole, config);
    if (status != PF_OK) {
        return status;
    }

    struct pf_edp_plan plan;
    status = pf_edp_make_plan(&whole, &plan);
    if (status == PF_OK || is_misfit(status)) {
        pf_struct_export(budget, &plan.budget);
    }
    return status;
}

pf_status pf_edp_choose_link(pf_config *config) {
    static const struct {
        uint16_t lanes, rate;
    } by_capacity[] = {{1, PF_EDP_RBR},  {1, PF_EDP_HBR}, {2, PF_EDP_RBR},
                       {1, PF_EDP_HBR2}, {2, PF_EDP_HBR}, {4, PF_EDP_RBR},
                       {2, PF_EDP_HBR2}, {4, PF_EDP_HBR}, {4, PF_EDP_HBR2}};

    pf_config trial;
    pf_status status = import_edp_config(&trial, config);
    if (status != PF_OK) {
        return status;
    }

    for (size_t i = 0; i < PF_COUNT(by_capacity); i++) {
        if (config->edp_lanes == 0) {
            trial.edp_lanes = by_capacity[i].lanes;
        }
        if (config->edp_rate_mbps == 0) {
            trial.edp_rate_mbps = by_capacity[i].rate;
        }

        struct pf_edp_plan plan;
        status = pf_edp_make_plan(&trial, &plan);
        if (status == PF_OK) {
            pf_struct_export(config, &trial);
            return PF_OK;
        }
    }
    return status;
}

#endif
