/* What each family of links adds to `packframe info`. */
#ifndef REPORT_LINK_REPORT_H
#define REPORT_LINK_REPORT_H

#include "setup/setup.h"

#include <cjson/cJSON.h>

/* Each operation takes a setup or configuration that has been fitted. */
struct link_report {
    bool frame_size_varies;
    void (*print_rows)(const pf_config *config);
    void (*add_json)(cJSON *link, const struct setup *setup);
};

extern const struct link_report lvds_report, edp_report;

static inline const struct link_report *link_report_of(const pf_config *config) {
    static const struct link_report *const reports[FAMILY_COUNT] = {
        [FAMILY_LVDS] = &lvds_report,
        [FAMILY_EDP] = &edp_report,
    };
    return reports[link_family_of(config->link)];
}

#endif
