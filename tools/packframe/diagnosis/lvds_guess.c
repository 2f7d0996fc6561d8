#include "diagnosis/lvds_guess.h"

#include <string.h>

#define DE_SLOT 0x40U
#define RESERVED_LANE 3U
#define RESERVED_SLOT 0x40U /* legal at either level */

/* A colour's bits are known where every code that a dither may give agrees. */
static void expect_pixel(const struct lvds_fit *fit, uint32_t link, struct probe probe,
                         struct expected_words *expected) {
    const struct view *view = fit->view;
    const uint32_t bits = fit->colour_bits;
    const int32_t x = pixel_of(fit, link, probe);
    const bool is_last = (uint32_t)x + 1 == view->backdrop->picture->width;
    struct code_range ranges[3];
    if ((is_last && (view->kinds & KIND(LAST_PIXEL)) != 0) ||
        !view_expects(view, probe.row, x, bits, ranges)) {
        return;
    }

    uint8_t codes[3];
    uint8_t known[3];
    for (size_t colour = 0; colour < 3; colour++) {
        const struct code_range range = ranges[colour];
        uint32_t agreed = (1U << bits) - 1;
        for (uint32_t code = range.low + 1U; code <= range.high; code++) {
            agreed &= ~(code ^ range.low);
        }
        if (range.may_wrap && (view->kinds & KIND(DITHER)) != 0) {
            agreed = 0;
        }
        codes[colour_on_wire(fit, colour)] = (uint8_t)view_on_link(view, range.low, bits);
        known[colour_on_wire(fit, colour)] = (uint8_t)view_on_link(view, agreed, bits);
    }

    /* A lane that the mapping does not use keeps these, and so is expected to be 0. */
    expected->known[RESERVED_LANE] = LVDS_WORD_MASK;
    (void)pf_lvds_encode_pixel(fit->mapping, codes, 0, expected->words);
    (void)pf_lvds_encode_pixel(fit->mapping, known, 0, expected->known);
}

/* Both links carry the control lane's signals, and the syncs stay still during a row. */
static void expect_signals(const struct lvds_fit *fit, struct probe probe,
                           struct expected_words *expected) {
    const struct lvds_words *words = fit->words;
    const bool active = is_active(words, probe);
    const uint32_t syncs = read_route(words, &fit->control, active ? words->mid_row : probe);
    const bool de_is_high = active != (words->raster->active_low != fit->control.inverted);

    expected->words[LVDS_CONTROL_LANE] |=
        (uint8_t)((syncs & SIGNAL_SLOTS & ~DE_SLOT) | (de_is_high ? DE_SLOT : 0));
    expected->known[LVDS_CONTROL_LANE] |= SIGNAL_SLOTS;
}

const struct expected_words *expected_at(struct lvds_fit *fit, uint32_t link, struct probe probe) {
    struct expected_words *expected = &fit->expected[2 * place_of(fit->words, probe) + link];
    if (expected->stamp == fit->stamp) {
        return expected;
    }
    *expected = (struct expected_words){.stamp = fit->stamp};
    fit->search->effort -= EFFORT_OF_EXPECTING;

    /* A picture is better evidence than black blanking, which not every transmitter sends. */
    const bool active = is_active(fit->words, probe);
    if (active && fit->view != NULL) {
        expect_pixel(fit, link, probe, expected);
    } else if (!active && !fit->search->uses_picture) {
        memset(expected->known, LVDS_WORD_MASK, sizeof expected->known);
    }

    expected->known[RESERVED_LANE] &= (uint8_t)~RESERVED_SLOT;
    expect_signals(fit, probe, expected);
    return expected;
}
