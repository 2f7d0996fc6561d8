/* What an eDP line holds, before scrambler and skew:
 *
 *     BS  (VB-ID Mvid Maud) x copies  [MSA]  dummies...  [BE  TU TU ... last pixels]
 *
 * A line opens with the BS that ends the line before. */
#ifndef PF_EDP_FRAMER_H
#define PF_EDP_FRAMER_H

#include "../core/numbers.h"
#include "plan.h"

struct pf_edp_framer {
    const pf_config *config;
    const struct pf_kernels *kernels;
    struct pf_edp_plan plan;
    uint8_t *payload[PF_EDP_MAX_LANES]; /* scratch: pf_edp_payload_size each */
};

/* At 18 bpp the squeeze kernel turns each group of this many codes into three bytes. */
#define PF_EDP_SQUEEZE_GROUP 4U

/* A lane's pixels at a byte per colour, or as they are sent if that is more, in whole groups. */
static inline size_t pf_edp_payload_size(const struct pf_edp_plan *plan) {
    const size_t as_bytes = (size_t)3 * plan->lane_pixels;
    const size_t as_sent = plan->budget.pixel_symbols;
    return pf_round_up(as_sent > as_bytes ? as_sent : as_bytes, PF_EDP_SQUEEZE_GROUP);
}

/* Sets one symbol on every lane. */
void pf_edp_put(const struct pf_symbols *out, size_t at, uint32_t symbol);

void pf_edp_put_dummies(const struct pf_symbols *out, size_t count);

/* Symbol `index` of the BS sequence and the VB-ID copies; SR stands for BS if `reset`. */
uint32_t pf_edp_header_symbol(const struct pf_edp_plan *plan, size_t index, bool reset,
                              uint32_t vb_id);

/* Writes raster line `line`, `length` symbols long. `row` is NULL on a blank line. */
void pf_edp_frame_line(const struct pf_edp_framer *framer, uint32_t line, bool reset,
                       const struct pf_row *row, const struct pf_symbols *out, size_t length);

#endif
