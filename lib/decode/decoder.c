/* The decoder's public face: set-up, and cutting the stream into whole clocks. */
#include "edp_receiver.h"
#include "lvds_receiver.h"

#include "../core/memory.h"

#include <packframe/lvds.h>

#ifndef PF_NO_DECODER

#define ROW_SIZE ((size_t)3 * PF_MAX_ACTIVE)

struct pf_decoder {
    struct pf_receiver shared;
    size_t clock_size;
    uint8_t partial[8]; /* a clock that one call began */
    size_t partial_size;
    bool ended;
    union {
        struct pf_lvds_receiver lvds;
        struct pf_edp_receiver edp;
    };
};

static pf_status check_hints(const pf_config *config) {
    /* Any figure may be 0 here, which pf_timing_check would stop at. */
    pf_timing timing = config->timing;
    uint32_t *const required[] = {&timing.pixel_clock_khz, &timing.hactive, &timing.hsync,
                                  &timing.vactive, &timing.vsync};
    for (size_t i = 0; i < PF_COUNT(required); i++) {
        *required[i] += *required[i] == 0;
    }
    return pf_timing_check(&timing);
}

static pf_status link_scratch(const pf_config *config, const pf_decoder_setup *setup,
                              size_t *size) {
    *size = 0;
#ifndef PF_NO_EDP
    if (config->link == PF_LINK_EDP) {
        if (config->edp_lanes != 1 && config->edp_lanes != 2 && config->edp_lanes != 4) {
            return PF_ERROR_EDP_LANES;
        }
        if (config->edp_bpc != 0 && config->edp_bpc != 6 && config->edp_bpc != 8) {
            return PF_ERROR_DEPTH;
        }
        if (setup->edp_line_symbols > PF_EDP_MAX_LINE_SYMBOLS ||
            config->edp_rate_mbps > PF_EDP_HBR2) {
            return PF_ERROR_ARGUMENT;
        }
        *size = pf_edp_receiver_scratch(config, setup);
        return PF_OK;
    }
#endif
#ifndef PF_NO_LVDS
    if (config->link != PF_LINK_EDP) {
        const bool lanes_fit =
            setup->lvds_lanes == 0 || setup->lvds_lanes == 3 || setup->lvds_lanes == 4;
        return lanes_fit && pf_config_link_bits(config) != 0 ? PF_OK : PF_ERROR_ARGUMENT;
    }
#endif
    (void)config;
    (void)setup;
    return PF_ERROR_NOT_BUILT;
}

pf_status pf_decoder_workspace_size(const pf_config *config, const pf_decoder_setup *setup,
                                    size_t *size) {
    if (config == NULL || setup == NULL || size == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (config->size != sizeof *config || setup->size != sizeof *setup) {
        return PF_ERROR_STRUCT_SIZE;
    }
    size_t scratch = 0;
    pf_status status = config->link > PF_LINK_EDP || (setup->flags & ~PF_DECODE_FORCE_DEPTH) != 0
                           ? PF_ERROR_ARGUMENT
                           : check_hints(config);
    status = status != PF_OK ? status : link_scratch(config, setup, &scratch);
    if (status == PF_OK) {
        *size = _Alignof(pf_decoder) + sizeof(pf_decoder) + ROW_SIZE + scratch;
    }
    return status;
}

pf_status pf_decoder_init(pf_decoder **decoder, const pf_config *config,
                          const pf_decoder_setup *setup, void *workspace, size_t workspace_size) {
    size_t needed = 0;
    const pf_status status = decoder != NULL && workspace != NULL
                                 ? pf_decoder_workspace_size(config, setup, &needed)
                                 : PF_ERROR_ARGUMENT;
    if (status != PF_OK || workspace_size < needed) {
        return status != PF_OK ? status : PF_ERROR_WORKSPACE;
    }
    pf_decoder *made =
        (void *)((uint8_t *)workspace + (0 - (uintptr_t)workspace) % _Alignof(pf_decoder));
    memset(made, 0, sizeof *made);
    made->shared.config = *config;
    made->shared.setup = *setup;
    made->shared.facts.size = sizeof made->shared.facts;
    made->shared.rgb = (uint8_t *)(made + 1);
#ifndef PF_NO_EDP
    if (config->link == PF_LINK_EDP) {
        pf_edp_receiver_init(&made->edp, &made->shared, made->shared.rgb + ROW_SIZE);
        made->clock_size = (size_t)2 * config->edp_lanes;
    }
#endif
#ifndef PF_NO_LVDS
    if (config->link != PF_LINK_EDP) {
        const uint32_t lanes =
            setup->lvds_lanes != 0 ? setup->lvds_lanes : pf_config_link_bits(config) / 2;
        pf_lvds_receiver_init(&made->lvds, &made->shared, lanes);
        made->clock_size = (size_t)made->lvds.links * lanes;
    }
#endif
    *decoder = made;
    return PF_OK;
}

/* NULL words end the stream. */
static void receive(pf_decoder *decoder, const uint8_t *words, size_t clocks) {
#ifndef PF_NO_EDP
    if (decoder->shared.config.link == PF_LINK_EDP) {
        words != NULL ? pf_edp_receive(&decoder->edp, words, clocks)
                      : pf_edp_receive_end(&decoder->edp);
    }
#endif
#ifndef PF_NO_LVDS
    if (decoder->shared.config.link != PF_LINK_EDP) {
        words != NULL ? pf_lvds_receive(&decoder->lvds, words, clocks)
                      : pf_lvds_raster_end(&decoder->lvds);
    }
#endif
    (void)decoder;
    (void)words;
    (void)clocks;
}

pf_status pf_decode(pf_decoder *decoder, const void *stream, size_t size) {
    if (decoder == NULL || stream == NULL || decoder->ended) {
        return decoder == NULL || stream == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_ORDER;
    }
    const uint8_t *bytes = stream;
    while (size > 0) {
        size_t taken = size - size % decoder->clock_size;
        if (decoder->partial_size == 0 && taken > 0) {
            receive(decoder, bytes, taken / decoder->clock_size);
        } else {
            taken = 1;
            decoder->partial[decoder->partial_size++] = bytes[0];
            if (decoder->partial_size == decoder->clock_size) {
                receive(decoder, decoder->partial, 1);
                decoder->partial_size = 0;
            }
        }
        bytes += taken;
        size -= taken;
    }
    return PF_OK;
}

pf_status pf_decode_end(pf_decoder *decoder) {
    if (decoder == NULL || decoder->ended) {
        return decoder == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_ORDER;
    }
    decoder->ended = true;
    receive(decoder, NULL, 0);
    return PF_OK;
}

pf_status pf_decoder_get_facts(const pf_decoder *decoder, pf_stream_facts *facts) {
    if (decoder == NULL || facts == NULL || facts->size != sizeof *facts) {
        return decoder == NULL || facts == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_STRUCT_SIZE;
    }
    *facts = decoder->shared.facts;
    return PF_OK;
}

#endif
