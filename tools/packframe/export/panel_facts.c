#include "export/panel_facts.h"

#include "export/link_export.h"
#include "setup/depth.h"

#include <string.h>

struct picture_size picture_size_of(const struct setup *setup,
                                    const struct export_request *request) {
    const struct screen_description *screen = &setup->screen;
    if (request->size.width_mm != 0) {
        return request->size;
    }
    if (screen->panel != NULL) {
        return (struct picture_size){screen->panel->width_mm, screen->panel->height_mm};
    }
    if (screen->from_edid) {
        return (struct picture_size){screen->edid.width_mm, screen->edid.height_mm};
    }

    const struct described_mode *mode = &screen->modes[screen->chosen];
    const struct picture_size stated = {mode->width_mm, mode->height_mm};
    return is_valid_size(stated) ? stated : (struct picture_size){0, 0};
}

uint32_t panel_depth_of(const struct setup *setup) {
    if (setup->depth_named) {
        return pf_config_link_bits(&setup->config);
    }

    /* The link's depth may be only a default, which says nothing of the panel. */
    return stated_depth(&setup->screen);
}

static bool has_own_link(const pf_panel *panel, const pf_config *config) {
    return config->link == panel->link && link_export_of(config)->is_panels_own(config, panel);
}

struct panel_identity panel_identity_of(const struct setup *setup) {
    const pf_panel *panel = setup->screen.panel;
    const pf_edid *edid = &setup->screen.edid;
    struct panel_identity identity = {0};

    if (panel != NULL && has_own_link(panel, &setup->config)) {
        identity.maker = phrase_of("%s", panel->edid_manufacturer);
        identity.product = panel->edid_product;
        identity.model = phrase_of("%s", panel->model);
    } else if (panel == NULL && setup->screen.from_edid) {
        /* The parser gives a question mark for what is no letter. */
        if (strchr(edid->manufacturer, '?') == NULL) {
            identity.maker = phrase_of("%s", edid->manufacturer);
        }
        identity.product = edid->product;
        identity.model = phrase_of("%s", edid->name);
    }
    return identity;
}
