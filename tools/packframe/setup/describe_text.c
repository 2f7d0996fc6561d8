#include "setup/describe.h"

#include "cli/report.h"
#include "setup/limits.h"

#include <inttypes.h>

#define LABEL "%-13s"

static struct phrase describe_axis(uint32_t front, uint32_t sync, uint32_t back, uint32_t total,
                                   bool positive) {
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "front %u, sync %u (%c), back %u, total %u", front,
             sync, positive ? '+' : '-', back, total);
    return phrase;
}

struct phrase describe_across(const pf_timing *t) {
    return describe_axis(t->hfront, t->hsync, t->hback, pf_timing_htotal(t),
                         (t->flags & PF_HSYNC_POSITIVE) != 0);
}

struct phrase describe_down(const pf_timing *t) {
    return describe_axis(t->vfront, t->vsync, t->vback, pf_timing_vtotal(t),
                         (t->flags & PF_VSYNC_POSITIVE) != 0);
}

struct phrase describe_pair(const pf_panel *panel, const pf_pair *pair) {
    struct phrase phrase = {"AUX"};
    char link[16] = "";
    if (panel->link == PF_LINK_LVDS_DUAL) {
        snprintf(link, sizeof link, "link %u ", pair->link);
    }
    if (pair->lane != PF_PAIR_AUX) {
        snprintf(phrase.text, sizeof phrase.text,
                 pair->lane == PF_PAIR_CLOCK ? "%sclock" : "%slane %u", link, pair->lane);
    }
    return phrase;
}

static void print_modes(const struct timing_source *source) {
    for (uint32_t i = 0; source->mode_count > 1 && i < source->mode_count; i++) {
        const pf_edid_mode *mode = &source->modes[i];
        printf(LABEL "--mode %u: %ux%u at %.2f Hz, %.3f MHz%s%s%s%s\n", i == 0 ? "Modes" : "", i,
               mode->timing.hactive, mode->timing.vactive, refresh_rate(&mode->timing),
               mode->timing.pixel_clock_khz / 1000.0,
               (mode->flags & PF_EDID_MODE_DISPLAYID) != 0 ? ", DisplayID" : "",
               (mode->flags & PF_EDID_MODE_PREFERRED) != 0 ? " preferred" : "",
               (mode->flags & PF_EDID_MODE_INTERLACED) != 0 ? ", interlaced" : "",
               i == source->chosen ? " (shown)" : "");
    }
}

static void print_edid(const pf_edid *edid) {
    char depth[32] = "depth unknown";
    if (edid->bpc != 0) {
        snprintf(depth, sizeof depth, "%u bits a colour", edid->bpc);
    }
    printf(LABEL "version 1.%u, %s product %04X, %s, %s\n", "EDID", edid->revision,
           edid->manufacturer, edid->product, depth,
           edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT ? "DisplayPort"
           : edid->lvds_links == 2                               ? "two LVDS links"
           : edid->lvds_links == 1                               ? "one LVDS link"
                                                                 : "interface unknown");
}

static void print_edp_budget(const pf_config *config) {
    pf_edp_budget b = {.size = sizeof b};
    (void)pf_edp_get_budget(config, &b);
    printf(LABEL "%.3f of %.3f Gb/s, a load of %.1f%%\n", "Budget", b.needed_kbps / 1e6,
           b.available_kbps / 1e6, 100.0 * b.needed_kbps / b.available_kbps);
    printf(LABEL "%u/%u, %s\n", "Mvid/Nvid", b.mvid, b.nvid,
           (config->edp_flags & PF_EDP_SYNCHRONOUS) != 0 ? "synchronous" : "asynchronous");
    printf(LABEL "%.4f valid symbols of %u (%u/%u)\n", "TU",
           (double)b.valid_numerator / b.valid_denominator, config->edp_tu, b.valid_numerator,
           b.valid_denominator);
    printf(LABEL "%.4f symbols a lane: %u of pixels, %u of blanking where %u are needed\n", "Line",
           (double)pf_timing_htotal(&config->timing) * b.symbol_clock_khz /
               config->timing.pixel_clock_khz,
           b.pixel_symbols, b.blanking_symbols, b.blanking_needed);
}

