/* Names, timings, panels, link budgets and EDIDs. */
#include "check.h"

static void check_names(void) {
    CHECK(strncmp(pf_version(), "1.", 2) == 0);
    CHECK_TEXT(pf_status_text(PF_OK), "no error");
    CHECK_TEXT(pf_link_name(PF_LINK_LVDS_DUAL), "lvds-dual");
    CHECK_TEXT(pf_isa_name(PF_ISA_SCALAR), "scalar");
    CHECK_TEXT(pf_isa_name(PF_ISA_NEON), "neon");
    CHECK_TEXT(pf_dither_mode_name(PF_DITHER_TRUNCATE), "truncate");
    CHECK_TEXT(pf_lvds_mapping_name(PF_LVDS_VESA_24), "vesa-24");
    CHECK_TEXT(pf_edp_stage_name(PF_EDP_STAGE_FRAMED), "framed");
    CHECK_TEXT(pf_power_step_name(PF_STEP_POWER_TO_VIDEO), "power to video");
    CHECK_TEXT(pf_rule_name(PF_RULE_DRIFT), "drift");

    CHECK(pf_pixel_size(PF_DRM_XRGB8888) == 4);
    CHECK(pf_lvds_mapping_lanes(PF_LVDS_JEIDA_18) == 3);
    CHECK(pf_edp_link_rate(0) == PF_EDP_RBR);
}

static void check_timings(void) {
    pf_timing *timing = guarded(sizeof *timing);
    CHECK(pf_timing_check(timing) == PF_ERROR_TIMING_ZERO);

    *timing = tiny_config(PF_LINK_LVDS)->timing;
    CHECK_OK(pf_timing_check(timing));
    CHECK(pf_timing_vtotal(timing) == VTOTAL);

    timing->hfront++;
    CHECK_OK(pf_lvds_even_timing(timing));
    CHECK(pf_timing_htotal(timing) == HTOTAL + 2);
}

static void check_panels(void) {
    const pf_panel *panel = pf_panel_find("B140RTN01.0");
    CHECK(panel != NULL && panel == pf_panel_at(0));
    CHECK(panel->size >= sizeof *panel);
    CHECK_TEXT(panel->name, "b140rtn01");
    CHECK_TEXT(panel->edid_manufacturer, "AUO");

    pf_config *config = guarded(sizeof *config);
    CHECK_OK(pf_config_for_panel(config, panel));
    CHECK(config->size == sizeof *config);
    CHECK(config->link == PF_LINK_LVDS_DUAL && config->timing.hactive == 1600);
    CHECK_OK(pf_config_check(config));
    CHECK(pf_config_link_bits(config) == 6);
    CHECK(pf_config_dither_table(config) == pf_dither_mode_table(PF_DITHER_FINE));

    /* A program may describe a panel of its own. */
    pf_panel *own = guarded(sizeof *own);
    *own = *pf_panel_find("g156han02");
    own->size = sizeof *own;
    CHECK_OK(pf_config_for_panel(config, own));
    CHECK(config->link == PF_LINK_EDP && config->edp_lanes == 2);
}

static void check_link_budget(void) {
    pf_config *config = tiny_config(PF_LINK_EDP);
    config->edp_lanes = 0;
    config->edp_rate_mbps = 0;
    CHECK_OK(pf_edp_choose_link(config));
    CHECK(config->size == sizeof *config);
    CHECK(config->edp_lanes == 1 && config->edp_rate_mbps == PF_EDP_RBR);

    /* The pixel clock is a quarter of the symbol clock. */
    pf_edp_budget *budget = GUARDED(pf_edp_budget);
    CHECK_OK(pf_edp_get_budget(config, budget));
    CHECK(budget->size == sizeof *budget);
    CHECK(budget->needed_kbps == 40500 * 18 && budget->available_kbps == 162000 * 8);
    CHECK(budget->mvid == 0x2000 && budget->nvid == 0x8000);
    CHECK(budget->line_symbols == EDP_LINE_SYMBOLS);

    /* BS BF BF BS, four copies of VB-ID, Mvid and Maud, SS SS, four groups of 9, and SE. */
    CHECK(budget->msa_line_needed == 4 + 4 * 3 + 2 + 4 * 9 + 1);
}

/* An EDID 1.4 of no real panel: maker ABC, product 0x1234, 6 bits on DisplayPort. */
static const uint8_t *made_up_edid(void) {
    static const uint8_t start[] = {0,    0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0x04, 0x43, 0x34,
                                    0x12, 0,    0,    0,    0,    0,    0,    1, 4,    0x95};
    /* 40 MHz; 800 pixels and 256 of blanking, 600 lines and 28; front porches 40 and 1; syncs 128
     * and 4, both positive. */
    static const uint8_t detailed_timing[] = {0xA0, 0x0F, 0x20, 0x00, 0x31, 0x58, 0x1C, 0x20, 0x28,
                                              0x80, 0x14, 0,    0,    0,    0,    0,    0,    0x1E};
    enum {
        FIRST_DESCRIPTOR = 54,
        CHECKSUM = PF_EDID_BLOCK_SIZE - 1
    };
    uint8_t *block = guarded(PF_EDID_BLOCK_SIZE);
    memcpy(block, start, sizeof start);
    memcpy(block + FIRST_DESCRIPTOR, detailed_timing, sizeof detailed_timing);

    for (size_t i = 0; i < CHECKSUM; i++) {
        block[CHECKSUM] = (uint8_t)(block[CHECKSUM] - block[i]);
    }
    return block;
}

static void check_edid(void) {
    pf_edid *edid = GUARDED(pf_edid);
    CHECK_OK(pf_edid_parse(edid, made_up_edid(), PF_EDID_BLOCK_SIZE, 0));
    CHECK(edid->size == sizeof *edid);
    CHECK_TEXT(edid->manufacturer, "ABC");
    CHECK(edid->product == 0x1234 && edid->mode_count == 1);
    CHECK(edid->bpc == 6 && edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT);
    CHECK(pf_edid_find_panel(edid) == NULL);

    const pf_timing expected = {40000, 800, 40, 128, 88, 600, 1, 4, 23, 0x3};
    pf_edid_mode *mode = GUARDED(pf_edid_mode);
    CHECK_OK(pf_edid_get_mode(edid, 0, mode));
    CHECK(mode->size == sizeof *mode);
    CHECK(memcmp(&mode->timing, &expected, sizeof expected) == 0);
    CHECK(pf_edid_get_mode(edid, 1, mode) == PF_ERROR_EDID_NO_TIMING);
}

void check_descriptions(void) {
    check_names();
    check_timings();
    check_panels();
    check_link_budget();
    check_edid();
}
