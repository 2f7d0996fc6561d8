#include "setup/limits.h"

struct phrase describe_range(pf_range range, double divisor, const char *unit) {
    const bool has_min = range.min != 0;
    const bool has_max = range.max != PF_NO_LIMIT;

    if (has_min && has_max) {
        return phrase_of("%g to %g %s", range.min / divisor, range.max / divisor, unit);
    }
    if (has_min) {
        return phrase_of("at least %g %s", range.min / divisor, unit);
    }
    if (has_max) {
        return phrase_of("at most %g %s", range.max / divisor, unit);
    }
    return phrase_of("not stated");
}

static struct phrase describe_breach(const pf_panel *panel, const char *figure, uint32_t value,
                                     pf_range range, double divisor, const char *unit) {
    return phrase_of("the %s is %g; the limit of %s is %s", figure, value / divisor, panel->name,
                     describe_range(range, divisor, unit).text);
}

size_t describe_breaches(const pf_panel *panel, const pf_timing *timing,
                         struct phrase breaches[MAX_BREACHES]) {
    const uint32_t broken = pf_panel_broken_limits(panel, timing);
    size_t count = 0;

    const pf_timing *native = &panel->modes[0];
    if ((broken & PF_LIMIT_SIZE) != 0 && timing->vactive == 0) {
        breaches[count++] =
            phrase_of("the width is %u; %s has %u", timing->hactive, panel->name, native->hactive);
    } else if ((broken & PF_LIMIT_SIZE) != 0) {
        breaches[count++] =
            phrase_of("the size is %ux%u; %s has %ux%u", timing->hactive, timing->vactive,
                      panel->name, native->hactive, native->vactive);
    }
    if ((broken & PF_LIMIT_PIXEL_CLOCK) != 0) {
        breaches[count++] = describe_breach(panel, "pixel clock", timing->pixel_clock_khz,
                                            panel->pixel_clock_khz, 1000, "MHz");
    }
    if ((broken & PF_LIMIT_HTOTAL) != 0) {
        breaches[count++] = describe_breach(panel, "horizontal total", pf_timing_htotal(timing),
                                            panel->htotal, 1, "pixels");
    }
    if ((broken & PF_LIMIT_VTOTAL) != 0) {
        breaches[count++] = describe_breach(panel, "vertical total", pf_timing_vtotal(timing),
                                            panel->vtotal, 1, "lines");
    }
    return count;
}
