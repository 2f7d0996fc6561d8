#include "description/notations/c/pf_config.h"

#include "description/notations/c/struct_kind.h"

#define LVDS_FLAGS                                                                                 \
    (PF_LVDS_SWAP_LINKS | PF_LVDS_MIRROR | PF_LVDS_SWAP_RED_BLUE | PF_LVDS_INVERT_DE |             \
     PF_LVDS_DE_ONLY)

static void read_lvds(struct struct_reading *reading, bool dual) {
    struct described_mode *mode = &reading->mode;
    const uint32_t mapping = optional_member(reading, "lvds_mapping");
    const uint32_t flags = optional_member(reading, "lvds_flags");
    const uint32_t allowed = dual ? LVDS_FLAGS : LVDS_FLAGS & ~PF_LVDS_SWAP_LINKS;
    if (pf_lvds_mapping_name(mapping) == NULL || (flags & ~allowed) != 0) {
        refuse_mode(mode, ".lvds_mapping or .lvds_flags has a value that this link cannot have");
        return;
    }

    mode->link = (struct link_statement){
        .lvds = true,
        .lvds_links = dual ? 2 : 1,
        .has_mapping = true,
        .mapping = mapping,
        .lvds_flags = flags,
    };
    if (optional_member(reading, "lvds_inverted") != 0) {
        add_warning(mode, ".lvds_inverted is not applied; give --invert");
    }
}

static void read_edp(struct struct_reading *reading) {
    const uint32_t lanes = optional_member(reading, "edp_lanes");
    const uint32_t rate_mbps = optional_member(reading, "edp_rate_mbps");
    const uint32_t bpc = optional_member(reading, "edp_bpc");

    reading->mode.link = (struct link_statement){.edp = true};
    add_warning(&reading->mode,
                "the .edp_ members are not applied; for the same link, give --lanes %u --link-rate "
                "%g --bpc %u",
                lanes, rate_mbps / 1000.0, bpc);

    const bool is_rewired = find_member(&reading->initialiser, "edp_inverted") != NULL ||
                            find_member(&reading->initialiser, "edp_lane_order") != NULL;
    if (is_rewired) {
        add_warning(&reading->mode, "for the same board, give --invert and --lane-order as well");
    }
}

void apply_pf_config(const struct c_source *source, const struct c_initialiser *config,
                     const char *timing_start, struct described_mode *mode) {
    const struct c_member *timing = find_member(config, "timing");
    if (timing == NULL || timing->value.start != timing_start ||
        find_member(config, "link") == NULL) {
        return;
    }

    struct struct_reading reading = {.source = source, .initialiser = *config, .mode = *mode};
    if (config->condition_within.length > 0) {
        refuse_mode(&reading.mode, "the link depends on '%.*s'; keep one branch, or run cpp",
                    SHOW_SLICE(config->condition_within));
    }

    const uint32_t link = optional_member(&reading, "link");
    if (link == PF_LINK_LVDS || link == PF_LINK_LVDS_DUAL) {
        read_lvds(&reading, link == PF_LINK_LVDS_DUAL);
    } else if (link == PF_LINK_EDP) {
        read_edp(&reading);
    } else {
        refuse_mode(&reading.mode, ".link is %u, which is no link", link);
    }

    if (find_member(config, "word_bits") != NULL || find_member(config, "word_flags") != NULL) {
        add_warning(
            &reading.mode,
            "the .word_ members are not applied; give --word-bits, --msb-first and --clock-lane");
    }
    *mode = reading.mode;
}
