#include "lvds_receiver.h"

#include "../lvds/mappings.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

#define PF_LVDS_SIGNALS_SHIFT 20

/* Masks over a link's words, lane 0 in the low byte. */
#define UNDEFINED 0x80808080U
#define SIGNALS (7U << PF_LVDS_SIGNALS_SHIFT)
#define RESERVED_SLOT 0x40000000U

void pf_lvds_receiver_init(struct pf_lvds_receiver *lvds, struct pf_receiver *shared,
                           uint32_t lanes) {
    const pf_config *config = &shared->config;
    *lvds = (struct pf_lvds_receiver){
        .shared = shared, .links = config->link == PF_LINK_LVDS_DUAL ? 2 : 1, .lanes = lanes};
    for (uint32_t i = 0; i < 2 * lanes; i++) {
        if ((config->lvds_inverted & PF_LVDS_LANE_BIT(i / lanes, i % lanes)) != 0) {
            lvds->inverted[i / lanes] |= 0x7FU << 8 * (i % lanes);
        }
    }
    shared->facts.bits = pf_config_link_bits(config);
    pf_lvds_raster_init(lvds);
}

static uint32_t mirrored(uint32_t words) {
    uint32_t result = words & UNDEFINED;
    for (unsigned slot = 0; slot < 7; slot++) {
        result |= (words >> slot & 0x01010101U) << (6 - slot);
    }
    return result;
}

static int32_t first_lane(const struct pf_lvds_receiver *lvds, uint32_t link, uint32_t bits) {
    uint32_t lane = 0;
    while (lane < 3 && (bits >> 8 * lane & 0xFF) == 0) {
        lane++;
    }
    return (int32_t)(link * lvds->lanes + lane);
}

/* The slow path, for a clock that is not simply like the one before. False to pass over it. */
static bool examine_clock(struct pf_lvds_receiver *lvds, uint32_t words[2]) {
    const uint32_t links = lvds->links == 2 ? 2 : 1;
    if (!lvds->started && ((words[0] | words[1]) & UNDEFINED) != 0) {
        return false; /* a design still in reset */
    }
    for (uint32_t link = 0; link < links; link++) {
        const uint32_t undefined = words[link] & UNDEFINED;
        if (undefined != 0) {
            pf_lvds_report(lvds, PF_RULE_WORD, first_lane(lvds, link, undefined),
                           "the word is undefined, or wider than 7 bits", 0, 0);
            words[link] &= ~((undefined >> 7) * 0xFF);
            words[link] |= (undefined & 0x800000) != 0 ? lvds->signals << PF_LVDS_SIGNALS_SHIFT : 0;
        }
    }
    const uint32_t signals = (words[0] & SIGNALS) >> PF_LVDS_SIGNALS_SHIFT;
    if (!lvds->started || signals != lvds->signals) {
        pf_lvds_signals_changed(lvds, signals);
    }
    if (links == 2 && ((words[0] ^ words[1]) & SIGNALS) != 0) {
        pf_lvds_report(lvds, PF_RULE_LINKS, (int32_t)lvds->lanes + 2, "link 1's DE, VS and HS bits",
                       (words[1] & SIGNALS) >> PF_LVDS_SIGNALS_SHIFT, signals);
    }
    for (uint32_t link = 0; link < links; link++) {
        const bool active = (words[link] >> PF_LVDS_SIGNALS_SHIFT & PF_LVDS_DE) != 0;
        const uint32_t stray = words[link] & (active ? RESERVED_SLOT : ~SIGNALS);
        if (stray != 0) {
            pf_lvds_report(lvds, PF_RULE_BLANKING, first_lane(lvds, link, stray),
                           stray == RESERVED_SLOT ? "the reserved slot is not 0"
                                                  : "colour bits are not 0 in blanking",
                           0, 0);
        }
    }
    return true;
}

struct colour_layout {
    bool wide;
    unsigned six_shift, two_shift; /* where lanes 0 to 2 and lane 3 go in a wide value */
    size_t red;
};

static inline void store_pixel(uint32_t words, struct colour_layout layout, uint8_t *rgb) {
    uint32_t red = words & 0x3F;
    uint32_t green = (words >> 6 & 0x01) | (words >> 7 & 0x3E);
    uint32_t blue = (words >> 13 & 0x03) | (words >> 14 & 0x3C);
    if (layout.wide) {
        red = red << layout.six_shift | (words >> 24 & 3) << layout.two_shift;
        green = green << layout.six_shift | (words >> 26 & 3) << layout.two_shift;
        blue = blue << layout.six_shift | (words >> 28 & 3) << layout.two_shift;
    }
    rgb[layout.red] = (uint8_t)red;
    rgb[1] = (uint8_t)green;
    rgb[2 - layout.red] = (uint8_t)blue;
}

static inline uint32_t load_link(const uint8_t *bytes, size_t lanes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
           (lanes == 4 ? (uint32_t)bytes[3] << 24 : 0);
}

void pf_lvds_receive(struct pf_lvds_receiver *lvds, const uint8_t *words, size_t clocks) {
    const pf_config *config = &lvds->shared->config;
    const struct pf_lvds_mapping_spec *mapping = pf_lvds_mapping_spec(config->lvds_mapping);
    const struct colour_layout layout = {mapping->lanes == 4, mapping->low_bits_first ? 0 : 2,
                                         mapping->low_bits_first ? 6 : 0,
                                         (config->lvds_flags & PF_LVDS_SWAP_RED_BLUE) != 0 ? 2 : 0};
    const size_t lanes = lvds->lanes;
    const uint32_t links = lvds->links;
    const bool mirror = (config->lvds_flags & PF_LVDS_MIRROR) != 0;
    const bool swap = links == 2 && (config->lvds_flags & PF_LVDS_SWAP_LINKS) != 0;
    const uint32_t de =
        (config->lvds_flags & PF_LVDS_INVERT_DE) != 0 ? PF_LVDS_DE << PF_LVDS_SIGNALS_SHIFT : 0;
    uint8_t *const rgb = lvds->shared->rgb;
    for (; clocks > 0; clocks--, words += links * lanes, lvds->clock++) {
        uint32_t first = load_link(words, lanes) ^ lvds->inverted[0];
        uint32_t second = links == 2 ? load_link(words + lanes, lanes) ^ lvds->inverted[1] : first;
        first = (mirror ? mirrored(first) : first) ^ de;
        second = (mirror ? mirrored(second) : second) ^ de;
        const uint32_t usual = lvds->signals << PF_LVDS_SIGNALS_SHIFT;
        const uint32_t fixed =
            (lvds->signals & PF_LVDS_DE) != 0 ? UNDEFINED | SIGNALS | RESERVED_SLOT : ~0U;
        if ((((first ^ usual) | (second ^ usual)) & fixed) != 0 || !lvds->started) {
            uint32_t both[2] = {first, second};
            if (!examine_clock(lvds, both)) {
                continue;
            }
            first = both[0];
            second = both[1];
        }
        const size_t width = lvds->width;
        if ((lvds->signals & PF_LVDS_DE) != 0 && width < PF_MAX_ACTIVE) {
            lvds->width += links;
            store_pixel(swap ? second : first, layout, rgb + 3 * width);
            if (links == 2) {
                store_pixel(swap ? first : second, layout, rgb + 3 * width + 3);
            }
        }
    }
}

#endif
