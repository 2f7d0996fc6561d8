#include "setup/timing_source.h"

#include "cli/nearest.h"
#include "cli/report.h"
#include "io/input.h"
#include "io/text.h"
#include "setup/device_tree.h"
#include "setup/edid_file.h"
#include "setup/modeline.h"

#include <stdlib.h>
#include <string.h>

static const struct option_spec specs[] = {
    {"panel", "NAME", "a built-in panel; `packframe panels` lists them", NULL, 0},
    {"edid", "FILE", "an EDID, binary or pasted as hex", NULL, 0},
    {"modeline", "TEXT", "an X modeline, or a file that holds one", NULL, 0},
    {"dts", "FILE", "device-tree source with a panel-timing or display-timings node", NULL, 0},
    {"mode", "N", "which of several modes, as `packframe info` lists them; 0 by default", NULL, 0},
    {"clock", "MHZ", "another pixel clock", NULL, 0},
    {"refresh", "HZ", "another refresh rate, by way of the pixel clock", NULL, 0},
    {"ignore-checksum", NULL, "take an EDID whose checksum is wrong", NULL, 0},
    {0},
};

const struct option_group timing_options = {
    "Timing (--panel may go with one other source, which then gives the timing)", specs};

double refresh_rate(const pf_timing *timing) {
    return 1000.0 * timing->pixel_clock_khz / pf_timing_htotal(timing) / pf_timing_vtotal(timing);
}

bool add_mode(struct timing_source *source, const pf_timing *timing) {
    if (source->mode_count == MAX_MODES) {
        return failure("more than the limit of %d modes", MAX_MODES);
    }
    source->modes[source->mode_count++] =
        (pf_edid_mode){.size = sizeof(pf_edid_mode), .timing = *timing};
    return true;
}

static int own_timings_given(const struct arguments *arguments) {
    return option_given(arguments, "edid") + option_given(arguments, "modeline") +
           option_given(arguments, "dts");
}

bool timing_source_given(const struct arguments *arguments) {
    return option_given(arguments, "panel") || own_timings_given(arguments) > 0;
}

static bool find_panel(const char *name, struct timing_source *source) {
    source->panel = pf_panel_find(name);
    struct nearest nearest = {.typed = name};
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        nearest_offer(&nearest, pf_panel_at(i)->name);
    }
    return source->panel != NULL ||
           failure(
               "unknown panel '%s'; the nearest is %s. `packframe panels` lists them, and --edid, "
               "--modeline or --dts describes any other",
               name, nearest.best);
}

static bool read_own_timing(const struct arguments *arguments, struct timing_source *source) {
    const char *edid = option_text(arguments, "edid");
    const char *modeline = option_text(arguments, "modeline");
    if (edid != NULL) {
        return read_edid_file(edid, option_given(arguments, "ignore-checksum"), source);
    }
    const char *path = modeline != NULL ? modeline : option_text(arguments, "dts");
    struct stat status;
    const bool is_file =
        modeline == NULL || strpbrk(modeline, " \t\n") == NULL || stat(path, &status) == 0;
    const char *name = is_file ? input_name(path) : "--modeline";
    char *text = is_file ? read_text_file(path) : text_from_bytes(name, modeline, strlen(modeline));
    const bool ok = text != NULL &&
                    (modeline != NULL ? parse_modelines : parse_device_tree)(name, text, source);
    free(text);
    return ok;
}

static bool check_timing(const pf_timing *t) {
    const pf_status status = pf_timing_check(t);
    return status == PF_OK ||
           failure("impossible timing (%.3f MHz; across %u+%u+%u+%u, down %u+%u+%u+%u as active, "
                   "front, sync, back): %s%s",
                   t->pixel_clock_khz / 1000.0, t->hactive, t->hfront, t->hsync, t->hback,
                   t->vactive, t->vfront, t->vsync, t->vback, pf_status_text(status),
                   status == PF_ERROR_TIMING_RANGE
                       ? "; the limits are 16384 active, 32767 sync, 65535 in total and 16000 MHz"
                       : "");
}

static bool override_clock(const struct arguments *arguments, pf_timing *timing) {
    const char *clock = option_text(arguments, "clock");
    const char *refresh = option_text(arguments, "refresh");
    uint32_t millihertz = 0;
    if (clock != NULL && refresh != NULL) {
        return usage_failure("give --clock or --refresh, not both");
    }
    if (clock != NULL &&
        !parse_thousandths(clock, PF_MAX_PIXEL_CLOCK_KHZ, &timing->pixel_clock_khz)) {
        return usage_failure("--clock: '%s' is not a number of MHz up to 16000, such as 107.8",
                             clock);
    }
    if (refresh != NULL) {
        if (!parse_thousandths(refresh, 10000000, &millihertz)) {
            return usage_failure("--refresh: '%s' is not a number of Hz up to 10000, such as 59.94",
                                 refresh);
        }
        const uint64_t pixels = (uint64_t)pf_timing_htotal(timing) * pf_timing_vtotal(timing);
        const uint64_t khz = (pixels * millihertz + 500000) / 1000000;
        timing->pixel_clock_khz = khz < UINT32_MAX ? (uint32_t)khz : UINT32_MAX;
    }
    return check_timing(timing);
}

static bool choose_mode(const struct arguments *arguments, struct timing_source *source) {
    if (!option_number(arguments, "mode", 0, source->mode_count - 1, &source->chosen)) {
        return false;
    }
    const pf_edid_mode *mode = &source->modes[source->chosen];
    if ((mode->flags & PF_EDID_MODE_INTERLACED) != 0) {
        return failure("mode %u is interlaced, which no panel link here carries", source->chosen);
    }
    if (mode->hsync_cut != 0 || mode->vsync_cut != 0) {
        warning("the EDID's back porch is negative; the totals are kept and the syncs cut by %u "
                "pixels and %u lines",
                mode->hsync_cut, mode->vsync_cut);
    }
    source->timing = mode->timing;
    return check_timing(&source->timing) && override_clock(arguments, &source->timing);
}

bool read_timing_source(const struct arguments *arguments, struct timing_source *source) {
    memset(source, 0, sizeof *source);
    const char *panel = option_text(arguments, "panel");
    if (!timing_source_given(arguments) || own_timings_given(arguments) > 1) {
        return usage_failure(
            "name the screen with --panel, or with one of --edid, --modeline and --dts");
    }
    source->own_timing = own_timings_given(arguments) == 1;
    if ((source->own_timing && !read_own_timing(arguments, source)) ||
        (panel != NULL && !find_panel(panel, source))) {
        return false;
    }
    if (source->panel != NULL) {
        snprintf(source->name, sizeof source->name, "%s", source->panel->name);
        for (uint32_t i = 0; !source->own_timing && i < source->panel->mode_count; i++) {
            add_mode(source, &source->panel->modes[i]);
        }
    }
    if (source->name[0] == '\0') {
        snprintf(source->name, sizeof source->name, "%ux%u", source->modes[0].timing.hactive,
                 source->modes[0].timing.vactive);
    }
    return choose_mode(arguments, source);
}
