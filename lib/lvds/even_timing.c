/* Two links send two pixels per clock, so every horizontal figure must be even. */
#include <packframe/lvds.h>

#ifndef PF_NO_LVDS

static uint32_t even_above(uint32_t pixels) {
    return pixels + pixels % 2;
}

static uint32_t even_below(uint32_t pixels) {
    return pixels - pixels % 2;
}

pf_status pf_lvds_even_timing(pf_timing *timing) {
    pf_status status = pf_timing_check(timing);
    if (status != PF_OK) {
        return status;
    }
    if (timing->hactive % 2 != 0) {
        return PF_ERROR_LVDS_ODD_WIDTH;
    }

    /* The sync only grows, so it cannot vanish. If it does, the back porch gives way. */
    pf_timing even = *timing;
    even.hsync = even_above(timing->hsync);
    const bool sync_grew = even.hsync != timing->hsync;
    even.hback = sync_grew ? even_below(timing->hback) : even_above(timing->hback);

    /* The front porch settles the difference. */
    const uint32_t blanking = even_above(timing->hfront + timing->hsync + timing->hback);
    even.hfront = blanking - even.hsync - even.hback;

    status = pf_timing_check(&even);
    if (status != PF_OK) {
        return status;
    }
    *timing = even;
    return PF_OK;
}

#endif
