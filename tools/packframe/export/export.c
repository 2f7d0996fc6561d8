#include "export/export.h"

#include "export/forms.h"
#include "io/output_name.h"

static const struct form {
    const char *name;
    const char *description;
    form_writer *write;
    enum output_kind kind;
} forms[] = {
    [EXPORT_MODELINE] = {"modeline", "a modeline", export_modeline, OUTPUT_TEXT},
    [EXPORT_DTS] = {"dts", "a device tree", export_device_tree, OUTPUT_TEXT},
    [EXPORT_C] = {"c", "a pf_config", export_c, OUTPUT_TEXT},
    [EXPORT_DRM] = {"drm", "a drm_display_mode", export_drm, OUTPUT_TEXT},
    [EXPORT_EDID] = {"edid", "an EDID", export_edid, OUTPUT_BINARY},
    {0},
};

const char *export_form_name(unsigned index) {
    return forms[index].name;
}

static void warn_of_lost_options(const pf_config *config, enum export_form form) {
    if (form == EXPORT_C) {
        return; /* it holds the whole configuration */
    }

    pf_config unexpressed = *config;
    if (form == EXPORT_DTS) {
        unexpressed.lvds_flags &= ~(PF_LVDS_SWAP_LINKS | PF_LVDS_MIRROR | PF_LVDS_INVERT_DE);
    }

    const struct option_list lost = list_board_options(&unexpressed);
    if (lost.text[0] != '\0') {
        warning("%s cannot express %s; the export leaves that out", forms[form].description,
                lost.text);
    }
}

bool export_needs_fit(const struct setup *setup, enum export_form form) {
    /* A device tree states the kind of link, and a fit is what announces a guess at it. */
    const bool writes_guess = form == EXPORT_DTS && setup->link_assumed;
    if (form == EXPORT_C || writes_guess || setup->screen.panel != NULL) {
        return true;
    }
    return !setup->lanes_assumed || !setup->rate_assumed;
}

bool export_setup(const struct setup *setup, const struct export_request *request) {
    const struct form *form = &forms[request->form];
    if (!check_name_suits_export(request->path, form->description)) {
        return false;
    }

    struct output output;
    if (!output_open(&output, request->path, form->kind)) {
        return false;
    }

    const bool written = form->write(&output, setup, request);
    if (written) {
        warn_of_lost_options(&setup->config, request->form);
    }
    return output_close(&output, written);
}
