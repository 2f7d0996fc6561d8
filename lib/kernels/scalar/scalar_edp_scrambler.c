/* The eDP scrambler, one step of its LFSR at a time. */
#include "reverse_bits.h"
#include "scalar.h"

#ifndef PF_NO_EDP

#define LFSR_BITS 16U
#define LFSR_TAPS 0x0039U /* x^16 + x^5 + x^4 + x^3 + 1, without its top term */

static unsigned next_key_bit(uint16_t *lfsr) {
    const unsigned output = *lfsr >> (LFSR_BITS - 1);

    *lfsr = (uint16_t)(*lfsr << 1);
    if (output != 0) {
        *lfsr ^= LFSR_TAPS;
    }
    return output;
}

/* The first step is for data bit 0. */
static uint8_t next_key_byte(uint16_t *lfsr) {
    unsigned key = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        key |= next_key_bit(lfsr) << bit;
    }
    return (uint8_t)key;
}

uint16_t pf_scalar_scramble(const struct pf_symbols *symbols, size_t count, uint16_t state) {
    uint16_t lfsr = pf_reverse_bits(state, LFSR_BITS);

    for (size_t i = 0; i < count; i++) {
        /* A K symbol steps the register too, but passes unchanged. */
        const uint8_t key = next_key_byte(&lfsr);
        if (symbols->control[0][i] == PF_IS_CONTROL) {
            continue;
        }

        for (size_t lane = 0; lane < symbols->lanes; lane++) {
            symbols->bytes[lane][i] ^= key;
        }
    }

    return pf_reverse_bits(lfsr, LFSR_BITS);
}

#endif
