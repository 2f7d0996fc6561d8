#include "framer.h"

#include "../core/memory.h"
#include "../dither/spans.h"

#ifndef PF_NO_EDP

/* An MSA figure, high byte first. */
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
    if (index == 0 || index == plan->bs_symbols - 1) {
        return reset ? PF_EDP_SR : PF_EDP_BS;
    }
    if (index < plan->bs_symbols) {
        return PF_EDP_BF;
    }

    const size_t field = (index - plan->bs_symbols) % PF_EDP_COPY_SYMBOLS;
    if (field == PF_EDP_FIELD_VB_ID) {
        return vb_id;
    }
    if (field == PF_EDP_FIELD_MVID && (vb_id & PF_VB_ID_NO_VIDEO) == 0) {
        return plan->budget.mvid & 0xFF;
    }
    return 0; /* no audio, so no Maud; and no Mvid without video */
}

static uint32_t sync_field(uint32_t width, bool positive) {
    return positive ? width : width | PF_MSA_SYNC_NEGATIVE;
}

static uint8_t misc0_of(const pf_config *config) {
    uint32_t misc0 = (config->edp_bpc - 6) / 2 << PF_MISC0_DEPTH_SHIFT;
    if ((config->edp_flags & PF_EDP_SYNCHRONOUS) != 0) {
        misc0 |= PF_MISC0_SYNCHRONOUS;
    }
    return (uint8_t)misc0;
}

static void put_msa(const struct pf_edp_framer *framer, const struct pf_symbols *out, size_t at) {
    const pf_timing *timing = &framer->config->timing;
    const uint32_t mvid = framer->plan.budget.mvid;
    const uint32_t nvid = framer->plan.budget.nvid;
    const uint32_t htotal = pf_timing_htotal(timing);
    const uint32_t vtotal = pf_timing_vtotal(timing);
    const uint32_t hstart = timing->hsync + timing->hback;
    const uint32_t vstart = timing->vsync + timing->vback;
    const uint32_t hsync = sync_field(timing->hsync, (timing->flags & PF_HSYNC_POSITIVE) != 0);
    const uint32_t vsync = sync_field(timing->vsync, (timing->flags & PF_VSYNC_POSITIVE) != 0);

    const uint8_t groups[PF_EDP_MSA_GROUPS][PF_EDP_MSA_GROUP_SIZE] = {
        {BYTES_3(mvid), BYTES_2(htotal), BYTES_2(vtotal), BYTES_2(hsync)},
        {BYTES_3(mvid), BYTES_2(hstart), BYTES_2(vstart), BYTES_2(vsync)},
        {BYTES_3(mvid), BYTES_2(timing->hactive), BYTES_2(timing->vactive), 0, 0},
        {BYTES_3(mvid), BYTES_3(nvid), misc0_of(framer->config), 0, 0},
    };

    pf_edp_put(out, at++, PF_EDP_SS);
    pf_edp_put(out, at++, PF_EDP_SS);
    for (size_t group = 0; group < PF_EDP_MSA_GROUPS; group++) {
        const size_t lane = group % out->lanes;
        const size_t start = at + group / out->lanes * PF_EDP_MSA_GROUP_SIZE;
        memcpy(out->bytes[lane] + start, groups[group], PF_EDP_MSA_GROUP_SIZE);
    }
    pf_edp_put(out, at + pf_edp_msa_length(out->lanes), PF_EDP_SE);
}

#ifndef PF_NO_DEEP
PF_NOINLINE static void deal_deep_pixels(const struct pf_edp_framer *framer,
                                         const struct pf_row *row, size_t lanes) {
    const struct pf_kernels *kernels = framer->kernels;
    const bool in_words = row->deep.bits == PF_DEEPEST_BITS;
    const size_t pixel_bits = in_words ? 30 : 24; /* six bits are squeezed only afterwards */

    for (size_t x = 0; x < row->width; x += PF_SPAN_PIXELS) {
        struct pf_span span;
        pf_dither_span(&span, kernels, row, x);

        uint8_t *outs[PF_EDP_MAX_LANES];
        for (size_t lane = 0; lane < lanes; lane++) {
            outs[lane] = framer->payload[lane] + x / lanes * pixel_bits / 8;
        }
        if (in_words) {
            kernels->deal_30(span.codes, span.row.width, lanes, outs);
        } else {
            kernels->deal(&span.row, false, lanes, outs);
        }
    }
}
#endif

static void deal_pixels(const struct pf_edp_framer *framer, const struct pf_row *row,
                        size_t lanes) {
#ifndef PF_NO_DEEP
    if (row->deep.bits == PF_DEEPEST_BITS && row->deep.format == PF_XRGB2101010_LE) {
        framer->kernels->deal_30(row->pixels, row->width, lanes, framer->payload); /* as they are */
        return;
    }
    if (row->deep.bits != 0) {
        deal_deep_pixels(framer, row, lanes);
        return;
    }
#endif
    framer->kernels->deal(row, framer->config->edp_bpc == 6, lanes, framer->payload);
}

static void put_pixels(const struct pf_edp_framer *framer, const struct pf_row *row,
                       const struct pf_symbols *out) {
    const struct pf_edp_plan *plan = &framer->plan;
    const struct pf_kernels *kernels = framer->kernels;
    const size_t size = pf_edp_payload_size(plan);

    /* A missing pixel and the spare bits are 0. They lie in the last pixel or after it. */
    const size_t last_pixel = (size_t)3 * (plan->lane_pixels - 1);
    for (size_t lane = 0; lane < out->lanes; lane++) {
        memset(framer->payload[lane] + last_pixel, 0, size - last_pixel);
    }

    deal_pixels(framer, row, out->lanes);
    if (framer->config->edp_bpc == 6) {
        for (size_t lane = 0; lane < out->lanes; lane++) {
            kernels->squeeze(framer->payload[lane], size / PF_EDP_SQUEEZE_GROUP);
        }
    }

    kernels->stuff(plan->units, framer->payload, plan->budget.pixel_symbols, out);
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
