/* An EDID for the EEPROM of a converter board: what goes into it, and what the user is told. */
#include "export/edid_blocks.h"
#include "export/link_export.h"
#include "export/panel_facts.h"

#include <string.h>

#define PLACEHOLDER_MAKER "XXX"
#define PLACEHOLDER_NAME "panel"

static void choose_name(const char *wanted, char name[EDID_TEXT_SIZE + 1]) {
    size_t length = 0;
    for (const char *at = wanted; *at != '\0' && length < EDID_TEXT_SIZE; at++) {
        const bool printable = *at >= ' ' && *at <= '~';
        name[length++] = (char)(printable ? *at : '_');
    }

    /* Only the padding may hold trailing spaces. */
    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    name[length] = '\0';

    if (length == 0) {
        memcpy(name, PLACEHOLDER_NAME, sizeof PLACEHOLDER_NAME);
    }
    if (strcmp(name, wanted) != 0) {
        notice("an EDID's name is 1 to %d ASCII characters, so it is '%s'", EDID_TEXT_SIZE, name);
    }
}

static void choose_identity(const struct setup *setup, struct edid_contents *contents) {
    const struct panel_identity identity = panel_identity_of(setup);
    contents->maker = identity.maker;
    contents->product = identity.product;
    if (identity.maker.text[0] == '\0') {
        contents->maker = phrase_of(PLACEHOLDER_MAKER);
        notice("the EDID's maker, " PLACEHOLDER_MAKER ", is a placeholder");
    }

    const bool has_model = identity.model.text[0] != '\0';
    choose_name(has_model ? identity.model.text : setup->screen.name, contents->name);
}

static void warn_of_gaps(const struct edid_contents *contents) {
    if (contents->size.width_mm == 0) {
        warning("the panel's size is unknown, so the EDID states none; give --size-mm");
    }
    if (contents->depth == 0) {
        warning("the panel's depth is unknown, so the EDID states none; give --mapping or --bpc");
    }
    notice("the EDID's colours (sRGB), gamma (2.2) and model year (%u) are placeholders",
           EDID_MODEL_YEAR);
}

/* Only a built-in panel's name brings its whole link back. */
static void tell_of_lost_link(const uint8_t *bytes, size_t size) {
    pf_edid edid = {.size = sizeof edid};
    if (pf_edid_parse(&edid, bytes, size, 0) == PF_OK && pf_edid_find_panel(&edid) != NULL) {
        return;
    }
    notice("the EDID does not state LVDS's links and mapping, or eDP's lanes and rate; set the "
           "board up for them");
}

/* 0 for a depth that an EDID has no code for. */
static uint32_t statable_depth(uint32_t bits) {
    return bits >= 6 && bits <= 16 && bits % 2 == 0 ? bits : 0;
}

bool export_edid(struct output *output, const struct setup *setup,
                 const struct export_request *request) {
    const pf_config *config = &setup->config;
    struct edid_contents contents = {
        .depth = statable_depth(panel_depth_of(setup)),
        .size = picture_size_of(setup, request),
    };
    if (!choose_edid_timings(config, request->widen_porches, &contents.timings)) {
        return false;
    }

    /* In an EEPROM, a guess would pass for a fact. */
    if (!setup->link_assumed) {
        contents.interface = link_export_of(config)->edid_interface;
    }
    choose_identity(setup, &contents);
    warn_of_gaps(&contents);

    uint8_t bytes[2 * PF_EDID_BLOCK_SIZE] = {0};
    size_t size = PF_EDID_BLOCK_SIZE;
    fill_base_block(bytes, &contents);
    if (contents.timings.needs_displayid) {
        fill_displayid_block(bytes + size, &contents);
        size += PF_EDID_BLOCK_SIZE;
    }

    tell_of_lost_link(bytes, size);
    output_write(output, bytes, size);
    return true;
}
