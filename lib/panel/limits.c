/* A timing against what a panel's datasheet allows. */
#include <packframe/panel.h>

#ifndef PF_NO_PANELS

static bool is_outside(uint32_t value, pf_range range) {
    return value < range.min || value > range.max;
}

uint32_t pf_panel_broken_limits(const pf_panel *panel, const pf_timing *timing) {
    const bool knows_clock = timing->pixel_clock_khz != 0;
    const bool knows_height = timing->vactive != 0;
    const bool knows_htotal = pf_timing_htotal(timing) > timing->hactive;
    const bool knows_vtotal = knows_height && pf_timing_vtotal(timing) > timing->vactive;

    uint32_t broken = 0;
    const pf_timing *native = &panel->modes[0];
    if (timing->hactive != native->hactive ||
        (knows_height && timing->vactive != native->vactive)) {
        broken |= PF_LIMIT_SIZE;
    }
    if (knows_clock && is_outside(timing->pixel_clock_khz, panel->pixel_clock_khz)) {
        broken |= PF_LIMIT_PIXEL_CLOCK;
    }
    if (knows_htotal && is_outside(pf_timing_htotal(timing), panel->htotal)) {
        broken |= PF_LIMIT_HTOTAL;
    }
    if (knows_vtotal && is_outside(pf_timing_vtotal(timing), panel->vtotal)) {
        broken |= PF_LIMIT_VTOTAL;
    }
    return broken;
}

#endif
