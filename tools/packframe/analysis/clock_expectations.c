/* A stated pixel clock and link rate against the evidence: a header, a file's times, or on eDP the
 * ratio of the two, which Mvid/Nvid and the length of a line both give. */
#include "analysis/expectations.h"

#include "analysis/findings.h"

#include <math.h>

/* Spread-spectrum clocking lowers a link's rate by up to 0.5%, and people round their figures. */
#define NEAR_SHARE 0.0055

/* An asynchronous Mvid moves by up to two counts, of the usual Nvid. */
#define USUAL_NVID 32768U
#define MVID_SLACK 2.5

#define MILLIHERTZ_PER_KHZ 1e6
#define KHZ_PER_MBPS 100.0 /* of the symbol clock: a symbol is ten bits */

/* A figure, and how far from it the truth may be. All 0 if unknown. */
struct estimate {
    double value, slack;
};

struct stated_clock {
    const char *what; /* NULL if none is stated */
    double khz;       /* 0 if it cannot be worked out */
    bool is_option;
};

static bool agrees(struct estimate found, double stated) {
    return fabs(found.value - stated) <= found.slack;
}

static bool is_near(struct estimate found, double stated) {
    return fabs(found.value - stated) <= found.slack + NEAR_SHARE * stated;
}

static double clock_for_refresh(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    const uint32_t totals = PF_SHOWN_HTOTAL | PF_SHOWN_VTOTAL;
    if (names_timing(inquiry)) {
        return capture->screen.timing.pixel_clock_khz;
    }
    if ((known_figures(capture, inquiry->pass) & totals) != totals) {
        return 0;
    }

    const pf_timing *found = &inquiry->pass->facts.timing;
    const double pixels = (double)pf_timing_htotal(found) * pf_timing_vtotal(found);
    return pixels * inquiry->claims.refresh_millihertz / MILLIHERTZ_PER_KHZ;
}

static struct stated_clock find_stated_clock(const struct inquiry *inquiry) {
    if (inquiry->claims.clock_khz != 0) {
        return (struct stated_clock){"--clock", inquiry->claims.clock_khz, true};
    }
    if (inquiry->claims.refresh_millihertz != 0) {
        return (struct stated_clock){"--refresh", clock_for_refresh(inquiry), true};
    }
    if (names_timing(inquiry)) {
        return (struct stated_clock){"the timing's clock",
                                     inquiry->capture->screen.timing.pixel_clock_khz, false};
    }
    return (struct stated_clock){0};
}

/* Pixels per symbol time. */
static struct estimate find_clock_ratio(const struct inquiry *inquiry) {
    const pf_stream_facts *facts = &inquiry->pass->facts;
    const struct census *census = &inquiry->pass->census;
    const double least_slack = MVID_SLACK / USUAL_NVID;

    struct estimate by_mvid = {0};
    if (facts->edp_mvid != 0 && facts->edp_nvid != 0) {
        by_mvid.value = (double)facts->edp_mvid / facts->edp_nvid;
        by_mvid.slack = fmax(least_slack, MVID_SLACK / facts->edp_nvid);
    }

    double htotal = 0;
    if ((facts->shown & PF_SHOWN_HTOTAL) != 0) {
        htotal = pf_timing_htotal(&facts->timing);
    } else if (names_timing(inquiry)) {
        htotal = pf_timing_htotal(&inquiry->capture->screen.timing);
    }
    if (facts->edp_nvid >= USUAL_NVID || census->clocks == 0 || htotal == 0) {
        return by_mvid;
    }

    /* Each end of a stretch of lines may be a symbol out. */
    const double ratio = htotal * (double)census->lines / (double)census->clocks;
    const double share = 2 * (double)census->stretches / (double)census->clocks;
    return (struct estimate){ratio, fmax(least_slack, ratio * share)};
}

static struct estimate clock_at_rate(struct estimate ratio, uint32_t mbps) {
    return (struct estimate){ratio.value * mbps * KHZ_PER_MBPS, ratio.slack * mbps * KHZ_PER_MBPS};
}

/* The standard rate at which the ratio gives that clock; or 0. */
static uint32_t rate_that_fits(struct estimate ratio, double khz,
                               bool (*fits)(struct estimate, double)) {
    for (uint32_t i = 0; pf_edp_link_rate(i) != 0; i++) {
        if (fits(clock_at_rate(ratio, pf_edp_link_rate(i)), khz)) {
            return pf_edp_link_rate(i);
        }
    }
    return 0;
}

/* `evidence` is such as "by the header". */
static void judge_clock(const struct inquiry *inquiry, const struct stated_clock *stated,
                        struct estimate found, const char *evidence, bool can_fail) {
    if (agrees(found, stated->khz)) {
        return;
    }

    const struct phrase text = phrase_of("%s the pixel clock is %.3f MHz; %s gives %.3f", evidence,
                                         found.value / 1000, stated->what, stated->khz / 1000);
    if (can_fail && !is_near(found, stated->khz)) {
        log_finding(inquiry->log, "clock", "%s", text.text);
    } else {
        log_note(inquiry->log, "clock", "%s", text.text);
    }
}

