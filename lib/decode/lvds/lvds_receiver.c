/* The LVDS receiver: checks each clock's words and gathers the pixels. lvds_raster.c makes lines
 * and frames of the changes in DE, HS and VS. */
#include "lvds_probe.h"
#include "lvds_raster.h"
#include "lvds_words.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

struct lvds_receiver {
    struct pf_lvds_raster raster;
    struct pf_lvds_wiring wiring;
    struct pf_lvds_colours colours;
    uint32_t de_inversion; /* XORed into a link's words */
    size_t red_byte;       /* of a pixel: 0, or 2 if red and blue are swapped */
    bool links_swapped;
};

static pf_status measure(struct pf_receiver *receiver, struct pf_receiver_needs *needs) {
    const pf_config *config = &receiver->config;
    const bool has_mapping = receiver->shape.lanes != 0;
    if (!has_mapping || (config->lvds_flags & ~PF_LVDS_KNOWN_FLAGS) != 0) {
        return PF_ERROR_ARGUMENT;
    }

    /* A pair that this stream merely lacks is harmless: one board's options can read any stream. */
    if ((config->lvds_inverted & ~pf_lvds_pairs(2, PF_LVDS_MAX_LANES)) != 0) {
        return PF_ERROR_ARGUMENT;
    }

    const uint32_t lanes = receiver->setup.lvds_lanes;
    if (lanes == 3 || lanes == 4) {
        receiver->shape.lanes = lanes;
    } else if (lanes != 0) {
        return PF_ERROR_ARGUMENT;
    }

    *needs = (struct pf_receiver_needs){.state_bytes = sizeof(struct lvds_receiver)};
    return PF_OK;
}

static void start(void *state, struct pf_receiver *receiver) {
    struct lvds_receiver *lvds = state;
    const pf_config *config = &receiver->config;
    const uint32_t flags = config->lvds_flags;

    lvds->wiring = pf_lvds_wiring_of(config, &receiver->shape);
    lvds->colours = pf_lvds_colours_of(config);
    lvds->de_inversion =
        (flags & PF_LVDS_INVERT_DE) != 0 ? PF_LVDS_DE << PF_WORDS_SIGNALS_SHIFT : 0;
    lvds->red_byte = (flags & PF_LVDS_SWAP_RED_BLUE) != 0 ? 2 : 0;
    lvds->links_swapped = (flags & PF_LVDS_SWAP_LINKS) != 0 && receiver->shape.links == 2;

    receiver->facts.bits = receiver->shape.colour_bits;
    pf_lvds_raster_init(&lvds->raster, receiver);
}

/* The stream's column of the first lane that has any of `bits`. */
static int32_t column_of(const struct lvds_receiver *lvds, size_t link, uint32_t bits) {
    size_t lane = 0;
    while (lane < PF_LVDS_MAX_LANES - 1 && (bits >> 8 * lane & 0xFF) == 0) {
        lane++;
    }
    return (int32_t)(link * lvds->wiring.lanes + lane);
}

/* An undefined word reads as no colour and no change of the signals, so that it costs one pixel. */
static uint32_t replace_undefined(struct lvds_receiver *lvds, size_t link, uint32_t words) {
    const uint32_t marks = words & PF_WORDS_UNDEFINED;
    if (marks == 0) {
        return words;
    }
    pf_lvds_report(&lvds->raster, PF_RULE_WORD, column_of(lvds, link, marks),
                   "the word is undefined, or wider than 7 bits", 0, 0);

    const uint32_t undefined_bytes = (marks >> 7) * 0xFF;
    const uint32_t unchanged = lvds->raster.signals << PF_WORDS_SIGNALS_SHIFT;
    return (words & ~undefined_bytes) | (unchanged & undefined_bytes);
}

static void check_unused_slots(struct lvds_receiver *lvds, size_t link, uint32_t words) {
    const bool active = (pf_lvds_signals_in(words) & PF_LVDS_DE) != 0;
    const uint32_t stray = words & (active ? PF_WORDS_RESERVED_SLOT : ~PF_WORDS_SIGNALS);
    if (stray == 0) {
        return;
    }

    const char *text = stray == PF_WORDS_RESERVED_SLOT ? "the reserved slot is not 0"
                                                       : "colour bits are not 0 in blanking";
    pf_lvds_report(&lvds->raster, PF_RULE_BLANKING, column_of(lvds, link, stray), text, 0, 0);
}

