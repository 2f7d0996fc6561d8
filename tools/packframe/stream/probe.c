#include "stream/probe.h"

#include <string.h>

/* Both tables come from the library's own encoders, so a new mapping needs nothing here. */
static void learn_slots(struct probe *probe) {
    for (uint32_t i = 0; i < 3 * pf_config_link_bits(&probe->config); i++) {
        uint8_t rgb[3] = {0};
        uint8_t words[PF_LVDS_MAX_LANES] = {0};
        rgb[i % 3] = (uint8_t)(1U << i / 3);
        (void)pf_lvds_encode_pixel(probe->config.lvds_mapping, rgb, 0, words);
        for (uint8_t slot = 0; slot < 8 * PF_LVDS_MAX_LANES; slot++) {
            probe->slots[i % 3][i / 3] |= (words[slot / 8] >> slot % 8 & 1) != 0 ? slot : 0;
        }
    }
}

static void learn_codes(struct probe *probe) {
    pf_edp_encoder encoders[2];
    (void)pf_edp_encoder_init(&encoders[0], false, PF_ISA_SCALAR);
    (void)pf_edp_encoder_init(&encoders[1], true, PF_ISA_SCALAR);
    for (uint16_t i = 0; i < 1024; i++) {
        pf_edp_encoder encoder = encoders[i % 2];
        const uint16_t symbol = i / 2;
        uint16_t code = 0;
        if (pf_edp_encode(&encoder, &symbol, &code, 1) == PF_OK) {
            probe->symbols[code] = symbol;
        }
    }
    const uint16_t seed =
        (probe->config.edp_flags & PF_EDP_ASSR) != 0 ? PF_EDP_SEED_ASSR : PF_EDP_SEED;
    for (size_t lane = 0; lane < PF_EDP_MAX_LANES; lane++) {
        (void)pf_edp_scrambler_init(&probe->scramblers[lane], seed, PF_ISA_SCALAR);
    }
}

void probe_init(struct probe *probe, const pf_config *config) {
    memset(probe, 0, sizeof *probe);
    probe->config = *config;
    config->link == PF_LINK_EDP ? learn_codes(probe) : learn_slots(probe);
}

static void probe_link(struct probe *probe, uint32_t link, const uint32_t words[]) {
    const pf_config *config = &probe->config;
    const uint32_t bits = pf_config_link_bits(config);
    uint32_t all = 0;
    for (uint32_t slot = 0; slot < 7 * bits / 2; slot++) {
        const uint32_t lane = slot / 7;
        const uint32_t from = (config->lvds_flags & PF_LVDS_MIRROR) != 0 ? 6 - slot % 7 : slot % 7;
        const uint32_t inverted = (config->lvds_inverted & PF_LVDS_LANE_BIT(link, lane)) != 0;
        all |= ((words[lane] >> from & 1) ^ inverted) << (8 * lane + slot % 7);
    }
    uint32_t *rgb = probe->channels[link].rgb;
    rgb[0] = rgb[1] = rgb[2] = 0;
    for (uint32_t i = 0; i < 3 * bits; i++) {
        rgb[i % 3] |= (all >> probe->slots[i % 3][i / 3] & 1) << i / 3;
    }
    const uint32_t signals = all >> 20;
    probe->de = (signals & PF_LVDS_DE) != 0;
    probe->vs = (signals & PF_LVDS_VS) != 0;
    probe->hs = (signals & PF_LVDS_HS) != 0;
}

static void add_pixel_byte(struct probe_channel *channel, uint32_t byte, uint32_t bpc) {
    channel->bits = channel->bits << 8 | byte;
    for (channel->bit_count += 8; channel->bit_count >= bpc;) {
        channel->bit_count -= bpc;
        channel->next_rgb[channel->colour] =
            channel->bits >> channel->bit_count & ((1U << bpc) - 1);
        channel->colour = (channel->colour + 1) % 3;
        if (channel->colour == 0) {
            memcpy(channel->rgb, channel->next_rgb, sizeof channel->rgb);
        }
    }
}

static void probe_lane(struct probe *probe, size_t lane, uint32_t code) {
    struct probe_channel *channel = &probe->channels[lane];
    uint16_t symbol = probe->symbols[code];
    probe->scrambling[lane] |= symbol == PF_EDP_SR; /* training comes before, and is plain */
    if (probe->scrambling[lane]) {
        (void)pf_edp_scramble(&probe->scramblers[lane], &symbol, &symbol, 1);
    }
    const bool opens_line = probe->scrambling[lane] &&
                            (symbol == PF_EDP_BS || symbol == PF_EDP_SR || symbol == PF_EDP_BF);
    if (opens_line || symbol == PF_EDP_BE) {
        *channel = (struct probe_channel){.active = !opens_line};
    } else if (symbol >= PF_EDP_K) {
        channel->stuffing = symbol == PF_EDP_FS;
    } else if (channel->active && !channel->stuffing) {
        add_pixel_byte(channel, symbol, probe->config.edp_bpc);
    }
    channel->symbol = symbol;
    if (lane == 0) {
        probe->vs = probe->hs && !opens_line ? symbol & 1 : probe->vs;
        probe->hs = opens_line;
        probe->de = channel->active && symbol != PF_EDP_BE;
    }
}

void probe_clock(struct probe *probe, const uint32_t words[]) {
    const pf_config *config = &probe->config;
    if (config->link == PF_LINK_EDP) {
        for (size_t lane = 0; lane < config->edp_lanes; lane++) {
            probe_lane(probe, lane, words[lane]);
        }
        return;
    }
    probe_link(probe, 0, words);
    if (config->link == PF_LINK_LVDS_DUAL) {
        probe_link(probe, 1, words + pf_lvds_mapping_lanes(config->lvds_mapping));
    }
}
