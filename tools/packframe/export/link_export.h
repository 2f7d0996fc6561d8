/* What each family of links adds to the exports. */
#ifndef EXPORT_LINK_EXPORT_H
#define EXPORT_LINK_EXPORT_H

#include "export/forms.h"

struct link_export {
    uint8_t edid_interface; /* as EDID 1.4 numbers them; 0 if it has no number */

    /* Whether the link is set up as a built-in panel of this family has it. */
    bool (*is_panels_own)(const pf_config *config, const pf_panel *panel);

    /* The panel's node in a device tree, and what that refers to. */
    void (*write_dts)(struct output *output, const struct setup *setup,
                      const struct export_request *request);

    /* The link's own members of a pf_config initialiser. */
    void (*write_c_members)(struct output *output, const pf_config *config);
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
