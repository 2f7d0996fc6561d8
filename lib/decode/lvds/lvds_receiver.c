/* The LVDS receiver: checks each clock's words and gathers the pixels. Below it:
 *
 *     lvds_glitch          which changes of DE, HS and VS are bit errors
 *     lvds_raster          rows and pictures, from DE
 *         lvds_syncs       HS and VS, measured against DE
 *         lvds_figures     what the measurements prove of the timing
 *
 * All of them work on the state in lvds_state.h. */
#include "lvds_figures.h"
#include "lvds_glitch.h"
#include "lvds_probe.h"
#include "lvds_raster.h"
#include "lvds_words.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

#define NO_SIGNALS UINT32_MAX /* of a clock that has not come yet, or never will */

/* A link's reserved slot, which may rest at either level. */
struct reserved_slot {
    uint32_t level;      /* 0 or PF_WORDS_RESERVED_SLOT */
    bool settled;        /* the link has left reset, in which all words may be 0 */
    uint64_t after_flip; /* the clock after the last one at the other level */
};

struct lvds_receiver {
    struct pf_lvds_raster raster;
    struct pf_lvds_wiring wiring;
    struct pf_lvds_colours colours;
    uint32_t de_inversion; /* XORed into a link's words */
    size_t red_byte;       /* of a pixel: 0, or 2 if red and blue are swapped */
    bool links_swapped;

    struct reserved_slot reserved[2];

    /* A routine clock has these bits of each link's words at those values. */
    uint32_t routine_mask, routine_words[2];

    /* A clock that ended a piece of the stream, and cannot be judged without the next. */
    uint32_t waiting_words[2];
    bool is_waiting;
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

    /* No words are routine yet: none equal 1 under a mask of 0. */
    lvds->routine_words[0] = 1;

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
    const uint32_t unchanged =
        lvds->raster.signals << PF_WORDS_SIGNALS_SHIFT | lvds->reserved[link].level;
    return (words & ~undefined_bytes) | (unchanged & undefined_bytes);
}

static void hold_reserved_slot(struct lvds_receiver *lvds, size_t link, uint32_t level) {
    lvds->reserved[link].level = level;
    if (level != 0) {
        pf_lvds_note(&lvds->raster, PF_RULE_BLANKING, lvds->raster.clock,
                     column_of(lvds, link, level), "the reserved slot is held at 1");
    }
}

/* A panel ignores the slot, but one that changes carries something that belongs elsewhere. */
static void check_reserved_slot(struct lvds_receiver *lvds, size_t link, uint32_t words) {
    struct reserved_slot *slot = &lvds->reserved[link];
    const uint32_t level = words & PF_WORDS_RESERVED_SLOT;
    if (!slot->settled) {
        slot->settled = words != 0;
        hold_reserved_slot(lvds, link, level);
        return;
    }
    if (level == slot->level) {
        return;
    }

    /* The second clock running at the other level makes that the usual one. */
    if (slot->after_flip == lvds->raster.clock) {
        slot->level = level;
        return;
    }
    slot->after_flip = lvds->raster.clock + 1;
    pf_lvds_report(&lvds->raster, PF_RULE_BLANKING, column_of(lvds, link, PF_WORDS_RESERVED_SLOT),
                   level != 0 ? "the reserved slot is not 0" : "the reserved slot changes", 0, 0);
}

static uint32_t colour_slots(uint32_t words) {
    return words & ~(PF_WORDS_UNDEFINED | PF_WORDS_SIGNALS | PF_WORDS_RESERVED_SLOT);
}

/* A panel ignores these too, but they are the only sign of an inverted, stuck or late lane. */
static void check_blanking(struct lvds_receiver *lvds, size_t link, uint32_t words) {
    const uint32_t stray = colour_slots(words);
    const bool active = ((pf_lvds_signals_in(words) | lvds->raster.signals) & PF_LVDS_DE) != 0;
    if (stray != 0 && !active) {
        pf_lvds_report(&lvds->raster, PF_RULE_BLANKING, column_of(lvds, link, stray),
                       "colour bits are not 0 in blanking", 0, 0);
    }
}

/* What a clock must hold to be simply like this one: the same signals, and nothing stray. */
static void set_routine(struct lvds_receiver *lvds, size_t links) {
    const uint32_t signals = lvds->raster.signals;
    const bool active = (signals & PF_LVDS_DE) != 0;
    lvds->routine_mask = active ? ~colour_slots(UINT32_MAX) : UINT32_MAX;

    lvds->routine_words[0] = signals << PF_WORDS_SIGNALS_SHIFT | lvds->reserved[0].level;
    lvds->routine_words[1] = signals << PF_WORDS_SIGNALS_SHIFT | lvds->reserved[links - 1].level;
}

/* The slow path, for a clock that is not routine. `next` holds the signals of the one after. */
static void examine_clock(struct lvds_receiver *lvds, uint32_t words[2], uint32_t next) {
    struct pf_lvds_raster *raster = &lvds->raster;
    const size_t links = raster->links == 2 ? 2 : 1;
    if (!raster->started && ((words[0] | words[1]) & PF_WORDS_UNDEFINED) != 0) {
        return; /* a design still in reset */
    }

    for (size_t link = 0; link < links; link++) {
        words[link] = replace_undefined(lvds, link, words[link]);
    }

    uint32_t signals = pf_lvds_signals_in(words[0]);
    if (next != NO_SIGNALS) {
        signals = pf_lvds_remove_glitches(raster, signals, colour_slots(words[0]) != 0, next);
    }
    if (!raster->started || signals != raster->signals) {
        pf_lvds_signals_changed(raster, signals);
    }
    if (links == 2 && pf_lvds_signals_in(words[1]) != signals) {
        pf_lvds_report(raster, PF_RULE_LINKS, column_of(lvds, 1, PF_WORDS_SIGNALS),
                       "link 1's DE, VS and HS bits", pf_lvds_signals_in(words[1]), signals);
    }

    for (size_t link = 0; link < links; link++) {
        check_reserved_slot(lvds, link, words[link]);
        check_blanking(lvds, link, words[link]);
    }
    set_routine(lvds, links);
}

