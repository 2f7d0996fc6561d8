/* The built-in panels. Timings are those of each panel's EDID; all else is from its datasheet. */
#include "../core/memory.h"

#include <packframe/edp.h>
#include <packframe/lvds.h>
#include <packframe/panel.h>

#ifndef PF_NO_PANELS

#define MS 1000U
#define UNSTATED                                                                                   \
    { 0, PF_NO_LIMIT }
#define MODES(...)                                                                                 \
    .modes = (const pf_timing[]){__VA_ARGS__},                                                     \
    .mode_count = PF_COUNT(((const pf_timing[]){__VA_ARGS__}))
#define DELAYS(list) .delays = (list), .delay_count = PF_COUNT(list)
#define PAIRS(list, count) .pairs = (list), .pair_count = (count)

/* The datasheets' text gives these figures but not the diagram that says what they measure. The
 * steps are inferred from Linux's delays for the B116XW03. */
static const pf_power_delay auo_lvds_delays[] = {
    {PF_STEP_POWER_TO_VIDEO, 2, {0, 50 * MS}},
    {PF_STEP_VIDEO_TO_BACKLIGHT, 3, {200 * MS, PF_NO_LIMIT}},
    {PF_STEP_BACKLIGHT_OFF_TO_VIDEO_OFF, 4, {200 * MS, PF_NO_LIMIT}},
    {PF_STEP_VIDEO_OFF_TO_POWER_OFF, 5, {0, 50 * MS}},
    {PF_STEP_TIME_OFF, 7, {500 * MS, PF_NO_LIMIT}},
};

static const pf_power_delay auo_edp_delays[] = {
    {PF_STEP_SUPPLY_RISE, 1, {MS / 2, 10 * MS}},
    {PF_STEP_POWER_TO_BLACK, 2, {0, 200 * MS}},
    {PF_STEP_POWER_TO_HPD, 3, {0, 200 * MS}},
    {PF_STEP_VIDEO_TO_PICTURE, 7, {0, 50 * MS}},
    {PF_STEP_VIDEO_OFF_TO_POWER_OFF, 10, {0, 500 * MS}},
    {PF_STEP_SUPPLY_FALL, 11, {0, 10 * MS}},
    {PF_STEP_TIME_OFF, 12, {500 * MS, PF_NO_LIMIT}},
};

/* A panel with fewer links or lanes takes the first pairs of a list. */
static const pf_pair lvds_pairs[] = {
    {0, 0, 8, 9},   {0, 1, 11, 12}, {0, 2, 14, 15}, {0, PF_PAIR_CLOCK, 17, 18},
    {1, 0, 20, 21}, {1, 1, 23, 24}, {1, 2, 26, 27}, {1, PF_PAIR_CLOCK, 29, 30},
};
static const pf_pair edp_pairs[] = {{0, PF_PAIR_AUX, 10, 9}, {0, 0, 6, 7}, {0, 1, 3, 4}};

/* A mode is the clock in kHz; horizontal active, front porch, sync and back porch; the same four
 * vertically; flags. */
