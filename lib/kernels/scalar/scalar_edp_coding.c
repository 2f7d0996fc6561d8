/* From symbols to the wire. */
#include "scalar.h"

#ifndef PF_NO_EDP

#include "../tables/edp_codes.h"

PF_INLINE uint32_t scramble_lanes(const struct pf_symbols *symbols, size_t lanes, size_t count,
                                  uint32_t lfsr) {
    const uint8_t *const control = symbols->control[0];
    uint8_t *const bytes[4] = {symbols->bytes[0], symbols->bytes[1], symbols->bytes[2],
                               symbols->bytes[3]};
    for (size_t i = 0; i < count; i++) {
        const uint8_t key = (uint8_t)(lfsr & ~(uint32_t)control[i]);
        lfsr = lfsr >> 8 ^ pf_scrambler_feedback(lfsr & 0xFF);
        bytes[0][i] ^= key;
        if (lanes > 1) {
            bytes[1][i] ^= key;
        }
        if (lanes > 2) {
            bytes[2][i] ^= key;
            bytes[3][i] ^= key;
        }
    }
    return lfsr;
}

uint16_t pf_scalar_scramble(const struct pf_symbols *symbols, size_t count, uint16_t state) {
    return (uint16_t)(symbols->lanes == 1 ? scramble_lanes(symbols, 1, count, state)
                                          : scramble_lanes(symbols, symbols->lanes, count, state));
}

unsigned pf_scalar_encode(const struct pf_symbols *symbols, size_t count, unsigned disparity,
                          uint8_t *out) {
    const size_t step = 2 * symbols->lanes;
    for (size_t lane = 0; lane < symbols->lanes; lane++) {
        const uint8_t *bytes = symbols->bytes[lane];
        const uint8_t *control = symbols->control[lane];
        unsigned positive = disparity >> lane & 1;
        for (size_t i = 0, at = 2 * lane; i < count; i++, at += step) {
            const unsigned entry = edp_codes[2 * (bytes[i] | (control[i] & 1U) << 8) + positive];
            out[at] = (uint8_t)entry;
            out[at + 1] = (uint8_t)(entry >> 8 & 3);
            positive = entry >> 15;
        }
        disparity = (disparity & ~(1U << lane)) | positive << lane;
    }
    return disparity;
}

void pf_scalar_join(const struct pf_symbols *symbols, size_t count, uint8_t *out) {
    const size_t step = 2 * symbols->lanes;
    for (size_t lane = 0; lane < symbols->lanes; lane++) {
        const uint8_t *bytes = symbols->bytes[lane];
        const uint8_t *control = symbols->control[lane];
        for (size_t i = 0, at = 2 * lane; i < count; i++, at += step) {
            out[at] = bytes[i];
            out[at + 1] = control[i] & 1;
        }
    }
}

#endif
