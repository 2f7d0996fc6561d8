/* Built twice: EDP is 0 or 1. The first byte chooses the configuration. */
#include "fuzz.h"

#include <packframe/packframe.h>

static void on_row(void *rows, const pf_decoded_row *row) {
    require(row->width >= 1 && row->width <= PF_MAX_ACTIVE && row->y == (*(uint32_t *)rows)++);

    const size_t last = (size_t)3 * row->width - 1;
    require(row->rgb[last] >> row->bits == 0 && (row->bits == 10) == (row->deep_rgb != NULL));
    require(row->deep_rgb == NULL || row->deep_rgb[last] >> 2 == row->rgb[last]);
}

static void on_picture(void *rows, const pf_decoded_picture *picture) {
    require(picture->height == *(uint32_t *)rows && picture->height <= PF_MAX_ACTIVE);
    *(uint32_t *)rows = 0;
}

static void on_fault(void *rows, const pf_fault *fault) {
    (void)rows;
    require(pf_rule_name(fault->rule) != NULL && fault->text != NULL &&
            fault->lane < (int32_t)PF_MAX_BUFFERS);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    const uint32_t choice = data[0];
    pf_config config;
    require(pf_config_init(&config) == PF_OK);
    config.link = EDP ? PF_LINK_EDP : choice & 1;
    config.lvds_mapping = (choice >> 1 & 3) % 3;
    config.lvds_flags = choice >> 3 & 7;
    config.edp_lanes = 1U << (choice & 3) % 3;
    config.edp_stage = choice >> 2 & 1;
    const bool deep = (choice >> 5 & 1) != 0;
    config.edp_bpc = (choice >> 3 & 1) * (deep ? 10 : 8);
    config.edp_rate_mbps = PF_EDP_RBR;
    config.timing = choice >> 7 ? (pf_timing){60000, 10, 2, 4, 8, 2, 1, 1, 1, 0} : (pf_timing){0};
    uint32_t rows = 0;
    const uint32_t flags = (choice >> 4 & 1) * PF_DECODE_FORCE_DEPTH |
                           (choice >> 6 & 1) * PF_DECODE_CUT_ROWS | deep * PF_DECODE_DEEP;
    const pf_decoder_setup setup = {
        sizeof setup, flags, (choice >> 3 & 1) * 4, 200, &rows, on_row, on_picture, on_fault};
    size_t workspace_size = 0;
    pf_decoder *decoder = NULL;
    require(pf_decoder_workspace_size(&config, &setup, &workspace_size) == PF_OK);
    void *workspace = malloc(workspace_size);
    require(pf_decoder_init(&decoder, &config, &setup, workspace, workspace_size) == PF_OK);
    const size_t first = size / 3;
    require(pf_decode(decoder, data + 1, first) == PF_OK &&
            pf_decode(decoder, data + 1 + first, size - 1 - first) == PF_OK);
    require(pf_decode_end(decoder) == PF_OK && rows == 0);

    pf_stream_facts facts = {.size = sizeof facts};
    require(pf_decoder_get_facts(decoder, &facts) == PF_OK && (facts.shown & facts.suggested) == 0);
    require(deep || facts.bits <= 8);
    free(workspace);
    return 0;
}