static const pf_panel panels[] = {
    {
        .size = sizeof(pf_panel),
        .name = "b140rtn01",
        .model = "B140RTN01.0",
        .flags = PF_PANEL_DELAYS_INFERRED,
        .link = PF_LINK_LVDS_DUAL,
        .lvds_mapping = PF_LVDS_JEIDA_18,
        MODES({107800, 1600, 64, 42, 234, 900, 3, 3, 20, 0},
              {71870, 1600, 64, 42, 234, 900, 3, 3, 20, 0}),
        DELAYS(auo_lvds_delays),
        PAIRS(lvds_pairs, 8),
        .connector_pins = 40,
        .pixel_clock_khz = UNSTATED,
        .htotal = {1640, 2047},
        .vtotal = {908, 2047},
        .backlight_pwm_hz = {200, 1000},
        .backlight_duty_percent = {5, 100},
        .width_mm = 310,
        .height_mm = 174,
        .edid_manufacturer = "AUO",
        .edid_product = 0x103E,
        .edid_name = "",
    },
    {
        .size = sizeof(pf_panel),
        .name = "b116xw03",
        .model = "B116XW03 V2",
        .flags = PF_PANEL_DELAYS_INFERRED,
        .link = PF_LINK_LVDS,
        .lvds_mapping = PF_LVDS_JEIDA_18,
        MODES({69300, 1366, 48, 32, 10, 768, 3, 6, 16, 0}),
        DELAYS(auo_lvds_delays),
        PAIRS(lvds_pairs, 4),
        .connector_pins = 40,
        .pixel_clock_khz = {66400, 80000},
        .htotal = {1426, 2000},
        .vtotal = {776, 948}, /* the table allows a total of 1000, but only 180 blank lines */
        .backlight_pwm_hz = UNSTATED,
        .backlight_duty_percent = {5, 100},
        .width_mm = 256,
        .height_mm = 144,
        .edid_manufacturer = "AUO",
        .edid_product = 0x325C,
        .edid_name = "B116XW03 V2",
    },
    {
        .size = sizeof(pf_panel),
        .name = "b140xtt01",
        .model = "B140XTT01.1",
        .link = PF_LINK_EDP,
        .edp_lanes = 1,
        .edp_rate_mbps = PF_EDP_HBR,
        MODES({76300, 1366, 16, 16, 178, 768, 3, 14, 21, 0}),
        DELAYS(auo_edp_delays),
        PAIRS(edp_pairs, 2),
        .connector_pins = 40,
        .pixel_clock_khz = {66900, 80000},
        .htotal = {1416, PF_NO_LIMIT},
        .vtotal = {788, PF_NO_LIMIT},
        .backlight_pwm_hz = {200, 10000},
        .backlight_duty_percent = {1, 100},
        .width_mm = 309,
        .height_mm = 174,
        .edid_manufacturer = "AUO",
        .edid_product = 0x113C,
        .edid_name = "B140XTT01.1",
    },
    {
        .size = sizeof(pf_panel),
        .name = "b140xtn02",
        .model = "B140XTN02.E",
        .link = PF_LINK_EDP,
        .edp_lanes = 1,
        .edp_rate_mbps = PF_EDP_HBR,
        MODES({76300, 1366, 38, 22, 166, 768, 3, 6, 21, 0}),
        DELAYS(auo_edp_delays),
        PAIRS(edp_pairs, 2),
        .connector_pins = 30,
        .pixel_clock_khz = {72400, 80000},
        .htotal = {1526, PF_NO_LIMIT},
        .vtotal = {790, PF_NO_LIMIT},
        .backlight_pwm_hz = {200, 10000},
        .backlight_duty_percent = {1, 100},
        .width_mm = 309,
        .height_mm = 174,
        .edid_manufacturer = "AUO",
        .edid_product = 0x2E3C,
        .edid_name = "B140XTN02.E",
    },
    {
        .size = sizeof(pf_panel),
        .name = "g156han02",
        .model = "G156HAN02.0",
        .flags = PF_PANEL_OWN_FRC,
        .link = PF_LINK_EDP,
        .edp_lanes = 2,
        .edp_rate_mbps = PF_EDP_HBR,
        MODES({141000, 1920, 16, 16, 152, 1080, 3, 14, 19, 0},
              {94000, 1920, 16, 16, 152, 1080, 3, 14, 19, 0}),
        DELAYS(auo_edp_delays),
        PAIRS(edp_pairs, 3),
        .connector_pins = 30,
        .pixel_clock_khz = {0, 160000}, /* its 80 MHz count two pixels per clock */
        .htotal = {2080, 2320},
        .vtotal = {1090, 1880},
        .backlight_pwm_hz = {200, 15000},
        .backlight_duty_percent = {10, 100},
        .width_mm = 344,
        .height_mm = 194,
        .edid_manufacturer = "AUO",
        .edid_product = 0x30ED,
        .edid_name = "B156HAN03.0",
    },
};

const pf_panel *pf_panel_at(size_t index) {
    return index < PF_COUNT(panels) ? &panels[index] : NULL;
}

#else

const pf_panel *pf_panel_at(size_t index) {
    (void)index;
    return NULL;
}

#endif
