/* Cutting words out of a lane's bits at another boundary, or in the other direction. */
#ifndef DIAGNOSIS_WORD_ORDER_H
#define DIAGNOSIS_WORD_ORDER_H

#include <packframe/link.h>

/* With a slip it matters which end reversed the bits; without one, it does not. */
struct word_order {
    bool sent_mirrored;
    bool captured_mirrored;
    bool wraps; /* a slipped word ends at its own start, not in the next word */
};

/* The plain order first; NULL past the last. */
const struct word_order *word_order_at(size_t index);

static inline bool is_mirrored(const struct word_order *order) {
    return order->sent_mirrored || order->captured_mirrored;
}

struct word_cutter {
    uint32_t bits;
    bool msb_first;
    uint16_t reversed[1024];
};

void word_cutter_init(struct word_cutter *cutter, const pf_link_shape *shape);

/* The word that starts `skipped` bits into the captured word `first`. */
static inline uint32_t cut_word(const struct word_cutter *cutter, const struct word_order *order,
                                uint32_t first, uint32_t second, uint32_t skipped) {
    if (order->wraps) {
        second = first;
    }
    if (order->captured_mirrored) {
        first = cutter->reversed[first];
        second = cutter->reversed[second];
    }

    const uint32_t bits = cutter->bits;
    const uint32_t shifted = cutter->msb_first ? (first << bits | second) >> (bits - skipped)
                                               : (second << bits | first) >> skipped;
    const uint32_t word = shifted & ((1U << bits) - 1);
    return order->sent_mirrored ? cutter->reversed[word] : word;
}

#endif
