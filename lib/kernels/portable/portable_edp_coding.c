/* The scrambler a byte at a time, and 8b/10b from one table. */
#include "portable.h"

#ifndef PF_NO_EDP

#include "../tables/edp_codes.h"

/* An entry of that table: ten bits of code, and in the top bit the disparity after it. */
#define CODE_HIGH_BITS 0x03U
#define DISPARITY_BIT 15

PF_INLINE uint32_t scramble_lanes(const struct pf_symbols *symbols, size_t lanes, size_t count,
                                  uint32_t state) {
    const uint8_t *const control = symbols->control[0];
    uint8_t *const bytes[4] = {symbols->bytes[0], symbols->bytes[1], symbols->bytes[2],
                               symbols->bytes[3]};

    for (size_t i = 0; i < count; i++) {
        /* A K symbol's flag is all ones, and so clears its key. */
        const uint8_t key = (uint8_t)(state & ~(uint32_t)control[i]);
        state = state >> 8 ^ pf_scrambler_feedback(state & 0xFF);

        bytes[0][i] ^= key;
        if (lanes > 1) {
            bytes[1][i] ^= key;
        }
        if (lanes > 2) {
            bytes[2][i] ^= key;
            bytes[3][i] ^= key;
        }
    }
    return state;
}

uint16_t pf_portable_scramble(const struct pf_symbols *symbols, size_t count, uint16_t state) {
    /* One lane gets a loop of its own, with no tests in it. */
    if (symbols->lanes == 1) {
        return (uint16_t)scramble_lanes(symbols, 1, count, state);
    }
    return (uint16_t)scramble_lanes(symbols, symbols->lanes, count, state);
}

unsigned pf_portable_encode(const struct pf_symbols *symbols, size_t count, unsigned disparity,
                            uint8_t *out) {
    const size_t step = 2 * symbols->lanes;

    for (size_t lane = 0; lane < symbols->lanes; lane++) {
        const uint8_t *bytes = symbols->bytes[lane];
        const uint8_t *control = symbols->control[lane];
        unsigned positive = disparity >> lane & 1;

        for (size_t i = 0, at = 2 * lane; i < count; i++, at += step) {
            const unsigned symbol = bytes[i] | (control[i] & 1U) << 8;
            const unsigned entry = edp_codes[2 * symbol + positive];

            out[at] = (uint8_t)entry;
            out[at + 1] = (uint8_t)(entry >> 8 & CODE_HIGH_BITS);
            positive = entry >> DISPARITY_BIT;
        }

        disparity = pf_disparity_with(disparity, lane, positive);
    }
    return disparity;
}

#endif
