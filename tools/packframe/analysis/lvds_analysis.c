#include "analysis/link_analysis.h"

#include "cli/json.h"
#include "diagnosis/search.h"

#define FOURTH_LANE 3U
#define UNDEFINED_WORD 0x80U /* or any above */
#define CHUNK_CLOCKS ((size_t)4096)

static void announce(const struct capture *capture, const struct pass *pass) {
    notice("link     %s, %u lanes per link", describe_link(&pass->config).text, capture->lanes);
    if (capture->mapping_assumed) {
        warning(
            "four lanes do not show their mapping, so vesa-24 is assumed; choose with --mapping");
    }
}

static void add_json(cJSON *object, const struct capture *capture, const struct pass *pass) {
    json_add_text(object, "mapping", pf_lvds_mapping_name(pass->config.lvds_mapping));
    cJSON_AddBoolToObject(object, "mapping_assumed", capture->mapping_assumed);
}

/* Whether any link's fourth lane has more than one value. False if reading fails. */
static bool find_fourth_lane_moving(const struct capture *capture, bool *moves) {
    const size_t columns = capture_columns(capture);
    uint8_t words[CHUNK_CLOCKS * 2 * PF_LVDS_MAX_LANES];
    uint8_t last[2] = {UNDEFINED_WORD, UNDEFINED_WORD};

    *moves = false;
    const uint64_t clocks = capture->size / columns;
    for (uint64_t first = 0; first < clocks && !*moves; first += CHUNK_CLOCKS) {
        const size_t count =
            clocks - first < CHUNK_CLOCKS ? (size_t)(clocks - first) : CHUNK_CLOCKS;
        if (!read_clocks(capture, columns, (int64_t)first, count, words)) {
            return false;
        }

        for (size_t i = FOURTH_LANE; i < count * columns; i += PF_LVDS_MAX_LANES) {
            const size_t link = i % columns / PF_LVDS_MAX_LANES;
            if (words[i] < UNDEFINED_WORD) {
                *moves |= last[link] != UNDEFINED_WORD && last[link] != words[i];
                last[link] = words[i];
            }
        }
    }
    return true;
}

static bool compare_lanes(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    const char *mapping = pf_lvds_mapping_name(capture->config.lvds_mapping);
    const uint32_t due = pf_lvds_mapping_lanes(capture->config.lvds_mapping);
    if (capture->lanes < due) {
        log_finding(inquiry->log, "depth", "the stream has %u lanes per link, and %s needs %u",
                    capture->lanes, mapping, due);
    }
    if (capture->lanes <= due) {
        return true;
    }

    /* A design with a 28-bit bus may well leave its fourth lane idle. */
    bool moves = false;
    if (!find_fourth_lane_moving(capture, &moves)) {
        return false;
    }
    if (moves) {
        log_finding(inquiry->log, "depth",
                    "the stream has 24 bits per pixel: lane 3 carries data, and %s has no such "
                    "lane",
                    mapping);
    }
    return true;
}

/* The options that change what the words mean, but not whether they keep the rules. */
static void compare_wiring(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    const pf_config *stated = &capture->config;
    const pf_config *written = &capture->header.config;
    const struct lvds_request *asked = &capture->request.lvds;
    const uint32_t flags_differing = stated->lvds_flags ^ written->lvds_flags;

    const struct {
        const char *option;
        bool needs_evidence, differs_from_header;
    } options[] = {
        {"--mapping", asked->has_mapping && capture->lanes == PF_LVDS_MAX_LANES,
         stated->lvds_mapping != written->lvds_mapping},
        {"--swap-links", (asked->flags & PF_LVDS_SWAP_LINKS) != 0,
         (flags_differing & PF_LVDS_SWAP_LINKS) != 0},
        {"--swap-red-blue", (asked->flags & PF_LVDS_SWAP_RED_BLUE) != 0,
         (flags_differing & PF_LVDS_SWAP_RED_BLUE) != 0},
        {"--invert", capture->request.inverted_pairs != NULL,
         stated->lvds_inverted != written->lvds_inverted},
    };

    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (!options[i].needs_evidence) {
            continue;
        }

        if (capture->has_header && options[i].differs_from_header) {
            log_finding(inquiry->log, "link", "%s is not what the header says", options[i].option);
        } else if (!capture->has_header && !inquiry->has_picture) {
            log_unchecked(inquiry->log, options[i].option,
                          "only the pixels show it; give --against");
        }
    }
}

static void compare_clock_lanes(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    if (capture->has_header) {
        return;
    }

    for (uint32_t link = 0; link < capture_shape(capture).links; link++) {
        const uint32_t pair = PF_LVDS_LANE_BIT(link, PF_LVDS_CLOCK_LANE);
        if ((capture->config.lvds_inverted & pair) != 0 && !capture->clock_slip[link].seen) {
            log_unchecked(inquiry->log, "--invert of a clock lane", "no column holds that lane");
            return;
        }
    }
}

static void compare_de_only(const struct inquiry *inquiry) {
    const struct pass *pass = inquiry->pass;
    if ((pass->config.lvds_flags & PF_LVDS_DE_ONLY) == 0) {
        return;
    }

    const uint32_t pulses = PF_SHOWN_HSYNC | PF_SHOWN_HBACK | PF_SHOWN_VSYNC | PF_SHOWN_VBACK;
    const bool both_are_still =
        pass_found(pass, PF_FOUND_DEAD_HS) && pass_found(pass, PF_FOUND_DEAD_VS);
    if ((pass->facts.shown & pulses) != 0) {
        log_finding(inquiry->log, "sync",
                    "HS or VS moves, though the stream is said to be DE-only");
    } else if (!both_are_still) {
        log_unchecked(inquiry->log, "--de-only", "the capture spans no whole vertical blanking");
    }
}

static bool compare(const struct inquiry *inquiry) {
    compare_wiring(inquiry);
    compare_clock_lanes(inquiry);
    compare_de_only(inquiry);
    return compare_lanes(inquiry);
}

const struct link_analysis lvds_analysis = {
    .no_picture_reason = "no line of pixels: DE never rises and falls",
    .first_row_gives_width = false,
    .announce = announce,
    .add_json = add_json,
    .compare = compare,
};