static void print_link(const struct setup *setup) {
    const pf_config *config = &setup->config;
    printf(LABEL "%s%s\n", "Link", describe_link(config).text,
           setup->link_assumed ? (setup->mapping_assumed ? " (link and mapping unknown: assumed)"
                                                         : " (link unknown: assumed)")
           : setup->mapping_assumed ? " (mapping unknown: assumed)"
                                    : "");
    if (config->link == PF_LINK_EDP) {
        print_edp_budget(config);
    } else {
        const double clock =
            config->timing.pixel_clock_khz / (config->link == PF_LINK_LVDS_DUAL ? 2000.0 : 1000.0);
        printf(LABEL "%.3f MHz a link, %.1f Mb/s a lane\n", "Link clock", clock, 7 * clock);
    }

    printf(LABEL "%s%" PRIu64 " bytes a frame, %u a line\n", "Stream",
           config->link == PF_LINK_EDP ? "up to " : "", setup->sizes.frame_bytes,
           setup->sizes.line_bytes);
}

static void print_datasheet(const pf_panel *panel) {
    printf(LABEL "pixel clock %s\n", "Limits",
           describe_range(panel->pixel_clock_khz, 1000, "MHz").text);
    printf(LABEL "horizontal total %s\n", "", describe_range(panel->htotal, 1, "pixels").text);
    printf(LABEL "vertical total %s\n", "", describe_range(panel->vtotal, 1, "lines").text);
    for (uint32_t i = 0; i < panel->delay_count; i++) {
        const pf_power_delay *delay = &panel->delays[i];
        printf(LABEL "T%u %s: %s\n", i == 0 ? "Power" : "", delay->number,
               pf_power_step_name(delay->step),
               describe_range(delay->microseconds, 1000, "ms").text);
    }
    if ((panel->flags & PF_PANEL_DELAYS_INFERRED) != 0) {
        printf(LABEL "(what each T measures is inferred; check the datasheet's diagram)\n", "");
    }
    printf(LABEL "PWM %s; duty %s\n", "Backlight",
           describe_range(panel->backlight_pwm_hz, 1, "Hz").text,
           describe_range(panel->backlight_duty_percent, 1, "%").text);
    printf(LABEL "%u pins\n", "Connector", panel->connector_pins);
    for (uint32_t i = 0; i < panel->pair_count; i++) {
        printf(LABEL "%s: N on pin %u, P on pin %u\n", "",
               describe_pair(panel, &panel->pairs[i]).text, panel->pairs[i].negative_pin,
               panel->pairs[i].positive_pin);
    }
    if ((panel->flags & PF_PANEL_OWN_FRC) != 0) {
        printf(LABEL OWN_FRC_ADVICE "\n", "Note");
    }
}

void print_setup(const struct setup *setup, bool link_fits) {
    const struct timing_source *source = &setup->source;
    const pf_timing *timing = &setup->config.timing;
    printf(LABEL, "Panel");
    print_escaped(stdout, source->name);
    printf(source->panel != NULL ? " (%s)\n" : "\n",
           source->panel != NULL ? source->panel->model : "");
    if (source->from_edid) {
        print_edid(&source->edid);
    }
    printf(LABEL "%ux%u at %.2f Hz, pixel clock %.3f MHz\n", "Timing", timing->hactive,
           timing->vactive, refresh_rate(timing), timing->pixel_clock_khz / 1000.0);
    printf(LABEL "%s\n" LABEL "%s\n", "Across", describe_across(timing).text, "Down",
           describe_down(timing).text);
    print_modes(source);
    if (link_fits) {
        print_link(setup);
    }
    if (source->panel != NULL) {
        print_datasheet(source->panel);
    }
}
