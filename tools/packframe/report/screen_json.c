#include "report/screen.h"

#include "report/datasheet.h"
#include "report/json_known.h"
#include "report/link_report.h"
#include "report/timing.h"
#include "setup/depth.h"
#include "setup/guesses.h"

static const char *text_or_null(const char *text) {
    return text[0] != '\0' ? text : NULL;
}

static void add_modes(cJSON *array, const struct screen_description *screen) {
    for (uint32_t i = 0; i < screen->mode_count; i++) {
        const struct described_mode *mode = &screen->modes[i];
        const struct link_statement *link = &mode->link;
        cJSON *object = json_append(array);

        json_add_timing(object, &mode->timing);
        json_add_number(object, "refresh_hz", refresh_rate(&mode->timing));
        json_add_text(object, "mapping",
                      link->has_mapping ? pf_lvds_mapping_name(link->mapping) : NULL);
        json_add_text(object, "label", text_or_null(mode->label));
        json_add_text(object, "refusal", text_or_null(mode->refusal.text));
    }
}

static void add_words(cJSON *object, const pf_config *config) {
    const struct word_form form = word_form_of(config);
    const pf_word_shape shape = word_shape_of_config(config);
    json_add_if_known(object, "word_bits", form.bits, 0);
    json_add_number(object, "word_bytes", shape.word_bytes);
    cJSON_AddBoolToObject(object, "msb_first", is_msb_first(form));
    cJSON_AddBoolToObject(object, "clock_lane", has_clock_lane(form));
}

static void add_link(cJSON *link, const struct setup *setup) {
    const pf_config *config = &setup->config;
    json_add_text(link, "kind", pf_link_name(config->link));
    cJSON_AddBoolToObject(link, "assumed", link_is_guessed(setup));
    cJSON_AddBoolToObject(link, "kind_assumed", setup->link_assumed);
    const pf_link_shape shape = pf_link_shape_of(config);
    json_add_number(link, "lanes", (uint64_t)shape.links * shape.lanes);
    json_add_number(link, "bpc", pf_link_shape_of(config).colour_bits);
    cJSON_AddBoolToObject(link, "bpc_assumed", setup->depth_assumed);
    json_add_if_known(link, "panel_bpc", stated_depth(&setup->screen), 0);
    json_add_number(link, "line_bytes", setup->sizes.line_bytes);
    json_add_number(link, "frame_bytes", setup->sizes.frame_bytes);
    add_words(link, config);

    link_report_of(config)->add_json(link, setup);
}

static void add_edid(cJSON *object, const pf_edid *edid) {
    const bool is_displayport = edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT;
    json_add_number(object, "revision", edid->revision);
    json_add_text(object, "manufacturer", edid->manufacturer);
    json_add_number(object, "product", edid->product);
    json_add_text(object, "name", text_or_null(edid->name));
    json_add_if_known(object, "bpc", edid->bpc, 0);
    json_add_if_known(object, "lvds_links", edid->lvds_links, 0);
    json_add_text(object, "interface", is_displayport ? "DisplayPort" : NULL);
}

bool print_setup_json(const struct setup *setup, bool link_fits) {
    const struct screen_description *screen = &setup->screen;
    cJSON *root = json_begin();
    json_add_text(root, "name", screen->name);
    json_add_text(root, "notation", screen->notation);

    json_add_timing(cJSON_AddObjectToObject(root, "timing"), &setup->config.timing);
    json_add_number(root, "refresh_hz", refresh_rate(&setup->config.timing));
    json_add_number(root, "mode", screen->chosen);
    add_modes(cJSON_AddArrayToObject(root, "modes"), screen);

    if (link_fits) {
        add_link(cJSON_AddObjectToObject(root, "link"), setup);
    } else {
        cJSON_AddNullToObject(root, "link");
    }
    if (screen->from_edid) {
        add_edid(cJSON_AddObjectToObject(root, "edid"), &screen->edid);
    }
    if (screen->panel != NULL) {
        json_add_datasheet(cJSON_AddObjectToObject(root, "panel"), screen->panel);
    }
    return json_print(root);
}
