/* LVDS words, slot by slot. */
#include "scalar.h"

#ifndef PF_NO_LVDS

#define SLOTS 7U /* that a lane sends in one clock */

/* clang-format off */

/* What a slot can carry, as a bit number in pixel_bits(). The bit after the colours is always 0:
 * the control signals arrive later, in the format's `flip`. */
enum {
    R0, R1, R2, R3, R4, R5, R6, R7,
    G0, G1, G2, G3, G4, G5, G6, G7,
    B0, B1, B2, B3, B4, B5, B6, B7,
    ZERO, DE = ZERO, VS = ZERO, HS = ZERO
};

/* A row per lane, slot 0 first. jeida-18 is the first three lanes of vesa-24. */
static const uint8_t vesa_24[4][SLOTS] = {
    {G0,   R5, R4, R3, R2, R1, R0},
    {B1,   B0, G5, G4, G3, G2, G1},
    {DE,   VS, HS, B5, B4, B3, B2},
    {ZERO, B7, B6, G7, G6, R7, R6},
};

static const uint8_t jeida_24[4][SLOTS] = {
    {G2,   R7, R6, R5, R4, R3, R2},
    {B3,   B2, G7, G6, G5, G4, G3},
    {DE,   VS, HS, B7, B6, B5, B4},
    {ZERO, B1, B0, G1, G0, R1, R0},
};

/* clang-format on */

static const uint8_t *slots_of_lane(const struct pf_lvds_format *format, size_t lane) {
    const bool is_jeida_24 = format->lanes == 4 && format->rotation == 0;
    return is_jeida_24 ? jeida_24[lane] : vesa_24[lane];
}

/* Red, green and blue from bits R0, G0 and B0 up. */
static uint32_t pixel_bits(const struct pf_row *row, const struct pf_lvds_format *format,
                           size_t x) {
    const bool dithered = format->lanes == 3;
    const bool reversed = row->blue_first != format->swap_red_blue;

    uint32_t bits = 0;
    for (size_t colour = 0; colour < 3; colour++) {
        const size_t byte = reversed ? 2 - colour : colour;
        bits |= (uint32_t)pf_scalar_sample(row, x, byte, dithered) << 8 * colour;
    }
    return bits;
}

/* A word has the slot that is sent first in bit 6. */
static uint8_t lane_word(const uint8_t slots[SLOTS], uint32_t bits, bool mirror) {
    uint32_t word = 0;
    for (size_t sent = 0; sent < SLOTS; sent++) {
        const size_t slot = mirror ? SLOTS - 1 - sent : sent;
        word = word << 1 | (bits >> slots[slot] & 1);
    }
    return (uint8_t)word;
}

uint8_t *pf_lvds_word_address(const struct pf_lvds_format *format, uint8_t *const outs[],
                              size_t clock, size_t link, size_t lane) {
    if (format->layout == PF_LAYOUT_PER_LANE) {
        return &outs[link * format->lanes + lane][clock];
    }
    if (format->layout == PF_LAYOUT_PER_LINK) {
        return &outs[link][clock * format->lanes + lane];
    }
    return &outs[0][(clock * format->links + link) * format->lanes + lane];
}

void pf_scalar_lvds(const struct pf_row *row, const struct pf_lvds_format *format,
                    uint8_t *const outs[]) {
    for (size_t x = 0; x < row->width; x++) {
        /* Of two links, link 0 carries the even pixels, unless the board swaps them. */
        const size_t clock = x / format->links;
        const size_t link = (x % format->links) ^ format->swap_links;
        const uint32_t bits = pixel_bits(row, format, x);

        for (size_t lane = 0; lane < format->lanes; lane++) {
            const uint8_t word = lane_word(slots_of_lane(format, lane), bits, format->mirror);
            *pf_lvds_word_address(format, outs, clock, link, lane) =
                word ^ format->flip[link][lane];
        }
    }
}

void pf_scalar_fill(uint8_t *out, size_t size, const uint8_t pattern[8], size_t period) {
    for (size_t i = 0; i < size; i++) {
        out[i] = pattern[i % period];
    }
}

#endif
