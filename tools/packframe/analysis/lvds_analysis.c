#include "analysis/link_analysis.h"

#include "cli/json.h"

#define HIGH_SIX_BITS 0xFCU
#define LOW_SIX_BITS 0x3FU

static void announce(const struct capture *capture, const struct pass *pass) {
    notice("link     %s, %u lanes per link", describe_link(&pass->config).text, capture->lanes);
    if (capture->mapping_assumed) {
        warning(
            "four lanes do not show their mapping, so vesa-24 is assumed; choose with --mapping");
    }
}

static void add_json(cJSON *object, const struct pass *pass) {
    json_add_text(object, "mapping", pf_lvds_mapping_name(pass->config.lvds_mapping));
}

static bool shows_syncs(const struct pass *pass) {
    return (pass->config.lvds_flags & PF_LVDS_DE_ONLY) == 0;
}

/* Which bits of a colour a 24-bit mapping puts on its first three lanes. */
static uint8_t bits_without_fourth_lane(pf_lvds_mapping mapping) {
    const uint8_t lowest_red_bit[3] = {1, 0, 0};
    uint8_t words[PF_LVDS_MAX_LANES];
    (void)pf_lvds_encode_pixel(mapping, lowest_red_bit, 0, words);
    return words[3] != 0 ? HIGH_SIX_BITS : LOW_SIX_BITS;
}

static void add_other_mapping(struct mistake_list *list, const struct capture *capture,
                              pf_lvds_mapping mapping) {
    const char *name = pf_lvds_mapping_name(mapping);
    struct mistake *mistake = NULL;

    if (pf_lvds_mapping_lanes(mapping) <= capture->lanes) {
        mistake = add_mistake(list, "another mapping or depth: the stream is %s, not %s", name,
                              pf_lvds_mapping_name(capture->config.lvds_mapping));
    } else {
        mistake = add_mistake(
            list, "another mapping and depth: the stream is %s without its fourth lane", name);
        mistake->kept_bits = bits_without_fourth_lane(mapping);
    }
    mistake->config.lvds_mapping = mapping;
}

static void add_other_lane_count(struct mistake_list *list, pf_lvds_mapping mapping) {
    const uint32_t lanes = pf_lvds_mapping_lanes(mapping);
    struct mistake *mistake =
        add_mistake(list, "another depth: the stream is %s, on %u lanes a link",
                    pf_lvds_mapping_name(mapping), lanes);
    mistake->config.lvds_mapping = mapping;
    mistake->lanes = lanes;
}

static void add_format_mistakes(struct mistake_list *list, const struct capture *capture,
                                const struct pass *seen) {
    (void)seen;
    for (uint32_t mapping = 0; pf_lvds_mapping_name(mapping) != NULL; mapping++) {
        if (mapping != capture->config.lvds_mapping) {
            add_other_mapping(list, capture, mapping);
        }

        /* Raw words do not show how many lanes they have. */
        if (pf_lvds_mapping_lanes(mapping) != capture->lanes && !capture->has_header) {
            add_other_lane_count(list, mapping);
        }
    }

    if (capture_shape(capture).links == 2) {
        struct mistake *mistake =
            add_mistake(list, "the links are swapped: link 1 carries the first pixel");
        mistake->config.lvds_flags ^= PF_LVDS_SWAP_LINKS;
    }
}

static void add_signal_mistakes(struct mistake_list *list) {
    add_mistake(list, "DE is inverted")->config.lvds_flags ^= PF_LVDS_INVERT_DE;
}

const struct link_analysis lvds_analysis = {
    .no_picture_reason = "no line of pixels: DE never rises and falls",
    .first_row_gives_width = false,
    .announce = announce,
    .add_json = add_json,
    .shows_syncs = shows_syncs,
    .add_format_mistakes = add_format_mistakes,
    .add_signal_mistakes = add_signal_mistakes,
};
