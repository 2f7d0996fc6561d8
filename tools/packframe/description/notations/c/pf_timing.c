/* The library's own pf_timing, as --export c writes it. */
#include "description/notations/c/struct_kind.h"

static bool matches(const struct c_initialiser *initialiser) {
    return find_member(initialiser, "pixel_clock_khz") != NULL &&
           find_member(initialiser, "hfront") != NULL;
}

static void describe(struct struct_reading *reading) {
    pf_timing *timing = &reading->mode.timing;
    timing->pixel_clock_khz = required_member(reading, "pixel_clock_khz");
    timing->flags = optional_member(reading, "flags");

    timing->hactive = required_member(reading, "hactive");
    timing->hfront = required_member(reading, "hfront");
    timing->hsync = required_member(reading, "hsync");
    timing->hback = required_member(reading, "hback");

    timing->vactive = required_member(reading, "vactive");
    timing->vfront = required_member(reading, "vfront");
    timing->vsync = required_member(reading, "vsync");
    timing->vback = required_member(reading, "vback");
}

const struct struct_kind pf_timing_kind = {matches, describe};
