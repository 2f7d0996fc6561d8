#include "analysis/stated.h"

#include "setup/depth.h"

const pf_timing *stated_screen(const struct capture *capture) {
    if (capture->has_screen) {
        return &capture->screen.timing;
    }
    return capture->has_header ? &capture->header.config.timing : NULL;
}

uint32_t stated_screen_bits(const struct capture *capture) {
    /* A board file's mapping is the board's choice, and need not be all that the panel takes. */
    const struct screen_description *screen = &capture->screen;
    return screen->panel != NULL || screen->from_edid ? stated_depth(screen) : 0;
}

uint32_t stated_edp_bits(const struct capture *capture) {
    if (capture->config.edp_bpc != 0) {
        return capture->config.edp_bpc;
    }
    return capture->screen.panel != NULL ? stated_screen_bits(capture) : 0;
}

uint32_t stated_edp_seed(const struct capture *capture) {
    if ((capture->config.edp_flags & PF_EDP_ASSR) != 0) {
        return PF_EDP_SEED_ASSR;
    }
    return capture->has_header ? PF_EDP_SEED : 0;
}

pf_timing named_timing(const struct capture *capture) {
    pf_timing timing = capture->screen.timing;
    if (capture_shape(capture).links == 2) {
        (void)pf_lvds_even_timing(&timing);
    }
    return timing;
}
