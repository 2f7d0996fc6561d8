#include "setup/halved.h"

#include "description/description.h"
#include "io/report.h"

#include <math.h>

#define LEAST_DUAL_LINK_HEIGHT 600U
#define ASPECT_TOLERANCE 0.01

/* Half of 60 Hz, give or take. */
#define HALVED_REFRESH_MIN 28
#define HALVED_REFRESH_MAX 32

static bool has_aspect(uint32_t width, uint32_t height, double aspect) {
    return fabs((double)width / height - aspect) < ASPECT_TOLERANCE;
}

static bool is_usual_dual_link_size(uint32_t width, uint32_t height) {
    if (height < LEAST_DUAL_LINK_HEIGHT) {
        return false;
    }
    if (has_aspect(width, height, 16.0 / 9) || has_aspect(width, height, 16.0 / 10)) {
        return true;
    }

    /* Two portrait screens side by side are also 5:4 or 4:3, so only the usual heights count. */
    if (width == 1280 && height == 1024) {
        return true;
    }
    return has_aspect(width, height, 4.0 / 3) && (height == 1050 || height == 1200);
}

static bool looks_half_wide(const pf_panel *panel, const pf_timing *timing) {
    const uint32_t doubled = 2 * timing->hactive;
    if (panel != NULL) {
        return doubled == panel->modes[0].hactive;
    }
    return is_usual_dual_link_size(doubled, timing->vactive);
}

void warn_if_halved(const pf_panel *panel, const pf_timing *timing) {
    const double refresh = refresh_rate(timing);
    if (looks_half_wide(panel, timing)) {
        warning("%ux%u looks halved: dual-link datasheets often count a link's clocks. If so, "
                "double the clock and every horizontal figure",
                timing->hactive, timing->vactive);
    } else if (refresh > HALVED_REFRESH_MIN && refresh < HALVED_REFRESH_MAX) {
        warning("at %.1f Hz the clock looks halved: dual-link datasheets often give a link's "
                "clock. If so, use --clock %g",
                refresh, 2.0 * timing->pixel_clock_khz / 1000);
    }
}
