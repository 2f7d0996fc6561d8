#include "framer.h"

#include "../core/memory.h"

#ifndef PF_NO_EDP

#define BYTES_2(value) (uint8_t)((value) >> 8), (uint8_t)(value)
#define BYTES_3(value) (uint8_t)((value) >> 16), BYTES_2(value)

void pf_edp_put(const struct pf_symbols *out, size_t at, uint32_t symbol) {
    for (size_t lane = 0; lane < out->lanes; lane++) {
        out->bytes[lane][at] = (uint8_t)symbol;
    }
    out->control[0][at] = (symbol & PF_EDP_K) != 0 ? 0xFF : 0;
}

void pf_edp_put_dummies(const struct pf_symbols *out, size_t count) {
    for (size_t lane = 0; lane < out->lanes; lane++) {
        memset(out->bytes[lane], 0, count);
    }
    memset(out->control[0], 0, count);
}

uint32_t pf_edp_header_symbol(const struct pf_edp_plan *plan, size_t index, bool reset,
                              uint32_t vb_id) {
    if (index < plan->bs_symbols) {
        return index == 1 || index == 2 ? PF_EDP_BF : reset ? PF_EDP_SR : PF_EDP_BS;
    }
    const uint32_t mvid = (vb_id & PF_VB_ID_NO_VIDEO) != 0 ? 0 : plan->budget.mvid & 0xFF;
    const size_t field = (index - plan->bs_symbols) % 3;
    return field == 0 ? vb_id : field == 1 ? mvid : 0;
}

static void put_msa(const struct pf_edp_framer *framer, const struct pf_symbols *out, size_t at) {
    const pf_config *config = framer->config;
    const pf_timing *timing = &config->timing;
    const uint32_t mvid = framer->plan.budget.mvid;
    const uint32_t hsync = timing->hsync | ((timing->flags & PF_HSYNC_POSITIVE) != 0 ? 0 : 0x8000U);
    const uint32_t vsync = timing->vsync | ((timing->flags & PF_VSYNC_POSITIVE) != 0 ? 0 : 0x8000U);
    const uint8_t misc0 = (uint8_t)((config->edp_bpc == 8 ? 0x20 : 0) |
                                    ((config->edp_flags & PF_EDP_SYNCHRONOUS) != 0 ? 1 : 0));
    const uint8_t groups[4][PF_EDP_MSA_GROUP] = {
        {BYTES_3(mvid), BYTES_2(pf_timing_htotal(timing)), BYTES_2(pf_timing_vtotal(timing)),
         BYTES_2(hsync)},
        {BYTES_3(mvid), BYTES_2(timing->hsync + timing->hback),
         BYTES_2(timing->vsync + timing->vback), BYTES_2(vsync)},
        {BYTES_3(mvid), BYTES_2(timing->hactive), BYTES_2(timing->vactive), 0, 0},
        {BYTES_3(mvid), BYTES_3(framer->plan.budget.nvid), misc0, 0, 0},
    };
    pf_edp_put(out, at++, PF_EDP_SS);
    pf_edp_put(out, at++, PF_EDP_SS);
    for (size_t group = 0; group < 4; at += PF_EDP_MSA_GROUP) {
        for (size_t lane = 0; lane < out->lanes && group < 4; lane++) {
            memcpy(out->bytes[lane] + at, groups[group++], PF_EDP_MSA_GROUP);
        }
    }
    pf_edp_put(out, at, PF_EDP_SE);
}

static void put_pixels(const struct pf_edp_framer *framer, const struct pf_row *row,
                       const struct pf_symbols *out) {
    const struct pf_edp_plan *plan = &framer->plan;
    const bool squeezed = framer->config->edp_bpc == 6;
    const size_t size = pf_edp_payload_size(plan);
    /* A missing pixel and the spare bits are 0. They lie in the last pixel or after it. */
    const size_t last_pixel = (size_t)3 * (plan->lane_pixels - 1);
    for (size_t lane = 0; lane < out->lanes; lane++) {
        memset(framer->payload[lane] + last_pixel, 0, size - last_pixel);
    }
    framer->kernels->deal(row, squeezed, out->lanes, framer->payload);
    for (size_t lane = 0; squeezed && lane < out->lanes; lane++) {
        framer->kernels->squeeze(framer->payload[lane], size / 4);
    }
    framer->kernels->stuff(plan->units, framer->payload, plan->budget.pixel_symbols, out);
}

void pf_edp_frame_line(const struct pf_edp_framer *framer, uint32_t line, bool reset,
                       const struct pf_row *row, const struct pf_symbols *out, size_t length) {
    const struct pf_edp_plan *plan = &framer->plan;
    const pf_timing *timing = &framer->config->timing;
    const size_t blanking = row != NULL ? length - plan->unit_symbols : length;
    pf_edp_put_dummies(out, blanking);

    /* The flag is clear only on a BS between two active lines. */
    const bool in_picture = row != NULL && line != timing->vsync + timing->vback;
    const uint32_t vb_id = in_picture ? 0 : PF_VB_ID_VERTICAL_BLANKING;
    for (size_t i = 0; i < plan->header_symbols; i++) {
        pf_edp_put(out, i, pf_edp_header_symbol(plan, i, reset, vb_id));
    }
    if (line == 0) {
        put_msa(framer, out, plan->header_symbols);
    }
    if (row != NULL) {
        pf_edp_put(out, blanking - 1, PF_EDP_BE);
        const struct pf_symbols units = pf_symbols_from(out, blanking);
        put_pixels(framer, row, &units);
    }
}

#endif
