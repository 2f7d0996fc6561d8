#include "capture/headerless.h"

#include "capture/link_capture.h"
#include "setup/setup.h"

#include <inttypes.h>

bool find_named_link(const struct capture *capture, uint32_t *link) {
    const struct link_request *request = &capture->request;
    if (request->has_link) {
        *link = request->link;
    } else if (request->first_option[FAMILY_EDP] != NULL) {
        *link = PF_LINK_EDP;
    } else if (capture->screen.link.lvds && capture->screen.link.lvds_links == 2) {
        *link = PF_LINK_LVDS_DUAL;
    } else if (capture->screen.panel != NULL) {
        *link = capture->screen.panel->link;
    } else {
        return false;
    }
    return true;
}

/* LVDS has 3 or 4 lanes per link, of two hex digits each. eDP has 1, 2 or 4, of three digits. */
static bool find_link_of_row(struct row_layout row, uint32_t *link) {
    const bool wide_words = row.word_bits > 8;
    if (!shows_lanes(row) && !wide_words) {
        return false;
    }

    if (row.words > PF_LVDS_MAX_LANES) {
        *link = PF_LINK_LVDS_DUAL;
    } else if (row.words == 3 || (row.words == 4 && !wide_words)) {
        *link = PF_LINK_LVDS;
    } else {
        *link = PF_LINK_EDP;
    }
    return true;
}

bool settle_link(struct capture *capture, struct row_layout row) {
    /* Timing and depth are for the stream to show. */
    pf_config *config = &capture->config;
    config_from_description(&capture->screen, config);
    config->timing = (pf_timing){0};
    config->edp_bpc = 0;

    if (!find_named_link(capture, &config->link) && !find_link_of_row(row, &config->link)) {
        return usage_failure("%s has no header, so give --link lvds, --link lvds-dual or "
                             "--link edp --lanes N, or --panel",
                             capture->name);
    }
    const struct link_capture *link = link_capture_of(config);
    if (!link->settle(capture, row)) {
        return false;
    }

    const size_t stated_lanes = capture_columns(capture);
    if (!shows_lanes(row) || row.words == stated_lanes) {
        return true;
    }

    const char *stated_name = pf_link_name(config->link);
    if (row.words > stated_lanes || !link->shrink(capture, row.words)) {
        return failure("%s has %u columns, and this %s link has %zu lanes", capture->name,
                       row.words, stated_name, stated_lanes);
    }

    capture->lanes_lacking = (uint32_t)stated_lanes - row.words;
    warning("%s has %u column%s, and this %s link has %zu lanes; only part of the picture is here",
            capture->name, row.words, plural_s(row.words), stated_name, stated_lanes);
    return true;
}

void inspect_words(struct capture *capture) {
    const struct link_capture *link = link_capture_of(&capture->config);
    if (link->inspect_words != NULL) {
        link->inspect_words(capture);
    }

    const uint64_t spare_bytes = capture->size % capture_clock_size(capture);
    if (spare_bytes != 0) {
        warning("%s ends inside a clock; the last %" PRIu64 " bytes are left out", capture->name,
                spare_bytes);
    }
}
