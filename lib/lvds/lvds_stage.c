#include "lvds_stage.h"

#include "../core/memory.h"
#include "../dither/spans.h"
#include "mappings.h"

#include <packframe/packer.h>

#ifndef PF_NO_LVDS

#define CLOCK_WORD 0x63U /* 1100011 */

static bool has_flag(const pf_config *config, uint32_t flag) {
    return (config->lvds_flags & flag) != 0;
}

pf_status pf_lvds_check_config(const pf_config *config, const pf_link_shape *shape) {
    if (shape->lanes == 0 || has_flag(config, ~PF_LVDS_KNOWN_FLAGS)) {
        return PF_ERROR_ARGUMENT;
    }
    if ((config->lvds_inverted & ~pf_lvds_pairs(shape->links, shape->lanes)) != 0) {
        return PF_ERROR_LINK;
    }
    if (shape->links == 1) {
        return has_flag(config, PF_LVDS_SWAP_LINKS) ? PF_ERROR_LINK : PF_OK;
    }

    const pf_timing *timing = &config->timing;
    if (timing->hactive % 2 != 0) {
        return PF_ERROR_LVDS_ODD_WIDTH;
    }
    if ((timing->hfront | timing->hsync | timing->hback) % 2 != 0) {
        return PF_ERROR_LVDS_ODD_TIMING;
    }
    return PF_OK;
}

/* The levels on the wire of the signals that are `asserted`. */
static uint32_t signal_levels(const pf_config *config, uint32_t asserted) {
    uint32_t active_low = 0;
    if ((config->timing.flags & PF_HSYNC_POSITIVE) == 0) {
        active_low |= PF_LVDS_HS;
    }
    if ((config->timing.flags & PF_VSYNC_POSITIVE) == 0) {
        active_low |= PF_LVDS_VS;
    }
    if (has_flag(config, PF_LVDS_INVERT_DE)) {
        active_low |= PF_LVDS_DE;
    }

    const uint32_t levels = asserted ^ active_low;
    return has_flag(config, PF_LVDS_DE_ONLY) ? levels & PF_LVDS_DE : levels;
}

static uint32_t mirrored(uint32_t word) {
    uint32_t result = 0;
    for (uint32_t slot = 0; slot < PF_LVDS_SLOTS; slot++) {
        result = result << 1 | (word >> slot & 1);
    }
    return result;
}

/* The PF_LVDS_MAX_LANES words of a black pixel on one link, board options included. */
static void black_words(const pf_config *config, uint32_t link, uint32_t asserted, uint8_t *words) {
    for (uint32_t lane = 0; lane < PF_LVDS_MAX_LANES; lane++) {
        words[lane] = pf_lvds_inversion(config, link, lane);
    }

    uint32_t signals = signal_levels(config, asserted) << PF_LVDS_SIGNAL_SHIFT;
    if (has_flag(config, PF_LVDS_MIRROR)) {
        signals = mirrored(signals);
    }
    words[PF_LVDS_SIGNAL_LANE] ^= (uint8_t)signals;
}

void pf_lvds_stage_init(struct pf_lvds_stage *stage, const pf_config *config,
                        const pf_link_shape *shape, uint32_t buffers) {
    const struct pf_lvds_mapping_spec *mapping = pf_lvds_mapping_spec(config->lvds_mapping);
    *stage = (struct pf_lvds_stage){
        .format = {.lanes = (uint8_t)shape->lanes,
                   .links = (uint8_t)shape->links,
                   .layout = (uint8_t)(buffers == 1 ? PF_LAYOUT_INTERLEAVED : config->layout),
                   .rotation = mapping->low_bits_first ? 2 : 0,
                   .swap_red_blue = has_flag(config, PF_LVDS_SWAP_RED_BLUE),
                   .swap_links = has_flag(config, PF_LVDS_SWAP_LINKS),
                   .mirror = has_flag(config, PF_LVDS_MIRROR)},
        .buffers = (uint8_t)buffers,
        .clock_bytes = (uint8_t)(shape->links * shape->lanes / buffers),
    };

    for (uint32_t link = 0; link < shape->links; link++) {
        /* The kernels XOR each pixel's colour bits into the words of a black one. */
        black_words(config, link, PF_LVDS_DE, stage->format.flip[link]);

        for (uint32_t syncs = 0; syncs <= (PF_LVDS_VS | PF_LVDS_HS); syncs++) {
            const bool in_vsync = (syncs & PF_LVDS_VS) != 0;
            const bool in_hsync = (syncs & PF_LVDS_HS) != 0;
            uint8_t *words = stage->blank[in_vsync][in_hsync].words;
            black_words(config, link, syncs, words + (size_t)link * shape->lanes);
        }
    }
}

