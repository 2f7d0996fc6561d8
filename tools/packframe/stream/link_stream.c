#include "stream/link_stream.h"

#include "setup/link.h"

#define EDP_CODE_BITS 10

static const char *lvds_stage_name(const pf_config *config) {
    (void)config;
    return NULL;
}

static uint64_t lvds_word_khz(const pf_config *config) {
    return config->timing.pixel_clock_khz;
}

static const char *edp_stage_name(const pf_config *config) {
    return pf_edp_stage_name(config->edp_stage);
}

static uint64_t edp_word_khz(const pf_config *config) {
    return (uint64_t)config->edp_rate_mbps * 1000 / EDP_CODE_BITS;
}

static const struct link_stream lvds_stream = {
    .frames_stand_alone = true,
    .names = {.channel = "link", .line_start = "hs", .frame_start = "vs"},
    .stage_name = lvds_stage_name,
    .word_khz = lvds_word_khz,
};

static const struct link_stream edp_stream = {
    .has_training = true,
    .lanes_are_channels = true,
    .names = {.channel = "lane", .line_start = "bs", .frame_start = "vblank"},
    .stage_name = edp_stage_name,
    .word_khz = edp_word_khz,
};

const struct link_stream *link_stream_of(const pf_config *config) {
    static const struct link_stream *const families[FAMILY_COUNT] = {
        [FAMILY_LVDS] = &lvds_stream,
        [FAMILY_EDP] = &edp_stream,
    };
    return families[link_family_of(config->link)];
}
