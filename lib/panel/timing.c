#include <packframe/timing.h>

static bool axis_fits(uint32_t active, uint32_t front, uint32_t sync, uint32_t back) {
    const uint64_t total = (uint64_t)active + front + sync + back;
    return active <= PF_MAX_ACTIVE && sync <= PF_MAX_SYNC && total <= PF_MAX_TOTAL;
}

pf_status pf_timing_check(const pf_timing *timing) {
    if (timing == NULL || (timing->flags & ~(PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE)) != 0) {
        return PF_ERROR_ARGUMENT;
    }
    if (timing->pixel_clock_khz == 0 || timing->hactive == 0 || timing->hsync == 0 ||
        timing->vactive == 0 || timing->vsync == 0) {
        return PF_ERROR_TIMING_ZERO;
    }

    const bool fits = timing->pixel_clock_khz <= PF_MAX_PIXEL_CLOCK_KHZ &&
                      axis_fits(timing->hactive, timing->hfront, timing->hsync, timing->hback) &&
                      axis_fits(timing->vactive, timing->vfront, timing->vsync, timing->vback);
    return fits ? PF_OK : PF_ERROR_TIMING_RANGE;
}
