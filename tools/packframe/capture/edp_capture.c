#include "capture/link_capture.h"

#include "setup/edp_board.h"

#define SAMPLE_WORDS 4096
#define CODE_LIMIT 0x400U   /* codes have ten bits */
#define SYMBOL_LIMIT 0x200U /* symbols have nine */

/* Half of all codes are too large to be a symbol. A share above one in this many is no accident. */
#define STRAY_WORD_SHARE 16U

static bool settle(struct capture *capture, struct row_layout row) {
    pf_config *config = &capture->config;
    if (!apply_link_request(&capture->request, config)) {
        return false;
    }

    /* The columns count for more than a panel's lanes, but not for more than an option. */
    const struct edp_request *asked = &capture->request.edp;
    const bool columns_decide = shows_lanes(row) && asked->lanes == 0 && asked->lane_order == NULL;
    const bool is_lone_column = row.words == 1 && config->edp_lanes == 0;
    if (columns_decide || is_lone_column) {
        config->edp_lanes = row.words == 2 || row.words == 4 ? row.words : 1;
    }
    if (config->edp_lanes == 0) {
        return usage_failure("%s has no header, so give --lanes", capture->name);
    }

    capture->lanes = config->edp_lanes;
    return check_edp_board(config);
}

static bool shrink(struct capture *capture, uint32_t lanes) {
    /* In another order, the columns that are here need not make a link. */
    if ((lanes != 1 && lanes != 2) || capture->config.edp_lane_order != 0) {
        return false;
    }

    capture->config.edp_inverted &= (1U << lanes) - 1;
    capture->config.edp_lanes = lanes;
    capture->lanes = lanes;
    return true;
}

/* Tells 10-bit codes from symbols. Whether symbols are scrambled is for the decoder to find. */
static void find_stage(struct capture *capture) {
    if (capture->request.edp.has_stage) {
        return;
    }

    /* Zeros and undefined words are a design in reset, and tell nothing. */
    size_t telling = 0;
    size_t codes = 0;
    uint8_t bytes[2];
    while (telling < SAMPLE_WORDS && fread(bytes, sizeof bytes, 1, capture->file) == 1) {
        const uint32_t word = bytes[0] | (uint32_t)bytes[1] << 8;
        if (word != 0 && word < CODE_LIMIT) {
            telling++;
            codes += word >= SYMBOL_LIMIT;
        }
    }

    const bool coded = STRAY_WORD_SHARE * codes > telling;
    capture->config.edp_stage = coded ? PF_EDP_STAGE_10B : PF_EDP_STAGE_SCRAMBLED;
}

const struct link_capture edp_capture = {
    .settle = settle,
    .shrink = shrink,
    .inspect_words = find_stage,
};