/* The slow path, for a clock that is not simply like the one before. False to pass over it. */
static bool examine_clock(struct lvds_receiver *lvds, uint32_t words[2]) {
    struct pf_lvds_raster *raster = &lvds->raster;
    const size_t links = raster->links == 2 ? 2 : 1;
    if (!raster->started && ((words[0] | words[1]) & PF_WORDS_UNDEFINED) != 0) {
        return false; /* a design still in reset */
    }

    for (size_t link = 0; link < links; link++) {
        words[link] = replace_undefined(lvds, link, words[link]);
    }

    const uint32_t signals = pf_lvds_signals_in(words[0]);
    if (!raster->started || signals != raster->signals) {
        pf_lvds_signals_changed(raster, signals);
    }
    if (links == 2 && pf_lvds_signals_in(words[1]) != signals) {
        pf_lvds_report(raster, PF_RULE_LINKS, column_of(lvds, 1, PF_WORDS_SIGNALS),
                       "link 1's DE, VS and HS bits", pf_lvds_signals_in(words[1]), signals);
    }

    for (size_t link = 0; link < links; link++) {
        check_unused_slots(lvds, link, words[link]);
    }
    return true;
}

/* Whether both links carry the signals of the clock before, and nothing that they should not. */
static inline bool is_routine(const struct pf_lvds_raster *raster, uint32_t first,
                              uint32_t second) {
    const bool active = (raster->signals & PF_LVDS_DE) != 0;
    const uint32_t not_colour = PF_WORDS_UNDEFINED | PF_WORDS_SIGNALS | PF_WORDS_RESERVED_SLOT;
    const uint32_t fixed = active ? not_colour : UINT32_MAX;

    const uint32_t expected = raster->signals << PF_WORDS_SIGNALS_SHIFT;
    const uint32_t unexpected = (first ^ expected) | (second ^ expected);
    return (unexpected & fixed) == 0 && raster->started;
}

static inline void store_pixel(uint32_t words, struct pf_lvds_colours colours, size_t red_byte,
                               uint8_t *out) {
    uint32_t rgb[3];
    pf_lvds_pixel_in(words, colours, rgb);
    out[red_byte] = (uint8_t)rgb[0];
    out[1] = (uint8_t)rgb[1];
    out[2 - red_byte] = (uint8_t)rgb[2];
}

static void receive(void *state, const uint8_t *bytes, size_t clocks) {
    struct lvds_receiver *lvds = state;
    struct pf_lvds_raster *raster = &lvds->raster;

    /* Copies, since the compiler must assume that storing a pixel changes the originals. */
    const struct pf_lvds_wiring wiring = lvds->wiring;
    const struct pf_lvds_colours colours = lvds->colours;
    const uint32_t de_inversion = lvds->de_inversion;
    const size_t red_byte = lvds->red_byte;
    const bool swapped = lvds->links_swapped;
    const uint32_t links = raster->links;
    uint8_t *const row = raster->receiver->rgb;

    for (; clocks > 0; clocks--, bytes += links * wiring.lanes, raster->clock++) {
        uint32_t first = pf_lvds_link_words(&wiring, bytes, 0) ^ de_inversion;
        uint32_t second = links == 2 ? pf_lvds_link_words(&wiring, bytes, 1) ^ de_inversion : first;

        if (!is_routine(raster, first, second)) {
            uint32_t both[2] = {first, second};
            if (!examine_clock(lvds, both)) {
                continue;
            }
            first = both[0];
            second = both[1];
        }

        if ((raster->signals & PF_LVDS_DE) != 0 && raster->width < PF_MAX_ACTIVE) {
            uint8_t *out = row + (size_t)3 * raster->width;
            raster->width += links;
            store_pixel(swapped ? second : first, colours, red_byte, out);
            if (links == 2) {
                store_pixel(swapped ? first : second, colours, red_byte, out + 3);
            }
        }
    }
}

static void end(void *state) {
    struct lvds_receiver *lvds = state;
    pf_lvds_raster_end(&lvds->raster);
}

const struct pf_receiver_operations pf_lvds_receiver_operations = {
    .measure = measure,
    .start = start,
    .receive = receive,
    .end = end,
    .start_probe = pf_lvds_start_probe,
    .probe = pf_lvds_probe,
};

#endif
