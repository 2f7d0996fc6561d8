/* Frames, lines and strips: these validate, then loop over a stage's lines. */
#include "state.h"

static int32_t row_of_line(const pf_timing *timing, uint32_t line) {
    const uint32_t row = line - timing->vsync - timing->vback;
    return row < timing->vactive ? (int32_t)row : -1;
}

pf_isa pf_packer_isa(const pf_packer *packer) {
    return packer->kernels->isa;
}

uint32_t pf_packer_frame(const pf_packer *packer) {
    return packer->frame;
}

uint32_t pf_packer_line(const pf_packer *packer) {
    return packer->line;
}

int32_t pf_packer_row(const pf_packer *packer) {
    return row_of_line(&packer->config.timing, packer->line);
}

pf_status pf_packer_take_buffers(const pf_packer *packer, void *const outs[], size_t capacity,
                                 uint64_t needed, uint8_t *cursors[PF_MAX_BUFFERS]) {
    for (size_t i = 0; i < packer->sizes.buffers; i++) {
        if (outs == NULL || outs[i] == NULL) {
            return PF_ERROR_ARGUMENT;
        }
        cursors[i] = outs[i];
    }
    return needed <= capacity ? PF_OK : PF_ERROR_CAPACITY;
}

void pf_packer_advance(const pf_packer *packer, uint8_t *cursors[PF_MAX_BUFFERS], size_t bytes) {
    for (size_t i = 0; i < packer->sizes.buffers; i++) {
        cursors[i] += bytes;
    }
}

/* Fills `row` from a picture, or returns NULL on a blank line. */
static const struct pf_row *source_row(const pf_packer *packer, uint32_t frame, uint32_t line,
                                       const uint8_t *pixels, ptrdiff_t stride,
                                       struct pf_row *row) {
    const int32_t y = row_of_line(&packer->config.timing, line);
    if (y < 0) {
        return NULL;
    }
    pf_row_from_template(&packer->source, pixels + y * stride, (uint32_t)y, frame, row);
    return row;
}

static uint64_t upcoming_bytes(const pf_packer *packer, uint32_t lines) {
#ifndef PF_NO_EDP
    if (packer->config.link == PF_LINK_EDP) {
        return pf_edp_upcoming_symbols(&packer->edp, lines) * pf_packer_symbol_bytes(packer);
    }
#endif
    return (uint64_t)lines * packer->sizes.line_bytes;
}

static size_t write_line(pf_packer *packer, const struct pf_row *row, uint8_t *const outs[]) {
#ifndef PF_NO_EDP
    if (packer->config.link == PF_LINK_EDP) {
        return pf_edp_write_line(&packer->edp, packer->line, row, outs) *
               pf_packer_symbol_bytes(packer);
    }
#endif
#ifndef PF_NO_LVDS
    pf_lvds_write_line(&packer->lvds, packer->kernels, &packer->config.timing, packer->line, row,
                       outs);
#endif
    (void)row;
    (void)outs;
    return packer->sizes.line_bytes;
}

static pf_status pack_lines(pf_packer *packer, uint32_t lines, const void *pixels, ptrdiff_t stride,
                            void *const outs[], size_t capacity, size_t *written) {
    if (packer->ended || (packer->config.link == PF_LINK_EDP && packer->edp.pattern_phase != 0)) {
        return pf_packer_result(PF_ERROR_ORDER, 0, written);
    }
    uint8_t *cursors[PF_MAX_BUFFERS];
    const uint64_t bytes = upcoming_bytes(packer, lines);
    const pf_status status = pf_packer_take_buffers(packer, outs, capacity, bytes, cursors);
    for (; status == PF_OK && lines > 0; lines--) {
        struct pf_row storage;
        const struct pf_row *row =
            source_row(packer, packer->frame, packer->line, pixels, stride, &storage);
        pf_packer_advance(packer, cursors, write_line(packer, row, cursors));
        packer->after_frame = ++packer->line == pf_timing_vtotal(&packer->config.timing);
        if (packer->after_frame) {
            packer->line = 0;
            packer->frame++;
        }
    }
    return pf_packer_result(status, bytes, written);
}

static pf_status check_picture(const pf_packer *packer, const void *pixels, ptrdiff_t stride) {
    if (packer == NULL || pixels == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const bool fits = pf_rows_fit_stride(&packer->source, packer->config.timing.vactive, stride);
    return fits ? PF_OK : PF_ERROR_STRIDE;
}

pf_status pf_pack_frame_split(pf_packer *packer, const void *pixels, ptrdiff_t stride,
                              void *const outs[], size_t capacity, size_t *written) {
    const pf_status status = check_picture(packer, pixels, stride);
    if (status != PF_OK || packer->line != 0) {
        return pf_packer_result(status != PF_OK ? status : PF_ERROR_ORDER, 0, written);
    }
    const uint32_t lines = pf_timing_vtotal(&packer->config.timing);
    return pack_lines(packer, lines, pixels, stride, outs, capacity, written);
}

pf_status pf_pack_line_split(pf_packer *packer, const void *row, void *const outs[],
                             size_t capacity, size_t *written) {
    if (packer == NULL || (row == NULL && pf_packer_row(packer) >= 0)) {
        return pf_packer_result(PF_ERROR_ARGUMENT, 0, written);
    }
    return pack_lines(packer, 1, row, 0, outs, capacity, written);
}

static bool has_several_buffers(const pf_packer *packer) {
    return packer != NULL && packer->sizes.buffers != 1;
}

pf_status pf_pack_frame(pf_packer *packer, const void *pixels, ptrdiff_t stride, void *out,
                        size_t capacity, size_t *written) {
    return has_several_buffers(packer)
               ? pf_packer_result(PF_ERROR_LAYOUT, 0, written)
               : pf_pack_frame_split(packer, pixels, stride, &out, capacity, written);
}

pf_status pf_pack_line(pf_packer *packer, const void *row, void *out, size_t capacity,
                       size_t *written) {
    return has_several_buffers(packer) ? pf_packer_result(PF_ERROR_LAYOUT, 0, written)
                                       : pf_pack_line_split(packer, row, &out, capacity, written);
}

#ifndef PF_NO_LVDS

pf_status pf_pack_lvds_strip(const pf_packer *packer, uint32_t frame, uint32_t first_line,
                             uint32_t line_count, const void *pixels, ptrdiff_t stride,
                             void *const outs[], size_t capacity, size_t *written) {
    pf_status status = check_picture(packer, pixels, stride);
    if (status != PF_OK || packer->config.link == PF_LINK_EDP) {
        return pf_packer_result(status != PF_OK ? status : PF_ERROR_LINK, 0, written);
    }
    const pf_timing *timing = &packer->config.timing;
    if ((uint64_t)first_line + line_count > pf_timing_vtotal(timing)) {
        return pf_packer_result(PF_ERROR_ARGUMENT, 0, written);
    }
    uint8_t *cursors[PF_MAX_BUFFERS];
    const uint64_t bytes = upcoming_bytes(packer, line_count);
    status = pf_packer_take_buffers(packer, outs, capacity, bytes, cursors);
    for (uint32_t line = first_line; status == PF_OK && line < first_line + line_count; line++) {
        struct pf_row storage;
        const struct pf_row *row = source_row(packer, frame, line, pixels, stride, &storage);
        pf_lvds_write_line(&packer->lvds, packer->kernels, timing, line, row, cursors);
        pf_packer_advance(packer, cursors, packer->sizes.line_bytes);
    }
    return pf_packer_result(status, bytes, written);
}

#endif