/* Bytes that so many pixels take in each buffer. */
static size_t bytes_for(const struct pf_lvds_stage *stage, uint32_t pixels) {
    const uint32_t clocks = stage->format.links == 2 ? pixels / 2 : pixels;
    return (size_t)clocks * stage->clock_bytes;
}

#ifndef PF_NO_DEEP
PF_NOINLINE static void write_deep_pixels(const struct pf_lvds_stage *stage,
                                          const struct pf_kernels *kernels,
                                          const struct pf_row *row, uint8_t *const active[]) {
    for (size_t x = 0; x < row->width; x += PF_SPAN_PIXELS) {
        struct pf_span span;
        pf_dither_span(&span, kernels, row, x);

        uint8_t *outs[PF_MAX_BUFFERS];
        for (size_t i = 0; i < stage->buffers; i++) {
            outs[i] = active[i] + bytes_for(stage, (uint32_t)x);
        }
        kernels->lvds(&span.row, &stage->format, outs);
    }
}
#endif

static void write_pixels(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                         const struct pf_row *row, uint8_t *const active[]) {
#ifndef PF_NO_DEEP
    if (row->deep.bits != 0) {
        write_deep_pixels(stage, kernels, row, active);
        return;
    }
#endif
    kernels->lvds(row, &stage->format, active);
}

void pf_lvds_write_line(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                        const pf_timing *timing, uint32_t line, const struct pf_row *row,
                        uint8_t *const outs[]) {
    const size_t sync_end = bytes_for(stage, timing->hsync);
    const size_t active_start = sync_end + bytes_for(stage, timing->hback);
    const size_t active_end = active_start + bytes_for(stage, timing->hactive);
    const size_t line_end = active_end + bytes_for(stage, timing->hfront);

    const size_t period = stage->clock_bytes;
    const bool in_vsync = line < timing->vsync;
    const uint8_t *const sync = stage->blank[in_vsync][true].words;
    const uint8_t *const porch = stage->blank[in_vsync][false].words;

    /* Sync and back porch. On a blank line the porch runs on where the pixels would be. */
    const size_t porch_end = row != NULL ? active_start : active_end;
    uint8_t *active[PF_MAX_BUFFERS];
    for (size_t i = 0; i < stage->buffers; i++) {
        kernels->fill(outs[i], sync_end, sync + i * period, period);
        kernels->fill(outs[i] + sync_end, porch_end - sync_end, porch + i * period, period);
        active[i] = outs[i] + active_start;
    }

    if (row != NULL) {
        write_pixels(stage, kernels, row, active);
    }

    for (size_t i = 0; i < stage->buffers; i++) {
        kernels->fill(outs[i] + active_end, line_end - active_end, porch + i * period, period);
    }
}

#ifndef PF_NO_WORDS
void pf_lvds_rewrite_pixels(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                            const pf_timing *timing, const struct pf_row *row,
                            uint8_t *const outs[]) {
    uint8_t *active[PF_MAX_BUFFERS] = {NULL};
    for (size_t i = 0; i < stage->buffers; i++) {
        active[i] = outs[i] + bytes_for(stage, timing->hsync + timing->hback);
    }
    write_pixels(stage, kernels, row, active);
}
#endif

uint8_t pf_lvds_clock_word(const pf_config *config, uint32_t link) {
    return (uint8_t)(CLOCK_WORD ^ pf_lvds_inversion(config, link % 2, PF_LVDS_CLOCK_LANE));
}

#endif