/* NO_SIGNALS if the clock is damaged itself, and so proves nothing about the one before. */
static uint32_t signals_of_clock(const struct lvds_receiver *lvds, const uint8_t *bytes) {
    const uint32_t first = pf_lvds_link_words(&lvds->wiring, bytes, 0);
    const uint32_t last = pf_lvds_link_words(&lvds->wiring, bytes, lvds->raster.links - 1);
    if ((first & PF_WORDS_UNDEFINED) != 0 || pf_lvds_signals_in(first ^ last) != 0) {
        return NO_SIGNALS;
    }
    return pf_lvds_signals_in(first ^ lvds->de_inversion);
}

/* `next_clock` is NULL at the end of a piece. False if the clock must wait for the next piece. */
static bool examine_or_wait(struct lvds_receiver *lvds, uint32_t words[2],
                            const uint8_t *next_clock) {
    if (next_clock != NULL) {
        examine_clock(lvds, words, signals_of_clock(lvds, next_clock));
        return true;
    }

    const bool has_colour = colour_slots(words[0]) != 0;
    if (pf_lvds_possible_glitches(&lvds->raster, pf_lvds_signals_in(words[0]), has_colour) == 0) {
        examine_clock(lvds, words, NO_SIGNALS);
        return true;
    }

    lvds->waiting_words[0] = words[0];
    lvds->waiting_words[1] = words[1];
    lvds->is_waiting = true;
    return false;
}

static inline void store_pixel(uint32_t words, struct pf_lvds_colours colours, size_t red_byte,
                               uint8_t *out) {
    uint32_t rgb[3];
    pf_lvds_pixel_in(words, colours, rgb);
    out[red_byte] = (uint8_t)rgb[0];
    out[1] = (uint8_t)rgb[1];
    out[2 - red_byte] = (uint8_t)rgb[2];
}

/* What storing a clock's pixels needs. The main loop works on a copy, since the compiler must
 * assume that storing a pixel changes the originals. */
struct row_writer {
    struct pf_lvds_colours colours;
    size_t red_byte;
    bool swapped;
    uint32_t links;
    uint8_t *row;
};

static struct row_writer row_writer_of(const struct lvds_receiver *lvds) {
    return (struct row_writer){.colours = lvds->colours,
                               .red_byte = lvds->red_byte,
                               .swapped = lvds->links_swapped,
                               .links = lvds->raster.links,
                               .row = lvds->raster.receiver->rgb};
}

static inline void store_pixels(struct pf_lvds_raster *raster, const struct row_writer *writer,
                                uint32_t first, uint32_t second) {
    if ((raster->signals & PF_LVDS_DE) == 0 || raster->width >= PF_MAX_ACTIVE) {
        return;
    }

    uint8_t *out = writer->row + (size_t)3 * raster->width;
    raster->width += writer->links;
    store_pixel(writer->swapped ? second : first, writer->colours, writer->red_byte, out);
    if (writer->links == 2) {
        store_pixel(writer->swapped ? first : second, writer->colours, writer->red_byte, out + 3);
    }
}

static void take_waiting_clock(struct lvds_receiver *lvds, uint32_t next) {
    const struct row_writer writer = row_writer_of(lvds);
    examine_clock(lvds, lvds->waiting_words, next);
    store_pixels(&lvds->raster, &writer, lvds->waiting_words[0], lvds->waiting_words[1]);

    lvds->raster.clock++;
    lvds->is_waiting = false;
}

static void receive(void *state, const uint8_t *bytes, size_t clocks) {
    struct lvds_receiver *lvds = state;
    struct pf_lvds_raster *raster = &lvds->raster;
    if (lvds->is_waiting && clocks > 0) {
        take_waiting_clock(lvds, signals_of_clock(lvds, bytes));
    }

    const struct row_writer writer = row_writer_of(lvds);
    const struct pf_lvds_wiring wiring = lvds->wiring;
    const uint32_t de_inversion = lvds->de_inversion;
    const size_t clock_size = writer.links * wiring.lanes;

    for (; clocks > 0; clocks--, bytes += clock_size, raster->clock++) {
        uint32_t first = pf_lvds_link_words(&wiring, bytes, 0) ^ de_inversion;
        uint32_t second = first;
        uint32_t unusual = (first & lvds->routine_mask) ^ lvds->routine_words[0];
        if (writer.links == 2) {
            second = pf_lvds_link_words(&wiring, bytes, 1) ^ de_inversion;
            unusual |= (second & lvds->routine_mask) ^ lvds->routine_words[1];
        }

        if (unusual != 0) {
            uint32_t both[2] = {first, second};
            if (!examine_or_wait(lvds, both, clocks > 1 ? bytes + clock_size : NULL)) {
                return;
            }
            first = both[0];
            second = both[1];
        }
        store_pixels(raster, &writer, first, second);
    }
}

static void end(void *state) {
    struct lvds_receiver *lvds = state;
    if (lvds->is_waiting) {
        take_waiting_clock(lvds, NO_SIGNALS);
    }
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
