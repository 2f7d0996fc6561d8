#include "description/reading.h"

#include "cli/nearest.h"
#include "io/report.h"

#include <string.h>

static bool find_panel(const char *name, struct screen_description *screen) {
    screen->panel = pf_panel_find(name);
    if (screen->panel != NULL) {
        return true;
    }

    struct nearest nearest = {.typed = name};
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        nearest_offer(&nearest, pf_panel_at(i)->name);
    }
    return failure("unknown panel '%s'; the nearest is %s. `packframe panels` lists them, and "
                   "--timing describes any other",
                   name, nearest.best);
}

static bool add_panel_modes(struct screen_description *screen) {
    for (uint32_t i = 0; i < screen->panel->mode_count; i++) {
        if (add_mode(screen, &screen->panel->modes[i]) == NULL) {
            return false;
        }
    }
    return true;
}

/* A built-in panel's name comes first, then the one in the input, then the size. */
static void settle_name(struct screen_description *screen) {
    if (screen->panel != NULL) {
        snprintf(screen->name, sizeof screen->name, "%s", screen->panel->name);
    } else if (screen->name[0] == '\0') {
        const pf_timing *timing = &screen->modes[0].timing;
        snprintf(screen->name, sizeof screen->name, "%ux%u", timing->hactive, timing->vactive);
    }
}

static void make_remarks(const char *input, const struct described_mode *mode) {
    for (uint32_t i = 0; i < mode->remark_count; i++) {
        const struct mode_remark *remark = &mode->remarks[i];
        if (remark->is_warning) {
            warning("%s: %s", input, remark->phrase.text);
        } else {
            notice("%s: %s", input, remark->phrase.text);
        }
    }
}

static bool choose_mode(uint32_t index, struct screen_description *screen) {
    if (index >= screen->mode_count) {
        return usage_failure("--mode: '%u' is not a whole number from 0 to %u", index,
                             screen->mode_count - 1);
    }

    const struct described_mode *mode = &screen->modes[index];
    if (mode->refusal.text[0] != '\0') {
        return failure("%s: %s", screen->origin, mode->refusal.text);
    }
    if ((mode->flags & PF_EDID_MODE_INTERLACED) != 0) {
        return failure("mode %u is interlaced, which no panel link here carries", index);
    }
    make_remarks(screen->origin, mode);

    screen->chosen = index;
    screen->timing = mode->timing;
    screen->link = mode->link;
    return true;
}

bool read_description(const struct description_request *request,
                      struct screen_description *screen) {
    memset(screen, 0, sizeof *screen);
    screen->own_timing = request->input.argument != NULL;

    if (screen->own_timing && !read_input(&request->input, screen)) {
        return false;
    }
    if (request->panel_name != NULL && !find_panel(request->panel_name, screen)) {
        return false;
    }
    if (!screen->own_timing && screen->panel != NULL && !add_panel_modes(screen)) {
        return false;
    }
    settle_name(screen);
    screen->origin = screen->own_timing ? name_of_input(&request->input) : request->panel_name;

    if (!choose_mode(request->mode, screen)) {
        return false;
    }
    return complete_timing(&request->timing, &screen->timing);
}
