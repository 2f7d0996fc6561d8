/* The packer on LVDS: its operations, and strips, which only independent lines allow. */
#include "state.h"

#ifndef PF_NO_LVDS

static pf_status pf_lvds_op_measure(const pf_config *config, const pf_link_shape *shape,
                                    struct pf_link_needs *needs) {
    needs->line_clocks = pf_timing_htotal(&config->timing) / shape->links;
    needs->frame_clocks = (uint64_t)needs->line_clocks * pf_timing_vtotal(&config->timing);
    needs->scratch_bytes = 0;
    return pf_lvds_check_config(config, shape);
}

static void pf_lvds_op_start(pf_packer *packer, const pf_link_shape *shape) {
    pf_lvds_stage_init(&packer->lvds, &packer->config, shape, packer->buffers);
}

static uint32_t line_clocks(const pf_packer *packer) {
    return pf_timing_htotal(&packer->config.timing) / packer->lvds.format.links;
}

static uint64_t pf_lvds_op_upcoming(const pf_packer *packer, uint32_t lines) {
    return (uint64_t)lines * line_clocks(packer);
}

static size_t pf_lvds_op_line(pf_packer *packer, const struct pf_row *row, uint8_t *const outs[]) {
#ifndef PF_NO_WORDS
    /* The word stage's scratch still holds the row above. */
    if (packer->words != NULL && pf_packer_row(packer) > 0) {
        pf_lvds_rewrite_pixels(&packer->lvds, &packer->kernels, &packer->config.timing, row, outs);
        return line_clocks(packer);
    }
#endif

    pf_lvds_write_line(&packer->lvds, &packer->kernels, &packer->config.timing, packer->line, row,
                       outs);
    return line_clocks(packer);
}

const struct pf_link_operations pf_lvds_operations = {
    .measure = pf_lvds_op_measure,
    .start = pf_lvds_op_start,
    .upcoming = pf_lvds_op_upcoming,
    .line = pf_lvds_op_line,
};

pf_status pf_pack_lvds_strip(const pf_packer *packer, uint32_t frame, uint32_t first_line,
                             uint32_t line_count, const void *pixels, ptrdiff_t stride,
                             void *const outs[], size_t capacity, size_t *written) {
    pf_status status = pf_packer_check_picture(packer, pixels, stride);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }
    if (packer->operations != &pf_lvds_operations) {
        return pf_packer_refuse(PF_ERROR_LINK, written);
    }
#ifndef PF_NO_WORDS
    if (packer->words != NULL) {
        return pf_packer_refuse(PF_ERROR_WORD_BITS, written);
    }
#endif
    const pf_timing *timing = &packer->config.timing;
    if ((uint64_t)first_line + line_count > pf_timing_vtotal(timing)) {
        return pf_packer_refuse(PF_ERROR_ARGUMENT, written);
    }

    const uint64_t clocks = pf_lvds_op_upcoming(packer, line_count);
    struct pf_cursors cursors;
    status = pf_packer_take_buffers(packer, outs, capacity, clocks, &cursors);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }

    for (uint32_t line = first_line; line < first_line + line_count; line++) {
        struct pf_row storage;
        const struct pf_row *row =
            pf_packer_row_of_line(packer, frame, line, pixels, stride, &storage);
        pf_lvds_write_line(&packer->lvds, &packer->kernels, timing, line, row, cursors.at);
        pf_packer_advance(packer, &cursors, line_clocks(packer));
    }
    return pf_packer_wrote(&cursors, written);
}

#endif
