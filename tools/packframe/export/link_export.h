/* What each family of links adds to the exports. */
#ifndef EXPORT_LINK_EXPORT_H
#define EXPORT_LINK_EXPORT_H

#include "setup/setup.h"

struct link_export {
    /* A device tree's panel node: what stands before its timing, and after it (or NULL). */
    void (*print_dts_properties)(const pf_config *config);
    void (*print_dts_ports)(const pf_config *config);

    /* The link's own members of a pf_config initialiser. */
    void (*print_c_members)(const pf_config *config);
};

extern const struct link_export lvds_export, edp_export;

static inline const struct link_export *link_export_of(const pf_config *config) {
    static const struct link_export *const exports[FAMILY_COUNT] = {
        [FAMILY_LVDS] = &lvds_export,
        [FAMILY_EDP] = &edp_export,
    };
    return exports[link_family_of(config->link)];
}

#endif
