/* A stream's timing against a header's or a named one. */
#include "analysis/expectations.h"

#include "analysis/figures.h"
#include "analysis/findings.h"
#include "analysis/stated.h"

static const struct {
    uint32_t figure;
    const char *name;
    const char *short_name; /* within its axis */
} figures[] = {
    {PF_SHOWN_HACTIVE, "the active width", "width"},
    {PF_SHOWN_HTOTAL, "the horizontal total", "total"},
    {PF_SHOWN_HFRONT, "the horizontal front porch", "front porch"},
    {PF_SHOWN_HSYNC, "the horizontal sync", "sync"},
    {PF_SHOWN_HBACK, "the horizontal back porch", "back porch"},
    {PF_SHOWN_VACTIVE, "the active height", "height"},
    {PF_SHOWN_VTOTAL, "the vertical total", "total"},
    {PF_SHOWN_VFRONT, "the vertical front porch", "front porch"},
    {PF_SHOWN_VSYNC, "the vertical sync", "sync"},
    {PF_SHOWN_VBACK, "the vertical back porch", "back porch"},
    {PF_SHOWN_HPOLARITY, "HS polarity (1 is positive)", "polarity"},
    {PF_SHOWN_VPOLARITY, "VS polarity (1 is positive)", "polarity"},
};

#define FIGURE_COUNT (sizeof figures / sizeof *figures)

static const struct {
    const char *sync_name, *what;
    uint32_t dead_flag, all, of_sync;
} axes[] = {
    {"HS", "some horizontal figures", PF_FOUND_DEAD_HS, HORIZONTAL_FIGURES,
     HORIZONTAL_SYNC_FIGURES},
    {"VS", "some vertical figures", PF_FOUND_DEAD_VS, VERTICAL_FIGURES, VERTICAL_SYNC_FIGURES},
};

#define AXIS_COUNT (sizeof axes / sizeof *axes)

static bool is_de_only(const struct inquiry *inquiry) {
    return (inquiry->capture->config.lvds_flags & PF_LVDS_DE_ONLY) != 0;
}

/* All but those of a sync that does not move, and is not meant to or is faulted for it. */
static uint32_t figures_that_apply(const struct inquiry *inquiry) {
    uint32_t applying = 0;
    for (size_t i = 0; i < AXIS_COUNT; i++) {
        const bool is_still = is_de_only(inquiry) || pass_found(inquiry->pass, axes[i].dead_flag);
        applying |= is_still ? axes[i].all & ~axes[i].of_sync : axes[i].all;
    }
    return applying;
}

/* `stated_by` is such as "the header". */
static void compare_timing(const struct inquiry *inquiry, const pf_timing *expected,
                           const char *stated_by) {
    const pf_timing *found = &inquiry->pass->facts.timing;
    const uint32_t known = known_figures(inquiry->capture, inquiry->pass);
    const uint32_t differing =
        differing_figures(found, expected, known & figures_that_apply(inquiry));

    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        const uint32_t figure = figures[i].figure;
        if ((differing & figure) != 0) {
            log_finding(inquiry->log, "timing", "%s is %u; %s has %u", figures[i].name,
                        figure_value(found, figure), stated_by, figure_value(expected, figure));
        }
    }
}

static void log_figures_not_shown(const struct inquiry *inquiry) {
    const uint32_t missing =
        figures_that_apply(inquiry) & ~known_figures(inquiry->capture, inquiry->pass);

    for (size_t axis = 0; axis < AXIS_COUNT; axis++) {
        struct phrase list = {""};
        for (size_t i = 0; i < FIGURE_COUNT; i++) {
            if ((missing & axes[axis].all & figures[i].figure) != 0) {
                list = phrase_of("%s%s%s", list.text, list.text[0] != '\0' ? ", " : "",
                                 figures[i].short_name);
            }
        }

        if (list.text[0] != '\0') {
            log_unchecked(inquiry->log, axes[axis].what, "the capture does not show the %s",
                          list.text);
        }
    }
}

/* Laptop panels go by DE alone, so only a stated timing makes a dead sync a fault. */
static void judge_dead_syncs(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    if (is_de_only(inquiry)) {
        return;
    }

    for (size_t i = 0; i < AXIS_COUNT; i++) {
        if (!pass_found(inquiry->pass, axes[i].dead_flag)) {
            continue;
        }

        if (capture->has_header || names_timing(inquiry)) {
            log_finding(inquiry->log, "sync",
                        "%s never moves, though the timing has a pulse; give --de-only if that is "
                        "meant",
                        axes[i].sync_name);
        } else if (capture->has_screen) {
            log_note(inquiry->log, "sync", "%s never moves", axes[i].sync_name);
        }
    }
}

void compare_timings(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    if (capture->has_header) {
        compare_timing(inquiry, &capture->header.config.timing, "the header");
    }
    if (names_timing(inquiry)) {
        const pf_timing named = named_timing(capture);
        compare_timing(inquiry, &named, "the timing given");
        log_figures_not_shown(inquiry);
    }
    judge_dead_syncs(inquiry);
}
