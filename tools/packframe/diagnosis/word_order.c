#include "diagnosis/word_order.h"

#include "diagnosis/bits.h"

static const struct word_order orders[] = {
    {.sent_mirrored = false},
    {.sent_mirrored = true},
    {.captured_mirrored = true},
    {.wraps = true},
    {.sent_mirrored = true, .wraps = true},
};

const struct word_order *word_order_at(size_t index) {
    return index < sizeof orders / sizeof *orders ? &orders[index] : NULL;
}

void word_cutter_init(struct word_cutter *cutter, const pf_link_shape *shape) {
    cutter->bits = shape->word_bits;
    cutter->msb_first = (shape->flags & PF_SHAPE_MSB_FIRST) != 0;
    for (uint32_t word = 0; word >> cutter->bits == 0; word++) {
        cutter->reversed[word] = (uint16_t)reversed_bits(word, cutter->bits);
    }
}
