/* The arithmetic of a timing on an eDP link. Symbol counts are for one lane. */
#ifndef PF_EDP_PLAN_H
#define PF_EDP_PLAN_H

#include "../kernels/kernels.h"
#include "constants.h"

struct pf_edp_plan {
    pf_edp_budget budget;
    struct pf_transfer_units units;

    /* A line lasts budget.line_symbols and this fraction of a symbol. */
    uint32_t line_fraction, line_denominator;

    uint32_t lane_pixels;    /* padding included */
    uint32_t bs_symbols;     /* 1, or 4 with enhanced framing */
    uint32_t header_symbols; /* those and the VB-ID copies */
    uint32_t unit_symbols;   /* from after BE to the last pixel */
};

/* Checks the eDP part of a config whose timing is valid. The plan is whole also when the timing
 * does not fit the link. */
pf_status pf_edp_make_plan(const pf_config *config, struct pf_edp_plan *plan);

static inline uint32_t pf_edp_longest_line(const struct pf_edp_plan *plan) {
    return plan->budget.line_symbols + (plan->line_fraction != 0);
}

/* The length of so many lines, when earlier ones have left a fraction of `carried` over. */
static inline uint64_t pf_edp_symbols_in_lines(const struct pf_edp_plan *plan, uint64_t lines,
                                               uint32_t carried) {
    const uint64_t fractions = carried + lines * plan->line_fraction;
    return lines * plan->budget.line_symbols + fractions / plan->line_denominator;
}

#endif
