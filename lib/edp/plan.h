/* The arithmetic of a timing on an eDP link. */
#ifndef PF_EDP_PLAN_H
#define PF_EDP_PLAN_H

#include "../kernels/kernels.h"
#include "constants.h"

#include <packframe/edp.h>

struct pf_edp_plan {
    pf_edp_budget budget;
    struct pf_transfer_units units;
    uint32_t line_fraction; /* of a symbol, over the pixel clock in kHz */
    uint32_t lane_pixels;   /* padding included */
    uint32_t bs_symbols;    /* 1, or 4 with enhanced framing */
    uint32_t header_symbols;
    uint32_t unit_symbols; /* from after BE to the last pixel */
};

/* Checks the eDP part of a config whose timing is valid. */
pf_status pf_edp_make_plan(const pf_config *config, struct pf_edp_plan *plan);

#endif
