/* What each family of links adds to the analysis of a capture. */
#ifndef ANALYSIS_LINK_ANALYSIS_H
#define ANALYSIS_LINK_ANALYSIS_H

#include "analysis/expectations.h"

#include <cjson/cJSON.h>

struct link_analysis {
    const char *no_picture_reason; /* why a capture may hold no line of pixels */
    bool first_row_gives_width;    /* else a capture can begin inside a row */

    /* Findings. */
    void (*announce)(const struct capture *capture, const struct pass *pass);
    void (*add_json)(cJSON *object, const struct capture *capture, const struct pass *pass);

    /* Logs where the link is not what a header or the user said. False if reading fails. */
    bool (*compare)(const struct inquiry *inquiry);
};

extern const struct link_analysis lvds_analysis, edp_analysis;

static inline const struct link_analysis *link_analysis_of(const struct capture *capture) {
    static const struct link_analysis *const analyses[FAMILY_COUNT] = {
        [FAMILY_LVDS] = &lvds_analysis,
        [FAMILY_EDP] = &edp_analysis,
    };
    return analyses[link_family_of(capture->config.link)];
}

#endif
