/* From the bytes of one clock to a link's signals and pixel. A link's words are held in one
 * integer, lane 0 in the low byte. */
#ifndef PF_DECODE_LVDS_WORDS_H
#define PF_DECODE_LVDS_WORDS_H

#include "../../lvds/mappings.h"

#include <packframe/link.h>

/* Masks over a link's words. */
#define PF_WORDS_UNDEFINED 0x80808080U
#define PF_WORDS_SIGNALS_SHIFT (8 * PF_LVDS_SIGNAL_LANE + PF_LVDS_SIGNAL_SHIFT)
#define PF_WORDS_SIGNALS (PF_LVDS_ALL_SIGNALS << PF_WORDS_SIGNALS_SHIFT)
#define PF_WORDS_RESERVED_SLOT 0x40000000U /* lane 3's first */

/* What the board does to the words on their way. */
struct pf_lvds_wiring {
    size_t lanes;
    uint32_t inverted[2]; /* by link */
    bool mirrored;
};

/* Where the slots go in a colour's value. */
struct pf_lvds_colours {
    bool has_lane_3;
    unsigned six_shift, two_shift; /* of the bits from lanes 0 to 2, and those from lane 3 */
};

static inline struct pf_lvds_wiring pf_lvds_wiring_of(const pf_config *config,
                                                      const pf_link_shape *shape) {
    struct pf_lvds_wiring wiring = {.lanes = shape->lanes,
                                    .mirrored = (config->lvds_flags & PF_LVDS_MIRROR) != 0};
    for (uint32_t link = 0; link < shape->links; link++) {
        for (uint32_t lane = 0; lane < shape->lanes; lane++) {
            wiring.inverted[link] |= (uint32_t)pf_lvds_inversion(config, link, lane) << 8 * lane;
        }
    }
    return wiring;
}

static inline struct pf_lvds_colours pf_lvds_colours_of(const pf_config *config) {
    const struct pf_lvds_mapping_spec *mapping = pf_lvds_mapping_spec(config->lvds_mapping);
    return (struct pf_lvds_colours){.has_lane_3 = mapping->lanes == 4,
                                    .six_shift = mapping->low_bits_first ? 0 : 2,
                                    .two_shift = mapping->low_bits_first ? 6 : 0};
}

static inline uint32_t pf_lvds_unmirror(uint32_t words) {
    const uint32_t one_slot_of_each = 0x01010101U;

    uint32_t result = words & PF_WORDS_UNDEFINED;
    for (unsigned bit = 0; bit < PF_LVDS_SLOTS; bit++) {
        result |= (words >> bit & one_slot_of_each) << (PF_LVDS_SLOTS - 1 - bit);
    }
    return result;
}

/* A link's words among the bytes of a clock, with the wiring undone. */
static inline uint32_t pf_lvds_link_words(const struct pf_lvds_wiring *wiring, const uint8_t *clock,
                                          size_t link) {
    const uint8_t *bytes = clock + link * wiring->lanes;
    uint32_t words = bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16;
    if (wiring->lanes == 4) {
        words |= (uint32_t)bytes[3] << 24;
    }

    words ^= wiring->inverted[link];
    return wiring->mirrored ? pf_lvds_unmirror(words) : words;
}

static inline uint32_t pf_lvds_signals_in(uint32_t words) {
    return (words & PF_WORDS_SIGNALS) >> PF_WORDS_SIGNALS_SHIFT;
}

static inline void pf_lvds_pixel_in(uint32_t words, struct pf_lvds_colours colours,
                                    uint32_t rgb[3]) {
    const uint32_t lane_0 = words;
    const uint32_t lane_1 = words >> 8;
    const uint32_t lane_2 = words >> 16;
    const uint32_t lane_3 = words >> 24;

    rgb[0] = lane_0 & 0x3F;
    rgb[1] = (lane_0 >> 6 & 0x01) | (lane_1 & 0x1F) << 1;
    rgb[2] = (lane_1 >> 5 & 0x03) | (lane_2 & 0x0F) << 2;

    if (colours.has_lane_3) {
        rgb[0] = rgb[0] << colours.six_shift | (lane_3 & 3) << colours.two_shift;
        rgb[1] = rgb[1] << colours.six_shift | (lane_3 >> 2 & 3) << colours.two_shift;
        rgb[2] = rgb[2] << colours.six_shift | (lane_3 >> 4 & 3) << colours.two_shift;
    }
}

#endif
