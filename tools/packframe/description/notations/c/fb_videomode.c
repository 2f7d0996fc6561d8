/* struct fb_videomode of Linux and U-Boot, by name or, as in modedb.c, by position. The clock is a
 * period in ps, and the left and upper margins are the back porches. */
#include "description/notations/c/struct_kind.h"
#include "description/notations/c/tokens.h"
#include "description/notations/mode_flags.h"

#include <ctype.h>
#include <string.h>

static const char *const in_order[] = {
    "name",        "refresh",      "xres",         "yres",         "pixclock",
    "left_margin", "right_margin", "upper_margin", "lower_margin", "hsync_len",
    "vsync_len",   "sync",         "vmode",        "flag",
};
#define MEMBERS (sizeof in_order / sizeof *in_order)
#define UP_TO_VSYNC_LEN 11
#define VMODE_POSITION 12

static size_t count_positional(const struct c_initialiser *initialiser) {
    size_t count = 0;
    while (count < initialiser->count && initialiser->members[count].name.length == 0) {
        count++;
    }
    return count;
}

/* Many a table has rows of a name and numbers, so the row must show whose it is: by its declared
 * type, by its vmode, or, where no type was pasted, by its whole shape. */
static bool is_positional(const struct c_initialiser *initialiser) {
    const size_t count = count_positional(initialiser);
    if (count < UP_TO_VSYNC_LEN || count > MEMBERS) {
        return false;
    }

    const struct c_member *members = initialiser->members;
    const bool opens_with_name =
        slice_starts_with(members[0].value, "\"") || slice_is(members[0].value, "NULL");
    if (slice_is(initialiser->type, "fb_videomode")) {
        return opens_with_name || slice_is(members[0].value, "0");
    }
    if (!opens_with_name || count <= VMODE_POSITION) {
        return false;
    }

    const bool is_top_of_another_type =
        initialiser->type.length > 0 && initialiser->role.length == 0;
    const struct slice vmode = members[VMODE_POSITION].value;
    return !is_top_of_another_type && isdigit((unsigned char)members[1].value.start[0]) &&
           (slice_starts_with(vmode, "FB_VMODE_") || slice_is(vmode, "0"));
}

static bool matches(const struct c_initialiser *initialiser) {
    static const char *const margins[] = {"left_margin", "right_margin", "upper_margin",
                                          "lower_margin", NULL};
    return count_members(initialiser, margins) >= 2 || is_positional(initialiser);
}

static void name_positional_members(struct c_initialiser *initialiser) {
    const size_t count = count_positional(initialiser);
    for (size_t i = 0; i < count; i++) {
        initialiser->members[i].name = (struct slice){in_order[i], strlen(in_order[i])};
    }
}

/* Whether the call that opens `value` is the whole of it. */
static bool is_whole_call(struct slice value, struct slice last_argument) {
    const char *closing = last_argument.start + last_argument.length;
    return closing + 1 == value.start + value.length;
}

static void read_clock(struct struct_reading *reading) {
    struct described_mode *mode = &reading->mode;
    set_clock_from_period(mode, optional_member(reading, "pixclock"));

    /* U-Boot's ctfb_res_modes has this too. */
    if (find_member(&reading->initialiser, "pixclock_khz") != NULL) {
        mode->timing.pixel_clock_khz = optional_member(reading, "pixclock_khz");
        return;
    }

    /* The way through whole ps would move the clock by a few kHz. */
    const struct c_member *period = find_member(&reading->initialiser, "pixclock");
    struct slice khz;
    if (period != NULL && macro_arguments(period->value, "KHZ2PICOS", &khz, 1) == 1 &&
        is_whole_call(period->value, khz)) {
        mode->timing.pixel_clock_khz = value_of(reading, "pixclock", khz);
    }
}

static void describe(struct struct_reading *reading) {
    if (is_positional(&reading->initialiser)) {
        name_positional_members(&reading->initialiser);
    }

    pf_timing *timing = &reading->mode.timing;
    timing->hactive = required_member(reading, "xres");
    timing->hfront = required_member(reading, "right_margin");
    timing->hsync = required_member(reading, "hsync_len");
    timing->hback = required_member(reading, "left_margin");

    timing->vactive = required_member(reading, "yres");
    timing->vfront = required_member(reading, "lower_margin");
    timing->vsync = required_member(reading, "vsync_len");
    timing->vback = required_member(reading, "upper_margin");

    read_clock(reading);
    check_refresh(&reading->mode, optional_member(reading, "refresh"));

    const uint32_t sync = optional_member(reading, "sync");
    apply_fb_flags(&reading->mode, sync, optional_member(reading, "vmode"));
    if (find_member(&reading->initialiser, "sync") == NULL) {
        add_notice(&reading->mode, "with no .sync, both syncs are taken as negative");
    }
}

const struct struct_kind fb_videomode_kind = {matches, describe};
