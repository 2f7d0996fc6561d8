#include "export/edid_timing.h"

#include "io/phrase.h"

#include <packframe/link.h>

#include <string.h>

/* A detailed timing descriptor's limits. edid-decode takes a slower clock for damaged data. */
#define CLOCK_STEP_KHZ 10U
#define MIN_CLOCK_KHZ 10000U
#define MAX_CLOCK_KHZ 655350U
#define MAX_LENGTH 4095U           /* of the active part, and of the blanking */
#define MAX_HORIZONTAL_PULSE 1023U /* of the front porch, and of the sync */
#define MAX_VERTICAL_PULSE 63U

/* The only limit of DisplayID that a valid timing can break. */
#define DISPLAYID_MAX_FRONT 32768U

struct axis {
    const char *name;
    uint32_t *active, *front, *sync, *back;
};

static struct axis horizontal(pf_timing *timing) {
    return (struct axis){"horizontal", &timing->hactive, &timing->hfront, &timing->hsync,
                         &timing->hback};
}

static struct axis vertical(pf_timing *timing) {
    return (struct axis){"vertical", &timing->vactive, &timing->vfront, &timing->vsync,
                         &timing->vback};
}

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t blanking_of(struct axis axis) {
    return *axis.front + *axis.sync + *axis.back;
}

/* Takes the porch from the sync, else from the other porch, so that the total is kept if it can
 * be. */
static void widen_porch(uint32_t *porch, uint32_t *sync, uint32_t *other_porch, uint32_t step) {
    if (*porch != 0) {
        return;
    }

    *porch = step;
    if (*sync > step) {
        *sync -= step;
    } else if (*other_porch > step) {
        *other_porch -= step;
    }
}

/* `step` is the smallest porch that the link can carry. */
static bool settle_porches(struct axis axis, bool may_widen, uint32_t step) {
    const uint32_t front = *axis.front;
    const uint32_t sync = *axis.sync;
    const uint32_t back = *axis.back;
    if (front > DISPLAYID_MAX_FRONT) {
        return failure("an EDID cannot hold a %s front porch of %u; its limit is %u", axis.name,
                       front, DISPLAYID_MAX_FRONT);
    }
    if (front != 0 && back != 0) {
        return true;
    }
    if (!may_widen) {
        return failure("a conforming EDID cannot hold a %s %s porch of 0; --widen-porches takes "
                       "one from the rest of the blanking",
                       axis.name, front == 0 ? "front" : "back");
    }

    widen_porch(axis.front, axis.sync, axis.back, step);
    widen_porch(axis.back, axis.sync, axis.front, step);
    warning("the %s front/sync/back %u/%u/%u (total %u) become %u/%u/%u (total %u)", axis.name,
            front, sync, back, *axis.active + front + sync + back, *axis.front, *axis.sync,
            *axis.back, *axis.active + blanking_of(axis));
    return true;
}

/* The back porch takes up what the front porch and the sync lose, as far as it can. */
static void shrink_axis(struct axis axis, uint32_t max_pulse) {
    const uint32_t blanking = smaller(blanking_of(axis), MAX_LENGTH);
    *axis.front = smaller(*axis.front, max_pulse);
    *axis.sync = smaller(*axis.sync, max_pulse);
    *axis.back = blanking - *axis.front - *axis.sync;
}

static uint32_t nearest_clock(uint32_t clock_khz) {
    const uint32_t rounded = (clock_khz + CLOCK_STEP_KHZ / 2) / CLOCK_STEP_KHZ * CLOCK_STEP_KHZ;
    if (rounded < MIN_CLOCK_KHZ) {
        return MIN_CLOCK_KHZ;
    }
    return smaller(rounded, MAX_CLOCK_KHZ);
}

static pf_timing nearest_descriptor(pf_timing timing) {
    timing.pixel_clock_khz = nearest_clock(timing.pixel_clock_khz);
    shrink_axis(horizontal(&timing), MAX_HORIZONTAL_PULSE);
    shrink_axis(vertical(&timing), MAX_VERTICAL_PULSE);

    /* Halving both keeps the picture's shape. */
    while (timing.hactive > MAX_LENGTH || timing.vactive > MAX_LENGTH) {
        timing.hactive = (timing.hactive + 1) / 2;
        timing.vactive = (timing.vactive + 1) / 2;
    }
    return timing;
}

static struct phrase figures_of(struct axis axis) {
    return phrase_of("%u/%u/%u/%u", *axis.active, *axis.front, *axis.sync, *axis.back);
}

static void warn_of_axis(struct axis real, struct axis stand_in) {
    const struct phrase real_figures = figures_of(real);
    const struct phrase other_figures = figures_of(stand_in);
    if (strcmp(real_figures.text, other_figures.text) != 0) {
        warning("block 0 has the %s active/front/sync/back %s in place of %s", real.name,
                other_figures.text, real_figures.text);
    }
}

static void warn_of_stand_in(pf_timing real, pf_timing stand_in) {
    warning("the EDID's block 0 cannot hold this timing, so it is in a DisplayID block; a source "
            "that prefers block 0 gets a stand-in, which the panel may not take");
    if (stand_in.pixel_clock_khz != real.pixel_clock_khz) {
        warning("block 0 has a pixel clock of %.3f MHz in place of %.3f",
                stand_in.pixel_clock_khz / 1e3, real.pixel_clock_khz / 1e3);
    }
    warn_of_axis(horizontal(&real), horizontal(&stand_in));
    warn_of_axis(vertical(&real), vertical(&stand_in));
}

bool choose_edid_timings(const pf_config *config, bool may_widen_porches,
                         struct edid_timings *timings) {
    pf_timing *real = &timings->real;
    *real = config->timing;
    if (!settle_porches(horizontal(real), may_widen_porches, pf_link_shape_of(config).links)) {
        return false;
    }
    if (!settle_porches(vertical(real), may_widen_porches, 1)) {
        return false;
    }
    if (pf_timing_check(real) != PF_OK) {
        return failure("wider porches take a total beyond the limit of %u", PF_MAX_TOTAL);
    }

    timings->in_block_0 = nearest_descriptor(*real);
    timings->needs_displayid = memcmp(&timings->in_block_0, real, sizeof *real) != 0;
    if (timings->needs_displayid) {
        warn_of_stand_in(*real, timings->in_block_0);
    }
    return true;
}