static void compare_clock_with_ratio(const struct inquiry *inquiry,
                                     const struct stated_clock *stated, struct estimate ratio) {
    const uint32_t rate = inquiry->capture->config.edp_rate_mbps;
    if (rate != 0) {
        const struct phrase evidence = phrase_of("if the link rate is %.2f Gb/s,", rate / 1000.0);
        judge_clock(inquiry, stated, clock_at_rate(ratio, rate), evidence.text, true);
        return;
    }

    const uint32_t fitting = rate_that_fits(ratio, stated->khz, is_near);
    if (fitting != 0) {
        log_unchecked(inquiry->log, stated->what,
                      "it holds if the link rate is %.2f Gb/s; state that with --link-rate",
                      fitting / 1000.0);
    } else {
        log_finding(inquiry->log, "clock",
                    "the pixel clock is %.5f of the symbol clock, which is not the %.3f MHz of %s "
                    "at any link rate",
                    ratio.value, stated->khz / 1000, stated->what);
    }
}

/* True if the clock was compared with the ratio, which checks a stated link rate too. */
static bool compare_clock(const struct inquiry *inquiry, struct estimate ratio) {
    const struct capture *capture = inquiry->capture;
    const struct stated_clock stated = find_stated_clock(inquiry);
    const struct pixel_clock found = pass_pixel_clock(inquiry->pass, capture);
    if (stated.what == NULL) {
        return false;
    }
    if (stated.khz == 0) {
        log_unchecked(inquiry->log, stated.what, "the capture does not show both totals");
        return false;
    }

    if (found.source == CLOCK_FROM_HEADER) {
        const struct estimate to_the_khz = {found.khz, 1};
        judge_clock(inquiry, &stated, to_the_khz, "by the header,", true);
        return false;
    }

    /* A simulation often runs at any handy rate, so its times fail only an explicit option. */
    const bool is_measured = found.source == CLOCK_MEASURED;
    if (is_measured) {
        const struct estimate measured = {found.khz, NEAR_SHARE * found.khz};
        judge_clock(inquiry, &stated, measured, "by the file's times,", stated.is_option);
    }

    const bool has_rate = capture->config.edp_rate_mbps != 0;
    if (ratio.value != 0 && (has_rate || !is_measured)) {
        compare_clock_with_ratio(inquiry, &stated, ratio);
        return true;
    }
    if (!is_measured) {
        log_unchecked(inquiry->log, stated.what, "the capture has nothing to measure time by");
    }
    return false;
}

/* With no clock stated, a ratio that is exactly that of one of the panel's modes gives the rate. */
static uint32_t rate_by_panel(const pf_panel *panel, struct estimate ratio, uint32_t stated_mbps) {
    uint32_t rate = 0;
    for (uint32_t i = 0; i < panel->mode_count && rate != stated_mbps; i++) {
        const uint32_t fitting = rate_that_fits(ratio, panel->modes[i].pixel_clock_khz, agrees);
        if (fitting != 0) {
            rate = fitting;
        }
    }
    return rate;
}

static void compare_rate(const struct inquiry *inquiry, struct estimate ratio,
                         bool is_checked_with_clock) {
    const struct capture *capture = inquiry->capture;
    const uint32_t stated = capture->request.edp.rate_mbps;
    struct estimate found = {0};
    const char *evidence = "";

    if (capture->has_header) {
        found.value = capture->header.config.edp_rate_mbps;
        evidence = "the header";
    } else if (capture->measured_clock_khz != 0) {
        found.value = capture->measured_clock_khz / KHZ_PER_MBPS;
        found.slack = NEAR_SHARE * stated;
        evidence = "the file's times";
    } else if (is_checked_with_clock) {
        return;
    } else if (capture->screen.panel != NULL && ratio.value != 0) {
        found.value = rate_by_panel(capture->screen.panel, ratio, stated);
        evidence = "Mvid/Nvid and the panel's clock";
    }

    if (found.value == 0) {
        log_unchecked(inquiry->log, "--link-rate",
                      "the words show only its ratio to the pixel clock, and that needs --clock "
                      "and an MSA");
    } else if (!agrees(found, stated)) {
        log_finding(inquiry->log, "clock",
                    "by %s, the link rate is %.2f Gb/s; --link-rate gives %.2f", evidence,
                    found.value / 1000, stated / 1000.0);
    }
}

void compare_clocks(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    struct estimate ratio = {0};
    if (link_family_of(capture->config.link) == FAMILY_EDP) {
        ratio = find_clock_ratio(inquiry);
    }

    const bool used_ratio = compare_clock(inquiry, ratio);
    if (capture->request.edp.rate_mbps != 0) {
        compare_rate(inquiry, ratio, used_ratio);
    }
}
