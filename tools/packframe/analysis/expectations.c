#include "analysis/expectations.h"

#include "analysis/link_analysis.h"
#include "report/timing.h"
#include "setup/limits.h"

/* `stated_by` is such as "the header". A figure that the capture is too short to show passes. */
static void compare_timing(const struct capture *capture, const struct pass *pass,
                           const pf_timing *expected, const char *stated_by,
                           struct fault_log *log) {
    const pf_timing *found = &pass->facts.timing;
    const bool shows_syncs = link_analysis_of(capture)->shows_syncs(pass);
    const bool has_line = pf_timing_htotal(found) > found->hactive;
    const bool has_frame = found->vactive != 0 && pf_timing_vtotal(found) > found->vactive &&
                           (found->vfront != 0 || pass_found(pass, PF_FOUND_MSA));
    const bool has_hsync = has_line && shows_syncs;
    const bool has_vsync = has_frame && shows_syncs && found->vsync != 0;

    const struct {
        const char *name;
        bool shown;
        uint32_t found, expected;
    } figures[] = {
        {"the active width", has_line && found->hactive != 0, found->hactive, expected->hactive},
        {"the horizontal total", has_line, pf_timing_htotal(found), pf_timing_htotal(expected)},
        {"the horizontal sync", has_hsync, found->hsync, expected->hsync},
        {"the horizontal back porch", has_hsync, found->hback, expected->hback},
        {"the active height", found->vactive != 0, found->vactive, expected->vactive},
        {"the vertical total", has_frame, pf_timing_vtotal(found), pf_timing_vtotal(expected)},
        {"the vertical sync", has_vsync, found->vsync, expected->vsync},
        {"the vertical back porch", has_vsync, found->vback, expected->vback},
        {"HS polarity (1 is positive)", found->hsync != 0, hsync_is_positive(found),
         hsync_is_positive(expected)},
        {"VS polarity (1 is positive)", found->vsync != 0, vsync_is_positive(found),
         vsync_is_positive(expected)},
    };

    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        if (figures[i].shown && figures[i].found != figures[i].expected) {
            log_finding(log, "timing", "%s is %u; %s has %u", figures[i].name, figures[i].found,
                        stated_by, figures[i].expected);
        }
    }
}

/* The timing that `pack` would have sent for the one that the user gave. */
static pf_timing named_timing(const struct capture *capture) {
    pf_timing timing = capture->screen.timing;
    if (capture_shape(capture).links == 2) {
        (void)pf_lvds_even_timing(&timing);
    }
    return timing;
}

static void compare_with_limits(const pf_panel *panel, const struct pass *pass,
                                struct fault_log *log) {
    const pf_timing timing = pass_timing(pass);
    struct phrase breaches[MAX_BREACHES];
    const size_t count = describe_breaches(panel, &timing, breaches);
    for (size_t i = 0; i < count; i++) {
        log_finding(log, "limits", "%s", breaches[i].text);
    }
}

void compare_findings(const struct capture *capture, const struct pass *pass,
                      struct fault_log *log) {
    if (capture->has_header) {
        compare_timing(capture, pass, &capture->header.config.timing, "the header", log);
    }
    if (capture->screen.own_timing) {
        const pf_timing named = named_timing(capture);
        compare_timing(capture, pass, &named, "the timing given", log);
    }
    if (capture->screen.panel != NULL) {
        compare_with_limits(capture->screen.panel, pass, log);
    }

    const struct link_analysis *link = link_analysis_of(capture);
    if (link->compare != NULL) {
        link->compare(capture, pass, log);
    }
}
