/* struct display_timing of Linux and U-Boot, and Linux's struct videomode, which has the same
 * members without the ranges. The clock is in Hz. */
#include "description/notations/c/constants.h"
#include "description/notations/c/struct_kind.h"
#include "description/notations/mode_flags.h"

static bool matches(const struct c_initialiser *initialiser) {
    static const char *const names[] = {"pixelclock",   "hfront_porch", "hback_porch",
                                        "vfront_porch", "vback_porch",  NULL};
    return count_members(initialiser, names) >= 2;
}

static void read_flags(struct struct_reading *reading) {
    static const struct {
        uint32_t display, mode;
    } same[] = {
        {DISPLAY_HSYNC_LOW, MODE_NHSYNC},     {DISPLAY_HSYNC_HIGH, MODE_PHSYNC},
        {DISPLAY_VSYNC_LOW, MODE_NVSYNC},     {DISPLAY_VSYNC_HIGH, MODE_PVSYNC},
        {DISPLAY_INTERLACED, MODE_INTERLACE}, {DISPLAY_DOUBLESCAN, MODE_DBLSCAN},
        {DISPLAY_DOUBLECLK, MODE_DBLCLK},
    };

    const uint32_t stated = optional_member(reading, "flags");
    uint32_t flags = 0;
    for (size_t i = 0; i < sizeof same / sizeof *same; i++) {
        if ((stated & same[i].display) != 0) {
            flags |= same[i].mode;
        }
    }
    apply_mode_flags(&reading->mode, flags);

    if ((stated & DISPLAY_DE_LOW) != 0) {
        add_warning(&reading->mode,
                    "DISPLAY_FLAGS_DE_LOW is not applied, since it seldom describes "
                    "the cable; --invert-de applies it");
    }
}

static void describe(struct struct_reading *reading) {
    pf_timing *timing = &reading->mode.timing;
    timing->hactive = required_member(reading, "hactive");
    timing->hfront = required_member(reading, "hfront_porch");
    timing->hsync = required_member(reading, "hsync_len");
    timing->hback = required_member(reading, "hback_porch");

    timing->vactive = required_member(reading, "vactive");
    timing->vfront = required_member(reading, "vfront_porch");
    timing->vsync = required_member(reading, "vsync_len");
    timing->vback = required_member(reading, "vback_porch");

    set_clock_from_hertz(&reading->mode, optional_member(reading, "pixelclock"));
    check_refresh(&reading->mode, 0);
    read_flags(reading);
}

const struct struct_kind display_timing_kind = {matches, describe};
