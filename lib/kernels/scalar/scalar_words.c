/* Words for hardware, a bit at a time. */
#include "scalar.h"

#ifndef PF_NO_WORDS

/* A lane's units lie `stride` bytes apart. A clock lane has one unit, and a stride of 0. */
struct lane {
    const uint8_t *units;
    size_t stride;
};

/* Bit `position` of all that the lane sends. */
static unsigned wire_bit(const struct pf_word_format *format, struct lane lane, size_t position) {
    const uint8_t *unit = lane.units + position / format->unit * lane.stride;
    const size_t place = position % format->unit;

    if (format->unit == PF_UNIT_SLOTS) {
        return unit[0] >> (PF_UNIT_SLOTS - 1 - place) & 1U;
    }
    return unit[place / 8] >> place % 8 & 1U;
}

static uint64_t word_of_bits(const struct pf_word_format *format, struct lane lane, size_t first) {
    const size_t bits = format->word_bits;

    uint64_t word = 0;
    for (size_t i = 0; i < bits; i++) {
        const size_t place = format->msb_first ? bits - 1 - i : i;
        word |= (uint64_t)wire_bit(format, lane, first + i) << place;
    }
    return word;
}

static uint64_t word_of_symbols(const struct pf_word_format *format, struct lane lane,
                                size_t first) {
    const size_t symbols = format->word_bits / 8U;

    uint64_t word = 0;
    for (size_t i = 0; i < symbols; i++) {
        const uint8_t *symbol = lane.units + (first / 8 + i) * lane.stride;
        const size_t place = format->msb_first ? symbols - 1 - i : i;

        word |= (uint64_t)symbol[0] << 8 * place;
        word |= (uint64_t)(symbol[1] & 1U) << (format->word_bits + place);
    }
    return word;
}

/* Writes the word that starts at the lane's bit `first`, and returns where the next goes. */
static uint8_t *put_word(const struct pf_word_format *format, struct lane lane, size_t first,
                         uint8_t *out) {
    const uint64_t word = format->unit == PF_UNIT_SYMBOL ? word_of_symbols(format, lane, first)
                                                         : word_of_bits(format, lane, first);

    for (size_t byte = 0; byte < pf_word_bytes(format); byte++) {
        *out++ = (uint8_t)(word >> 8 * byte);
    }
    return out;
}

void pf_scalar_regroup(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                       size_t rows, uint8_t *out) {
    for (size_t row = 0; row < rows; row++) {
        const size_t first = skip + row * format->word_bits;

        for (size_t link = 0; link < format->links; link++) {
            for (size_t lane = 0; lane < format->lanes; lane++) {
                const size_t offset = (link * format->lanes + lane) * pf_unit_bytes(format);
                const struct lane data = {in + offset, pf_clock_bytes(format)};
                out = put_word(format, data, first, out);
            }

            if (format->clock_lane) {
                const struct lane clock = {&format->clock_words[link], 0};
                out = put_word(format, clock, first, out);
            }
        }
    }
}

#endif
