#include "capture/headerless.h"

#include "setup/link.h"

#define SAMPLE_WORDS 4096

/* Whether the options or the named screen settle the link. */
static bool name_link(struct capture *capture, const struct arguments *arguments) {
    pf_config *config = &capture->config;
    const struct screen_description *screen = &capture->screen;
    if (screen->panel != NULL) {
        (void)pf_config_for_panel(config, screen->panel);
        config->timing = (pf_timing){0};
    }
    config->edp_bpc = 0;
    config->lvds_flags = screen->lvds_flags;
    config->lvds_mapping = screen->says_mapping ? screen->mapping : config->lvds_mapping;
    const bool edp = first_option_given(arguments, &edp_options) != NULL;
    config->link = option_choice(arguments, "link",
                                 edp                 ? PF_LINK_EDP
                                 : screen->says_dual ? PF_LINK_LVDS_DUAL
                                                     : config->link);
    return option_given(arguments, "link") || edp || screen->says_dual || screen->panel != NULL;
}

bool settle_link(struct capture *capture, const struct arguments *arguments,
                 const struct hex_row *first) {
    pf_config *config = &capture->config;
    const unsigned columns =
        first != NULL && first->count > 1 ? first->count : 0; /* one column may be a flat list */
    if (!name_link(capture, arguments)) {
        if (first == NULL || (columns == 0 && first->bits <= 8)) {
            return usage_failure("%s has no header, so give --link lvds, --link lvds-dual or "
                                 "--link edp --lanes N, or --panel",
                                 capture->name);
        }
        config->link = columns <= 2 || (columns == 4 && first->bits > 8) ? PF_LINK_EDP
                       : columns > 4                                     ? PF_LINK_LVDS_DUAL
                                                                         : PF_LINK_LVDS;
    }
    const unsigned links = config->link == PF_LINK_LVDS_DUAL ? 2 : 1;
    if (config->link != PF_LINK_EDP && columns == 4 * links &&
        !option_given(arguments, "mapping") && !capture->screen.says_mapping &&
        capture->screen.panel == NULL) {
        config->lvds_mapping = PF_LVDS_VESA_24;
        capture->mapping_assumed = true;
    }
    if (!apply_link_request(&capture->request, config)) {
        return false;
    }
    if (config->link == PF_LINK_EDP && first != NULL &&
        (config->edp_lanes == 0 || (columns != 0 && !option_given(arguments, "lanes")))) {
        config->edp_lanes = first->count == 4 || first->count == 2 ? first->count : 1;
    }
    capture->lvds_lanes = columns == 3 * links || columns == 4 * links
                              ? columns / links
                              : pf_lvds_mapping_lanes(config->lvds_mapping);
    if (config->link == PF_LINK_EDP && config->edp_lanes == 0) {
        return usage_failure("%s has no header, so give --lanes", capture->name);
    }
    const size_t lanes = capture_clock_size(capture) / (config->link == PF_LINK_EDP ? 2 : 1);
    return columns == 0 || columns == lanes ||
           failure("%s has %u columns, and this %s link has %zu lanes", capture->name, columns,
                   pf_link_name(config->link), lanes);
}

/* Half of all codes have bit 9 set, and no symbol does. */
void find_stage(struct capture *capture) {
    size_t defined = 0;
    size_t codes = 0;
    uint8_t word[2];
    while (defined < SAMPLE_WORDS && fread(word, 1, 2, capture->file) == 2) {
        defined += word[1] < 4 && (word[0] | word[1]) != 0;
        codes += word[1] == 2 || word[1] == 3;
    }
    capture->config.edp_stage = 16 * codes > defined ? PF_EDP_STAGE_10B : PF_EDP_STAGE_SCRAMBLED;
}
