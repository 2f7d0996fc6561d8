/* How each family of links is recognised in a capture that has no header. */
#ifndef CAPTURE_LINK_CAPTURE_H
#define CAPTURE_LINK_CAPTURE_H

#include "capture/capture.h"
#include "capture/row_layout.h"

struct link_capture {
    /* Applies the user's request to the capture's configuration, and sets its lanes. */
    bool (*settle)(struct capture *capture, struct row_layout row);

    /* Makes the settled link a smaller one with so many lanes in all; false if there is none. */
    bool (*shrink)(struct capture *capture, uint32_t lanes);

    /* May read the capture's raw words, from their start; or NULL. */
    void (*inspect_words)(struct capture *capture);
};

extern const struct link_capture lvds_capture, edp_capture;

static inline const struct link_capture *link_capture_of(const pf_config *config) {
    static const struct link_capture *const captures[FAMILY_COUNT] = {
        [FAMILY_LVDS] = &lvds_capture,
        [FAMILY_EDP] = &edp_capture,
    };
    return captures[link_family_of(config->link)];
}

#endif
