#include "description/completion.h"

#include "io/phrase.h"

#define MILLIHERTZ_PER_KHZ 1000000U

/* A horizontal sync of two pixels is even, as two LVDS links need it. */
#define STAND_IN_PIXELS 2U
#define STAND_IN_LINES 1U

/* The library wants a sync of some length. One that comes out of the back porch leaves DE where it
 * was; one from the front porch only moves the point where the stream begins. */
static void borrow_sync(uint32_t wanted, uint32_t *front, uint32_t *sync, uint32_t *back) {
    uint32_t *porch = *back != 0 ? back : front;
    *sync = *porch < wanted ? *porch : wanted;
    *porch -= *sync;
}

static void stand_in_for_syncs(pf_timing *timing) {
    if (timing->hsync == 0) {
        borrow_sync(STAND_IN_PIXELS, &timing->hfront, &timing->hsync, &timing->hback);
        if (timing->hsync != 0) {
            notice("no HS is sent; its length of 0 is shown as %u, out of a porch", timing->hsync);
        }
    }

    if (timing->vsync == 0) {
        borrow_sync(STAND_IN_LINES, &timing->vfront, &timing->vsync, &timing->vback);
        if (timing->vsync != 0) {
            notice("no VS is sent; its length of 0 is shown as %u, out of a porch", timing->vsync);
        }
    }
}

static uint32_t clock_for_refresh(const pf_timing *timing, uint32_t millihertz) {
    const uint64_t pixels = (uint64_t)pf_timing_htotal(timing) * pf_timing_vtotal(timing);
    const uint64_t khz = (pixels * millihertz + MILLIHERTZ_PER_KHZ / 2) / MILLIHERTZ_PER_KHZ;
    return khz < UINT32_MAX ? (uint32_t)khz : UINT32_MAX;
}

static bool lacks_blanking(const pf_timing *timing) {
    return pf_timing_htotal(timing) == timing->hactive ||
           pf_timing_vtotal(timing) == timing->vactive;
}

static struct phrase advise_on_zeros(const pf_timing *timing) {
    if (timing->hactive == 0 || timing->vactive == 0) {
        return phrase_of("there is no picture");
    }
    if (lacks_blanking(timing)) {
        return phrase_of("a line and a frame each need some blanking");
    }

    const char *for_clock = "give the pixel clock with --clock, or the rate with --refresh";
    const char *for_sync = "if it is an LVDS panel that goes by DE alone, give --de-only";
    if (timing->hsync != 0 && timing->vsync != 0) {
        return phrase_of("%s", for_clock);
    }
    if (timing->pixel_clock_khz != 0) {
        return phrase_of("%s", for_sync);
    }
    return phrase_of("%s; %s", for_clock, for_sync);
}

static bool check_timing(const pf_timing *timing) {
    const pf_status status = pf_timing_check(timing);
    if (status == PF_OK) {
        return true;
    }

    const struct phrase advice =
        status == PF_ERROR_TIMING_ZERO
            ? advise_on_zeros(timing)
            : phrase_of("the limits are 16384 active, 32767 sync, 65535 in total and 16000 MHz");
    return failure("impossible timing (%.3f MHz; horizontal %u+%u+%u+%u, vertical %u+%u+%u+%u as "
                   "active, front, sync, back): %s; %s",
                   timing->pixel_clock_khz / 1000.0, timing->hactive, timing->hfront, timing->hsync,
                   timing->hback, timing->vactive, timing->vfront, timing->vsync, timing->vback,
                   pf_status_text(status), advice.text);
}

bool complete_timing(const struct timing_request *request, pf_timing *timing) {
    if (request->de_only) {
        stand_in_for_syncs(timing);
    }

    if (request->has_clock) {
        timing->pixel_clock_khz = request->clock_khz;
    } else if (request->has_refresh) {
        timing->pixel_clock_khz = clock_for_refresh(timing, request->refresh_millihertz);
    }
    return check_timing(timing);
}
