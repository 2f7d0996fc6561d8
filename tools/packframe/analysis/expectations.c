#include "analysis/expectations.h"

#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/stated.h"
#include "setup/limits.h"

void judge_reading(const struct capture *capture, struct fault_log *log) {
    if (capture->lanes_lacking != 0) {
        log_finding(log, "link", "the capture lacks %u lane%s of the link that was stated",
                    capture->lanes_lacking, plural_s(capture->lanes_lacking));
    }

    for (size_t i = 0; i < capture->flaw_count; i++) {
        log_finding(log, capture->flaws[i].rule, "%s", capture->flaws[i].text.text);
    }

    const uint32_t links = capture_shape(capture).links;
    for (uint32_t link = 0; link < links; link++) {
        const struct clock_slip *slip = &capture->clock_slip[link];
        const struct phrase lane = name_of_clock_lane(capture, link);
        if (slip->seen && slip->bits != 0) {
            log_finding(log, "alignment",
                        "%s shows that the words start %u bit%s late; --align cuts them again",
                        lane.text, slip->bits, plural_s(slip->bits));
        }

        const bool said_inverted =
            (capture->config.lvds_inverted & PF_LVDS_LANE_BIT(link, PF_LVDS_CLOCK_LANE)) != 0;
        if (slip->seen && slip->inverted != said_inverted) {
            log_finding(log, "alignment", "%s is %s", lane.text,
                        slip->inverted ? "inverted" : "not inverted, though --invert names it");
        }
    }
}

/* The figures that a panel's limits are about, with 0 for what is unknown. */
static pf_timing known_extent(const pf_timing *found, uint32_t known, const pf_panel *panel) {
    pf_timing extent = {.hactive = panel->modes[0].hactive};
    if ((known & PF_SHOWN_HACTIVE) != 0) {
        extent.hactive = found->hactive;
    }
    if ((known & PF_SHOWN_VACTIVE) != 0) {
        extent.vactive = found->vactive;
    }

    if ((known & PF_SHOWN_HTOTAL) != 0 && pf_timing_htotal(found) > extent.hactive) {
        extent.hfront = pf_timing_htotal(found) - extent.hactive;
    }
    if ((known & PF_SHOWN_VTOTAL) != 0 && pf_timing_vtotal(found) > extent.vactive) {
        extent.vfront = pf_timing_vtotal(found) - extent.vactive;
    }
    return extent;
}

/* A simulation often runs at any handy rate, so a clock from a file's times makes only a note. */
static void note_measured_clock(const pf_panel *panel, uint32_t khz, struct fault_log *log) {
    pf_timing timing = panel->modes[0];
    timing.pixel_clock_khz = khz;

    struct phrase breaches[MAX_BREACHES];
    if (describe_breaches(panel, &timing, breaches) > 0) {
        log_note(log, "limits", "by the file's times, %s", breaches[0].text);
    }
}

static void compare_with_limits(const struct inquiry *inquiry, const pf_panel *panel) {
    const uint32_t known = known_figures(inquiry->capture, inquiry->pass);
    pf_timing extent = known_extent(&inquiry->pass->facts.timing, known, panel);
    const struct pixel_clock clock = pass_pixel_clock(inquiry->pass, inquiry->capture);
    if (clock.source == CLOCK_MEASURED) {
        note_measured_clock(panel, clock.khz, inquiry->log);
    } else {
        extent.pixel_clock_khz = clock.khz;
    }

    struct phrase breaches[MAX_BREACHES];
    const size_t count = describe_breaches(panel, &extent, breaches);
    for (size_t i = 0; i < count; i++) {
        log_finding(inquiry->log, "limits", "%s", breaches[i].text);
    }

    const uint32_t limited =
        PF_SHOWN_HACTIVE | PF_SHOWN_HTOTAL | PF_SHOWN_VACTIVE | PF_SHOWN_VTOTAL;
    if ((known & limited) != limited) {
        log_unchecked(inquiry->log, "some of the panel's limits",
                      "the capture does not show both sizes and both totals");
    }
    if (clock.khz == 0 && panel->pixel_clock_khz.max != PF_NO_LIMIT) {
        log_unchecked(inquiry->log, "the panel's clock limits",
                      "the capture does not show its pixel clock");
    }
}

static void compare_with_panels_link(const struct inquiry *inquiry, const pf_panel *panel) {
    const struct capture *capture = inquiry->capture;
    if (capture->config.link != panel->link && !capture->request.has_link) {
        log_finding(inquiry->log, "link", "the link is %s; %s has %s",
                    pf_link_name(capture->config.link), panel->name, pf_link_name(panel->link));
    }
}

bool compare_findings(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    compare_timings(inquiry);
    compare_clocks(inquiry);

    const pf_panel *panel = capture->screen.panel;
    if (panel != NULL) {
        compare_with_limits(inquiry, panel);
        compare_with_panels_link(inquiry, panel);
    }

    const uint32_t screen_bits = stated_screen_bits(capture);
    const uint32_t bits = pass_depth(inquiry->pass);
    if (screen_bits != 0 && bits > screen_bits) {
        log_finding(inquiry->log, "depth", "the stream has %u bits per pixel, and %s takes %u",
                    3 * bits, capture->screen.name, 3 * screen_bits);
    }

    return link_analysis_of(capture)->compare(inquiry);
}
