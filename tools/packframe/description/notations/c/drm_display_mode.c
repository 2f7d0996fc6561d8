/* Linux's struct drm_display_mode: marks as in a modeline, and the clock in kHz. */
#include "description/notations/c/struct_kind.h"
#include "description/notations/mode_flags.h"

#include <string.h>

static const char *const mark_names[MARKS + 1] = {
    "hdisplay",    "hsync_start", "hsync_end", "htotal", "vdisplay",
    "vsync_start", "vsync_end",   "vtotal",    NULL,
};

/* The members that DRM_MODE() sets, in the order of its arguments. */
static const char *const parameters[] = {
    "name",  "type",     "clock",       "hdisplay",  "hsync_start", "hsync_end", "htotal",
    "hskew", "vdisplay", "vsync_start", "vsync_end", "vtotal",      "vscan",     "flags",
};
#define PARAMETERS (sizeof parameters / sizeof *parameters)

/* These set every mark to the active size. */
static const char *const sizing_macros[] = {"DRM_SIMPLE_MODE", "DRM_MODE_INIT"};

static const struct c_member *find_call(const struct c_initialiser *initialiser,
                                        const char *macro) {
    for (size_t i = 0; i < initialiser->count; i++) {
        if (macro_arguments(initialiser->members[i].value, macro, NULL, 0) > 0) {
            return &initialiser->members[i];
        }
    }
    return NULL;
}

/* Its name, or NULL. */
static const char *find_sizing_macro(const struct c_initialiser *initialiser) {
    for (size_t i = 0; i < sizeof sizing_macros / sizeof *sizing_macros; i++) {
        if (find_call(initialiser, sizing_macros[i]) != NULL) {
            return sizing_macros[i];
        }
    }
    return NULL;
}

static bool matches(const struct c_initialiser *initialiser) {
    return count_members(initialiser, mark_names) >= 3 ||
           find_call(initialiser, "DRM_MODE") != NULL || find_sizing_macro(initialiser) != NULL;
}

/* Puts the members that the macro sets in its place. */
static void expand_drm_mode(struct struct_reading *reading, const struct c_member *call) {
    struct c_initialiser *initialiser = &reading->initialiser;
    struct slice arguments[PARAMETERS];
    const size_t count = macro_arguments(call->value, "DRM_MODE", arguments, PARAMETERS);
    if (count != PARAMETERS || initialiser->count + PARAMETERS > MAX_MEMBERS) {
        refuse_mode(&reading->mode, "DRM_MODE() takes %zu arguments; this has %zu", PARAMETERS,
                    count);
        return;
    }

    initialiser->members[call - initialiser->members] =
        initialiser->members[initialiser->count - 1];
    initialiser->count--;
    for (size_t i = 0; i < PARAMETERS; i++) {
        const struct slice name = {parameters[i], strlen(parameters[i])};
        initialiser->members[initialiser->count++] = (struct c_member){name, arguments[i]};
    }
}

static void describe(struct struct_reading *reading) {
    struct described_mode *mode = &reading->mode;
    const char *sizing_macro = find_sizing_macro(&reading->initialiser);
    if (sizing_macro != NULL) {
        refuse_mode(mode, "%s() holds a size, but no porches or syncs", sizing_macro);
        return;
    }

    const struct c_member *call = find_call(&reading->initialiser, "DRM_MODE");
    if (call != NULL) {
        expand_drm_mode(reading, call);
    }
    if (find_call(&reading->initialiser, "DRM_MODE") != NULL) {
        refuse_mode(mode, "each DRM_MODE() needs braces of its own");
    }

    uint32_t marks[MARKS];
    for (size_t i = 0; i < MARKS; i++) {
        marks[i] = required_member(reading, mark_names[i]);
    }
    mode->timing.pixel_clock_khz = optional_member(reading, "clock");
    set_marks(mode, marks);
    check_refresh(mode, optional_member(reading, "vrefresh"));

    uint32_t flags = optional_member(reading, "flags");
    if (optional_member(reading, "hskew") != 0) {
        flags |= MODE_HSKEW;
    }
    if (optional_member(reading, "vscan") > 1) {
        flags |= MODE_DBLSCAN;
    }
    apply_mode_flags(mode, flags);
}

const struct struct_kind drm_display_mode_kind = {matches, describe};
