#include "analysis/link_analysis.h"

#include "cli/json.h"

static void announce(const struct capture *capture, const struct pass *pass) {
    notice("link     %s, %u lanes per link", describe_link(&pass->config).text, capture->lanes);
    if (capture->mapping_assumed) {
        warning(
            "four lanes do not show their mapping, so vesa-24 is assumed; choose with --mapping");
    }
}

static void add_json(cJSON *object, const struct pass *pass) {
    json_add_text(object, "mapping", pf_lvds_mapping_name(pass->config.lvds_mapping));
}

static bool shows_syncs(const struct pass *pass) {
    return (pass->config.lvds_flags & PF_LVDS_DE_ONLY) == 0;
}

const struct link_analysis lvds_analysis = {
    .no_picture_reason = "no line of pixels: DE never rises and falls",
    .first_row_gives_width = false,
    .announce = announce,
    .add_json = add_json,
    .shows_syncs = shows_syncs,
};
