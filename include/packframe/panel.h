/* The built-in panels, from their datasheets and EDIDs. */
#ifndef PACKFRAME_PANEL_H
#define PACKFRAME_PANEL_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

/* A figure that the datasheet does not give is 0 as a minimum and PF_NO_LIMIT as a maximum. */
#define PF_NO_LIMIT 0xFFFFFFFFU

typedef struct pf_range {
    uint32_t min, max;
} pf_range;

typedef enum pf_power_step {
    PF_STEP_SUPPLY_RISE = 0,
    PF_STEP_POWER_TO_BLACK, /* the panel's own delay */
    PF_STEP_POWER_TO_HPD,   /* the panel's own delay */
    PF_STEP_POWER_TO_VIDEO,
    PF_STEP_VIDEO_TO_PICTURE, /* the panel's own delay */
    PF_STEP_VIDEO_TO_BACKLIGHT,
    PF_STEP_BACKLIGHT_OFF_TO_VIDEO_OFF,
    PF_STEP_VIDEO_OFF_TO_POWER_OFF,
    PF_STEP_SUPPLY_FALL,
    PF_STEP_TIME_OFF
} pf_power_step;

typedef struct pf_power_delay {
    uint32_t step;   /* pf_power_step */
    uint32_t number; /* the datasheet's Tn */
    pf_range microseconds;
} pf_power_delay;

#define PF_PAIR_CLOCK 4U
#define PF_PAIR_AUX 5U

/* A differential pair on the connector. Pins count from 1. */
typedef struct pf_pair {
    uint8_t link;
    uint8_t lane; /* 0 to 3, PF_PAIR_CLOCK or PF_PAIR_AUX */
    uint8_t negative_pin, positive_pin;
} pf_pair;

/* pf_panel.flags. */
#define PF_PANEL_OWN_FRC 0x1U         /* it dithers in time itself, and two such dithers can beat */
#define PF_PANEL_DELAYS_INFERRED 0x2U /* which step each Tn means was inferred, not read */

typedef struct pf_panel {
    uint32_t size;
    uint32_t flags;
    const char *name;  /* "b140rtn01" */
    const char *model; /* "B140RTN01.0" */

    uint32_t link; /* pf_link */
    uint32_t lvds_mapping;
    uint32_t edp_lanes, edp_rate_mbps;

    const pf_timing *modes; /* the first is the default */
    const pf_power_delay *delays;
    const pf_pair *pairs;
    uint32_t mode_count, delay_count, pair_count;
    uint32_t connector_pins;

    pf_range pixel_clock_khz, htotal, vtotal;
    pf_range backlight_pwm_hz, backlight_duty_percent;

    /* What its EDID says; the name may be empty. */
    const char *edid_name;
    char edid_manufacturer[4];
    uint32_t edid_product;

    uint32_t width_mm, height_mm; /* the active area, rounded */
} pf_panel;

/* NULL past the last panel, so a loop from 0 lists them. */
PF_API const pf_panel *pf_panel_at(size_t index);

/* By name or model, in any letter case and with or without spaces, dots, dashes and underscores.
 * NULL if there is none, or `name` is NULL. */
PF_API const pf_panel *pf_panel_find(const char *name);

/* What pf_panel_broken_limits returns. */
#define PF_LIMIT_SIZE 0x1U /* the active size is not the panel's */
#define PF_LIMIT_PIXEL_CLOCK 0x2U
#define PF_LIMIT_HTOTAL 0x4U
#define PF_LIMIT_VTOTAL 0x8U

/* The limits of the panel's datasheet that `timing` breaks, or 0. A timing measured from a capture
 * may be incomplete: a clock or a height of 0, and a total with no blanking, count as unknown and
 * break nothing. Neither pointer may be NULL. */
PF_API uint32_t pf_panel_broken_limits(const pf_panel *panel, const pf_timing *timing);

/* "power to video"...; NULL past the last step. */
PF_API const char *pf_power_step_name(pf_power_step step);

/* What pf_config_for_panel calls, for bindings that cannot use an inline function. */
PF_API pf_status pf_config_for_panel_sized(pf_config *config, size_t size, const pf_panel *panel);

/* pf_config_init, then the panel's link and default timing. A NULL panel gives PF_ERROR_ARGUMENT.
 */
static inline pf_status pf_config_for_panel(pf_config *config, const pf_panel *panel) {
    return pf_config_for_panel_sized(config, sizeof *config, panel);
}

PF_END_DECLS

#endif
