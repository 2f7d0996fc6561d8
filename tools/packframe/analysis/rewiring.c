#include "analysis/rewiring.h"

struct rewiring straight_wiring(pf_link_shape shape) {
    struct rewiring rewiring = {.shape = shape};
    for (size_t column = 0; column < PF_MAX_BUFFERS; column++) {
        rewiring.from_column[column] = (uint8_t)column;
    }
    return rewiring;
}

static uint32_t reversed(uint32_t word, uint32_t bits) {
    uint32_t result = 0;
    for (uint32_t bit = 0; bit < bits; bit++) {
        result = result << 1 | (word >> bit & 1);
    }
    return result;
}

/* Joins two words in the order of the wire, and takes one that starts `rotation` slots in. The
 * result has stray bits above the word's own. */
static uint32_t realigned(const struct rewiring *rewiring, uint32_t earlier, uint32_t later) {
    const uint32_t bits = rewiring->shape.word_bits;
    if ((rewiring->shape.flags & PF_SHAPE_MSB_FIRST) != 0) {
        return (earlier << bits | later) >> (bits - rewiring->rotation);
    }
    return (later << bits | earlier) >> rewiring->rotation;
}

static uint32_t rewire_word(struct rewiring *rewiring, size_t column, uint32_t word) {
    const uint32_t all_bits = (1U << rewiring->shape.word_bits) - 1;
    if (word > all_bits) {
        return word; /* undefined, and must stay so */
    }

    if ((rewiring->inverted >> column & 1) != 0) {
        word ^= all_bits;
    }
    if (rewiring->rotation != 0) {
        const uint32_t earlier = rewiring->spans_words ? rewiring->previous[column] : word;
        rewiring->previous[column] = (uint16_t)word;
        word = realigned(rewiring, earlier, word);
    }
    if (rewiring->mirrored) {
        word = reversed(word, rewiring->shape.word_bits);
    }
    return word & all_bits;
}

static uint32_t load_word(const uint8_t *bytes, size_t word_bytes) {
    return word_bytes == 2 ? bytes[0] | (uint32_t)bytes[1] << 8 : bytes[0];
}

static void store_word(uint8_t *bytes, size_t word_bytes, uint32_t word) {
    bytes[0] = (uint8_t)word;
    if (word_bytes == 2) {
        bytes[1] = (uint8_t)(word >> 8);
    }
}

void rewire(void *context, uint8_t *words, size_t size) {
    struct rewiring *rewiring = context;
    const size_t columns = (size_t)rewiring->shape.links * rewiring->shape.lanes;
    const size_t word_bytes = rewiring->shape.word_bytes;
    const size_t clock_size = columns * word_bytes;

    for (size_t at = 0; at + clock_size <= size; at += clock_size) {
        uint8_t *clock = words + at;
        uint32_t moved[PF_MAX_BUFFERS];
        for (size_t column = 0; column < columns; column++) {
            moved[column] =
                load_word(clock + rewiring->from_column[column] * word_bytes, word_bytes);
        }

        for (size_t column = 0; column < columns; column++) {
            const uint32_t word = rewire_word(rewiring, column, moved[column]);
            store_word(clock + column * word_bytes, word_bytes, word);
        }
    }
}
