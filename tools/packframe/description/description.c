#include "description/description.h"

#include "io/report.h"

bool add_mode(struct screen_description *screen, const pf_timing *timing, uint32_t flags) {
    if (screen->mode_count == MAX_MODES) {
        return failure("more than the limit of %d modes", MAX_MODES);
    }

    screen->modes[screen->mode_count++] =
        (pf_edid_mode){.size = sizeof(pf_edid_mode), .flags = flags, .timing = *timing};
    return true;
}

double refresh_rate(const pf_timing *timing) {
    return 1000.0 * timing->pixel_clock_khz / pf_timing_htotal(timing) / pf_timing_vtotal(timing);
}
