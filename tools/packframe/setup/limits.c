#include "setup/limits.h"

#include "cli/report.h"
#include "setup/timing_source.h"

#include <math.h>

struct phrase describe_range(pf_range range, double divisor, const char *unit) {
    struct phrase phrase = {"not stated"};
    if (range.max == PF_NO_LIMIT && range.min != 0) {
        snprintf(phrase.text, sizeof phrase.text, "at least %g %s", range.min / divisor, unit);
    } else if (range.max != PF_NO_LIMIT && range.min == 0) {
        snprintf(phrase.text, sizeof phrase.text, "at most %g %s", range.max / divisor, unit);
    } else if (range.max != PF_NO_LIMIT) {
        snprintf(phrase.text, sizeof phrase.text, "%g to %g %s", range.min / divisor,
                 range.max / divisor, unit);
    }
    return phrase;
}

size_t find_breaches(const pf_panel *panel, const pf_timing *timing,
                     struct phrase breaches[MAX_BREACHES]) {
    const pf_timing *native = &panel->modes[0];
    const uint32_t htotal = pf_timing_htotal(timing);
    const uint32_t vtotal = pf_timing_vtotal(timing);
    const struct {
        const char *name, *unit;
        uint32_t value;
        pf_range range;
        double divisor;
    } figures[] = {
        {"pixel clock", "MHz", timing->pixel_clock_khz, panel->pixel_clock_khz, 1000},
        {"horizontal total", "pixels", htotal > timing->hactive ? htotal : 0, panel->htotal, 1},
        {"vertical total", "lines", vtotal > timing->vactive && timing->vactive != 0 ? vtotal : 0,
         panel->vtotal, 1},
    };
    size_t count = 0;
    if (timing->hactive != native->hactive ||
        (timing->vactive != 0 && timing->vactive != native->vactive)) {
        snprintf(breaches[count++].text, sizeof breaches->text, "the size is %ux%u; %s has %ux%u",
                 timing->hactive, timing->vactive, panel->name, native->hactive, native->vactive);
    }
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        const uint32_t value = figures[i].value;
        if (value != 0 && (value < figures[i].range.min || value > figures[i].range.max)) {
            snprintf(breaches[count++].text, sizeof breaches->text,
                     "the %s is %g; the limit of %s is %.64s", figures[i].name,
                     value / figures[i].divisor, panel->name,
                     describe_range(figures[i].range, figures[i].divisor, figures[i].unit).text);
        }
    }
    return count;
}

static bool looks_half_wide(const pf_panel *panel, const pf_timing *timing) {
    if (panel != NULL) {
        return 2 * timing->hactive == panel->modes[0].hactive;
    }
    /* Twice a portrait screen's width is also 5:4 or 4:3, so those count only at the usual heights.
     */
    const double doubled = 2.0 * timing->hactive / timing->vactive;
    return timing->vactive >= 600 &&
           (fabs(doubled - 16.0 / 9) < 0.01 || fabs(doubled - 1.6) < 0.01 ||
            (timing->hactive == 640 && timing->vactive == 1024) ||
            (fabs(doubled - 4.0 / 3) < 0.01 &&
             (timing->vactive == 1050 || timing->vactive == 1200)));
}

void warn_if_halved(const pf_panel *panel, const pf_timing *timing) {
    const double refresh = refresh_rate(timing);
    if (looks_half_wide(panel, timing)) {
        warning("%ux%u looks halved: dual-link datasheets often count a link's clocks. If so, "
                "double the clock and every horizontal figure",
                timing->hactive, timing->vactive);
    } else if (refresh > 28 && refresh < 32) {
        warning("at %.1f Hz the clock looks halved: dual-link datasheets often give a link's "
                "clock. If so, use --clock %g",
                refresh, timing->pixel_clock_khz / 500.0);
    }
}
