#include "report/screen.h"

#include "report/datasheet.h"
#include "report/link_report.h"
#include "report/row.h"
#include "report/timing.h"
#include "setup/guesses.h"

#include <inttypes.h>

static void print_name(const struct screen_description *screen) {
    print_label("Panel");
    print_escaped(stdout, screen->name);
    if (screen->panel != NULL) {
        printf(" (%s)", screen->panel->model);
    }
    putchar('\n');
}

static const char *describe_interface(const pf_edid *edid) {
    if (edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT) {
        return "DisplayPort";
    }
    if (edid->lvds_links == 2) {
        return "two LVDS links";
    }
    if (edid->lvds_links == 1) {
        return "one LVDS link";
    }
    return "interface unknown";
}

static void print_edid(const pf_edid *edid) {
    const struct phrase depth =
        edid->bpc != 0 ? phrase_of("%u bits a colour", edid->bpc) : phrase_of("depth unknown");
    print_row("EDID", "version 1.%u, %s product %04X, %s, %s", edid->revision, edid->manufacturer,
              edid->product, depth.text, describe_interface(edid));
}

static void print_timing(const pf_timing *timing) {
    print_row("Timing", "%ux%u at %.2f Hz, pixel clock %.3f MHz", timing->hactive, timing->vactive,
              refresh_rate(timing), timing->pixel_clock_khz / 1000.0);
    print_row("Across", "%s", describe_horizontal(timing).text);
    print_row("Down", "%s", describe_vertical(timing).text);
}

static struct phrase describe_mode(const struct described_mode *mode) {
    const pf_timing *timing = &mode->timing;
    if (mode->refusal.text[0] != '\0') {
        return phrase_of("cannot be used");
    }
    if (timing->pixel_clock_khz == 0 || timing->hactive == 0 || timing->vactive == 0) {
        return phrase_of("%ux%u, with no clock or no size", timing->hactive, timing->vactive);
    }

    return phrase_of("%ux%u at %.2f Hz, %.3f MHz%s%s%s", timing->hactive, timing->vactive,
                     refresh_rate(timing), timing->pixel_clock_khz / 1000.0,
                     (mode->flags & PF_EDID_MODE_DISPLAYID) != 0 ? ", DisplayID" : "",
                     (mode->flags & PF_EDID_MODE_PREFERRED) != 0 ? " preferred" : "",
                     (mode->flags & PF_EDID_MODE_INTERLACED) != 0 ? ", interlaced" : "");
}

static void print_modes(const struct screen_description *screen) {
    for (uint32_t i = 0; i < screen->mode_count; i++) {
        const struct described_mode *mode = &screen->modes[i];
        print_label(i == 0 ? "Modes" : "");
        printf("--mode %u: %s", i, describe_mode(mode).text);

        if (mode->link.has_mapping) {
            printf(", %s", pf_lvds_mapping_name(mode->link.mapping));
        }
        if (mode->label[0] != '\0') {
            fputs(", ", stdout);
            print_escaped(stdout, mode->label);
        }
        puts(i == screen->chosen ? " (shown)" : "");
    }
}

static void print_link(const struct setup *setup) {
    const pf_config *config = &setup->config;
    const struct link_report *link = link_report_of(config);

    const struct phrase guesses = list_guesses(setup);
    if (guesses.text[0] != '\0') {
        print_row("Link", "%s (%s unknown: assumed)", describe_link(config).text, guesses.text);
    } else {
        print_row("Link", "%s", describe_link(config).text);
    }

    const struct option_list options = list_board_options(config);
    if (options.text[0] != '\0') {
        print_row("Options", "%s", options.text);
    }

    link->print_rows(config);
    const bool size_varies = link->frame_size_varies || config->word_bits != 0;
    print_row("Stream", "%s%" PRIu64 " bytes a frame, %u a line", size_varies ? "up to " : "",
              setup->sizes.frame_bytes, setup->sizes.line_bytes);
}

void print_setup(const struct setup *setup, bool link_fits) {
    const struct screen_description *screen = &setup->screen;
    print_name(screen);
    if (screen->from_edid) {
        print_edid(&screen->edid);
    }

    print_timing(&setup->config.timing);
    if (screen->mode_count > 1) {
        print_modes(screen);
    }

    if (link_fits) {
        print_link(setup);
    }
    if (screen->panel != NULL) {
        print_datasheet(screen->panel);
    }
}
