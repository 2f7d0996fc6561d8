#include "lvds_stage.h"

#include "../kernels/scalar/scalar.h"
#include "mappings.h"

#ifndef PF_NO_LVDS

#define ALL_SLOTS 0x7FU
#define CLOCK_SLOTS 0x63U
#define ALL_FLAGS                                                                                  \
    (PF_LVDS_SWAP_LINKS | PF_LVDS_MIRROR | PF_LVDS_SWAP_RED_BLUE | PF_LVDS_INVERT_DE |             \
     PF_LVDS_DE_ONLY)

static uint32_t link_count(const pf_config *config) {
    return config->link == PF_LINK_LVDS_DUAL ? 2 : 1;
}

pf_status pf_lvds_measure(const pf_config *config, pf_sizes *sizes) {
    const struct pf_lvds_mapping_spec *mapping = pf_lvds_mapping_spec(config->lvds_mapping);
    if (mapping == NULL || (config->lvds_flags & ~ALL_FLAGS) != 0) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_timing *timing = &config->timing;
    const uint32_t links = link_count(config);
    const uint32_t pairs = ((1U << mapping->lanes) - 1) | PF_LVDS_LANE_BIT(0, PF_LVDS_CLOCK_LANE);
    if ((config->lvds_inverted & ~(pairs | pairs << 8 * (links - 1))) != 0 ||
        (links == 1 && (config->lvds_flags & PF_LVDS_SWAP_LINKS) != 0)) {
        return PF_ERROR_LINK;
    }
    if (timing->hactive % links != 0) {
        return PF_ERROR_LVDS_ODD_WIDTH;
    }
    if ((timing->hfront | timing->hsync | timing->hback) % links != 0) {
        return PF_ERROR_LVDS_ODD_TIMING;
    }
    sizes->lanes = links * mapping->lanes;
    sizes->buffers = config->layout == PF_LAYOUT_PER_LANE   ? sizes->lanes
                     : config->layout == PF_LAYOUT_PER_LINK ? links
                                                            : 1;
    sizes->word_bytes = 1;
    sizes->line_bytes = pf_timing_htotal(timing) * mapping->lanes / sizes->buffers;
    sizes->frame_bytes = (uint64_t)sizes->line_bytes * pf_timing_vtotal(timing);
    return PF_OK;
}

static uint32_t signal_levels(const pf_config *config, bool active, bool in_vsync, bool in_hsync) {
    const bool vs = in_vsync == ((config->timing.flags & PF_VSYNC_POSITIVE) != 0);
    const bool hs = in_hsync == ((config->timing.flags & PF_HSYNC_POSITIVE) != 0);
    const bool de = active != ((config->lvds_flags & PF_LVDS_INVERT_DE) != 0);
    const uint32_t syncs = (vs ? PF_LVDS_VS : 0) | (hs ? PF_LVDS_HS : 0);
    return (de ? PF_LVDS_DE : 0) | ((config->lvds_flags & PF_LVDS_DE_ONLY) != 0 ? 0 : syncs);
}

static uint8_t inversion(const pf_config *config, uint32_t link, uint32_t lane) {
    return (config->lvds_inverted & PF_LVDS_LANE_BIT(link, lane)) != 0 ? ALL_SLOTS : 0;
}

/* The words of a black pixel on one link. */
static void black_words(const pf_config *config, uint32_t link, uint32_t signals, uint8_t *words) {
    uint32_t all = signals << PF_LVDS_SIGNALS_SHIFT;
    all = (config->lvds_flags & PF_LVDS_MIRROR) != 0 ? pf_lvds_mirror(all) : all;
    for (uint32_t lane = 0; lane < PF_LVDS_MAX_LANES; lane++) {
        words[lane] = (uint8_t)(all >> 8 * lane ^ inversion(config, link, lane));
    }
}

void pf_lvds_stage_init(struct pf_lvds_stage *stage, const pf_config *config,
                        const pf_sizes *sizes) {
    const struct pf_lvds_mapping_spec *mapping = pf_lvds_mapping_spec(config->lvds_mapping);
    *stage = (struct pf_lvds_stage){
        .format = {.lanes = mapping->lanes,
                   .links = (uint8_t)link_count(config),
                   .layout =
                       (uint8_t)(sizes->buffers == 1 ? PF_LAYOUT_INTERLEAVED : config->layout),
                   .rotation = mapping->rotation,
                   .swap_red_blue = (config->lvds_flags & PF_LVDS_SWAP_RED_BLUE) != 0,
                   .swap_links = (config->lvds_flags & PF_LVDS_SWAP_LINKS) != 0,
                   .mirror = (config->lvds_flags & PF_LVDS_MIRROR) != 0},
        .buffers = (uint8_t)sizes->buffers,
        .clock_bytes = (uint8_t)(sizes->lanes / sizes->buffers),
    };
    for (uint32_t link = 0; link < stage->format.links; link++) {
        black_words(config, link, signal_levels(config, true, false, false),
                    stage->format.flip[link]);
        for (uint32_t state = 0; state < 4; state++) {
            black_words(config, link, signal_levels(config, false, state / 2, state % 2),
                        &stage->blank[state / 2][state % 2][(size_t)link * mapping->lanes]);
        }
    }
}

void pf_lvds_write_line(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                        const pf_timing *timing, uint32_t line, const struct pf_row *row,
                        uint8_t *const outs[]) {
    const size_t period = stage->clock_bytes;
    const unsigned halving = stage->format.links / 2U;
    const size_t sync_end = period * (timing->hsync >> halving);
    const size_t active_start = sync_end + period * (timing->hback >> halving);
    const size_t active_end = active_start + period * (timing->hactive >> halving);
    const size_t line_end = active_end + period * (timing->hfront >> halving);
    const uint8_t(*blank)[16] = stage->blank[line < timing->vsync];
    uint8_t *active[PF_MAX_BUFFERS];
    for (size_t i = 0; i < stage->buffers; i++) {
        const size_t blank_end = row != NULL ? active_start : active_end;
        kernels->fill(outs[i], sync_end, blank[1] + i * period, period);
        kernels->fill(outs[i] + sync_end, blank_end - sync_end, blank[0] + i * period, period);
        active[i] = outs[i] + active_start;
    }
    if (row != NULL) {
        kernels->lvds(row, &stage->format, active);
    }
    for (size_t i = 0; i < stage->buffers; i++) {
        kernels->fill(outs[i] + active_end, line_end - active_end, blank[0] + i * period, period);
    }
}

uint8_t pf_lvds_clock_word(const pf_config *config, uint32_t link) {
    return (uint8_t)(CLOCK_SLOTS ^ inversion(config, link % 2, PF_LVDS_CLOCK_LANE));
}

pf_status pf_lvds_even_timing(pf_timing *timing) {
    pf_status status = pf_timing_check(timing);
    if (status != PF_OK || timing->hactive % 2 != 0) {
        return status != PF_OK ? status : PF_ERROR_LVDS_ODD_WIDTH;
    }
    /* The sync only grows, so it cannot vanish; the front porch settles the difference. */
    pf_timing even = *timing;
    const uint32_t blanking = timing->hfront + timing->hsync + timing->hback;
    even.hsync += timing->hsync % 2;
    even.hback = timing->hsync % 2 != 0 ? timing->hback & ~1U : (timing->hback + 1) & ~1U;
    even.hfront = blanking + blanking % 2 - even.hsync - even.hback;
    status = pf_timing_check(&even);
    if (status == PF_OK) {
        *timing = even;
    }
    return status;
}

#endif
