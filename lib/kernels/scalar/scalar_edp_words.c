/* eDP symbols as output words: 8b/10b by its two sub-blocks, or the symbols as they are.
 *
 * The symbol Dx.y or Kx.y is the byte 32 y + x. Its x becomes the six bits abcdei, and then its y
 * the four bits fghj. Each sub-block is chosen by the running disparity just before it. */
#include "reverse_bits.h"
#include "scalar.h"

#ifndef PF_NO_EDP

/* C11 has no binary constants, so up to six binary digits are read as octal ones. */
#define DIGIT(octal, n) (((octal) >> 3 * (n)&1) << (n))
#define DIGITS(o)                                                                                  \
    (DIGIT(o, 5) | DIGIT(o, 4) | DIGIT(o, 3) | DIGIT(o, 2) | DIGIT(o, 1) | DIGIT(o, 0))

/* clang-format off */

/* A sub-block's two forms: for a negative running disparity, and for a positive one. */
#define FORMS(negative, positive) {DIGITS(0##negative), DIGITS(0##positive)}

static const uint8_t six_bits[32][2] = {
    /* x =  0 */ FORMS(100111, 011000), FORMS(011101, 100010),
    /* x =  2 */ FORMS(101101, 010010), FORMS(110001, 110001),
    /* x =  4 */ FORMS(110101, 001010), FORMS(101001, 101001),
    /* x =  6 */ FORMS(011001, 011001), FORMS(111000, 000111),
    /* x =  8 */ FORMS(111001, 000110), FORMS(100101, 100101),
    /* x = 10 */ FORMS(010101, 010101), FORMS(110100, 110100),
    /* x = 12 */ FORMS(001101, 001101), FORMS(101100, 101100),
    /* x = 14 */ FORMS(011100, 011100), FORMS(010111, 101000),
    /* x = 16 */ FORMS(011011, 100100), FORMS(100011, 100011),
    /* x = 18 */ FORMS(010011, 010011), FORMS(110010, 110010),
    /* x = 20 */ FORMS(001011, 001011), FORMS(101010, 101010),
    /* x = 22 */ FORMS(011010, 011010), FORMS(111010, 000101),
    /* x = 24 */ FORMS(110011, 001100), FORMS(100110, 100110),
    /* x = 26 */ FORMS(010110, 010110), FORMS(110110, 001001),
    /* x = 28 */ FORMS(001110, 001110), FORMS(101110, 010001),
    /* x = 30 */ FORMS(011110, 100001), FORMS(101011, 010100),
};
static const uint8_t six_bits_k28[2] = FORMS(001111, 110000);

static const uint8_t four_bits_data[8][2] = {
    /* y = 0 */ FORMS(1011, 0100), FORMS(1001, 1001), FORMS(0101, 0101), FORMS(1100, 0011),
    /* y = 4 */ FORMS(1101, 0010), FORMS(1010, 1010), FORMS(0110, 0110), FORMS(1110, 0001),
};
static const uint8_t four_bits_alternate_7[2] = FORMS(0111, 1000);

static const uint8_t four_bits_control[8][2] = {
    /* y = 0 */ FORMS(1011, 0100), FORMS(0110, 1001), FORMS(1010, 0101), FORMS(1100, 0011),
    /* y = 4 */ FORMS(1101, 0010), FORMS(0101, 1010), FORMS(1001, 0110), FORMS(0111, 1000),
};

/* clang-format on */

static unsigned code_5b6b(unsigned x, bool control, bool positive) {
    if (control && x == 28) {
        return six_bits_k28[positive];
    }
    return six_bits[x][positive];
}

/* After these, the usual form of Dx.7 would make five equal bits in a row. */
static bool needs_alternate_7(unsigned x, bool positive) {
    if (positive) {
        return x == 11 || x == 13 || x == 14;
    }
    return x == 17 || x == 18 || x == 20;
}

static unsigned code_3b4b(unsigned x, unsigned y, bool control, bool positive) {
    if (control) {
        return four_bits_control[y][positive];
    }
    if (y == 7 && needs_alternate_7(x, positive)) {
        return four_bits_alternate_7[positive];
    }
    return four_bits_data[y][positive];
}

/* A balanced sub-block leaves the disparity as it was; any other sets it to its own sign. */
static bool is_positive_after(unsigned block, unsigned length, bool positive) {
    unsigned ones = 0;
    for (unsigned bit = 0; bit < length; bit++) {
        ones += block >> bit & 1;
    }

    const unsigned zeros = length - ones;
    return ones == zeros ? positive : ones > zeros;
}

/* The code, with `a` in bit 0. */
static uint16_t code_8b10b(uint8_t byte, bool control, bool *positive) {
    const unsigned x = byte % 32U;
    const unsigned y = byte / 32U;

    const unsigned abcdei = code_5b6b(x, control, *positive);
    *positive = is_positive_after(abcdei, 6, *positive);

    const unsigned fghj = code_3b4b(x, y, control, *positive);
    *positive = is_positive_after(fghj, 4, *positive);

    return pf_reverse_bits(abcdei << 4 | fghj, 10);
}

unsigned pf_scalar_encode(const struct pf_symbols *symbols, size_t count, unsigned disparity,
                          uint8_t *out) {
    for (size_t lane = 0; lane < symbols->lanes; lane++) {
        bool positive = disparity >> lane & 1;

        for (size_t i = 0; i < count; i++) {
            const bool control = symbols->control[lane][i] == PF_IS_CONTROL;
            const uint16_t code = code_8b10b(symbols->bytes[lane][i], control, &positive);

            uint8_t *word = out + 2 * (i * symbols->lanes + lane);
            word[0] = (uint8_t)code;
            word[1] = (uint8_t)(code >> 8);
        }

        disparity = pf_disparity_with(disparity, lane, positive);
    }
    return disparity;
}

/* A word is the symbol's byte, with bit 8 set for a K symbol. */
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
