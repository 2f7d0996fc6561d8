#include "capture/link_capture.h"

/* 3 or 4, or 0 if the row does not show that many per link. */
static uint32_t lanes_in_row(struct row_layout row, uint32_t links) {
    const bool fits = row.words == 3 * links || row.words == 4 * links;
    return fits ? row.words / links : 0;
}

static bool mapping_is_stated(const struct capture *capture) {
    return capture->request.lvds.has_mapping || capture->screen.link.has_mapping ||
           capture->screen.panel != NULL;
}

static bool settle(struct capture *capture, struct row_layout row) {
    pf_config *config = &capture->config;
    uint32_t lanes_shown = lanes_in_row(row, pf_link_shape_of(config).links);
    if (lanes_shown == 0) {
        lanes_shown = lanes_in_row(row, 1); /* one link of two */
    }

    /* This comes before the request, whose --invert may name the fourth lane. */
    if (lanes_shown == 4 && !mapping_is_stated(capture)) {
        config->lvds_mapping = PF_LVDS_VESA_24;
        capture->mapping_assumed = true;
    }
    if (!apply_link_request(&capture->request, config)) {
        return false;
    }

    capture->lanes_unsure = lanes_shown == 0;
    capture->lanes = lanes_shown != 0 ? lanes_shown : pf_link_shape_of(config).lanes;
    return true;
}

/* To one link of two, which is taken for link 0. */
static bool shrink(struct capture *capture, uint32_t lanes) {
    pf_config *config = &capture->config;
    if (config->link != PF_LINK_LVDS_DUAL || (lanes != 3 && lanes != 4)) {
        return false;
    }

    config->link = PF_LINK_LVDS;
    config->lvds_flags &= ~PF_LVDS_SWAP_LINKS;
    config->lvds_inverted &= PF_LVDS_LANE_BIT(1, 0) - 1;
    capture->lanes = lanes;
    return true;
}

const struct link_capture lvds_capture = {
    .settle = settle,
    .shrink = shrink,
};
