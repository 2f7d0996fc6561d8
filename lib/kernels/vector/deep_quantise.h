/* The formula of deep_terms.h in 16-bit words. The code lies in the sum's high half:
 *
 *       gain x L                   | high product | low product |
 *     + step x threshold + base    | high offset  | low offset  |
 *                                  | code  ...... |<- carry
 *
 * Only hifrc, and eight fraction bits below 10-bit codes, have a low offset and so a carry. */
#ifndef PF_KERNELS_VECTOR_DEEP_QUANTISE_H
#define PF_KERNELS_VECTOR_DEEP_QUANTISE_H

#include "../deep_terms.h"
#include "deep_sources.h"
#include "interleaved.h"

/* One row's offsets, with a word for each slot. They are those of the blocks in the row's first
 * period, and then those of its last block, which may start at any column. */
struct quantiser {
    _Alignas(VEC) uint8_t high[2 * MAX_SLOTS * (PF_TILE_MAX + VEC)]; /* with any carry counted in */
    _Alignas(VEC) uint8_t room[2 * MAX_SLOTS * (PF_TILE_MAX + VEC)]; /* 65535 less the low offset */
    size_t period;
    uint16_t gain;
    int shift;
    bool carries;
};

/* No terms carry from the low half of step x threshold and that of the base. */
PF_INLINE void store_offsets(struct quantiser *quantiser, const struct pf_deep_terms *terms,
                             size_t at, vec thresholds) {
    const vec low_step = vec16_splat((uint16_t)terms->step);
    const vec high_step = vec16_splat((uint16_t)(terms->step >> 16));
    const vec low_base = vec16_splat((uint16_t)terms->base);
    const vec high_base = vec16_splat((uint16_t)((terms->base >> 16) + quantiser->carries));

    const vec high = vec16_add(vec16_low_product(thresholds, high_step),
                               vec16_high_product(thresholds, low_step));
    vec_store(quantiser->high + at, vec16_add(high, high_base));

    const vec low = vec16_add(vec16_low_product(thresholds, low_step), low_base);
    vec_store(quantiser->room + at, vec_xor(low, vec_splat(0xFF)));
}

/* Where the offsets lie for the block at pixel x. */
PF_INLINE size_t offsets_at(size_t x, size_t period, size_t slots) {
    const size_t place = LIKELY(x % VEC == 0) ? x & (period - 1) : period;
    return 2 * slots * place;
}

PF_INLINE void prepare_block(struct quantiser *quantiser, const struct pf_deep_terms *terms,
                             const struct interleaved_tile_row *tile, size_t tile_x, size_t x,
                             size_t slots) {
    const size_t column = (tile_x + x) & (quantiser->period - 1);
    const size_t at = offsets_at(x, quantiser->period, slots);

    for (size_t i = 0; i < slots; i++) {
        vec thresholds[2];
        vec16_widen(vec_load(tile->levels + slots * column + i * VEC), thresholds);
        store_offsets(quantiser, terms, at + 2 * i * VEC, thresholds[0]);
        store_offsets(quantiser, terms, at + (2 * i + 1) * VEC, thresholds[1]);
    }
}

static void quantiser_init(struct quantiser *quantiser, const struct pf_row *row, size_t slots) {
    struct pf_deep_terms terms;
    pf_deep_terms_init(&terms, row);
    quantiser->period = tile_period(row);
    quantiser->gain = (uint16_t)terms.gain;
    quantiser->shift = (int)PF_LEVEL_BITS - row->deep.bits;
    quantiser->carries = slots == 4 || (uint16_t)(terms.step | terms.base) != 0;

    const struct pf_row in_slot_order = {
        .thresholds = {terms.thresholds[0], terms.thresholds[1], terms.thresholds[2]},
        .tile_width = row->tile_width};
    struct interleaved_tile_row tile;
    interleave_tile_row(&tile, &in_slot_order, slots, false);

    for (size_t x = 0; x < quantiser->period; x += VEC) {
        prepare_block(quantiser, &terms, &tile, row->tile_x, x, slots);
    }
    if (row->width % VEC != 0) {
        prepare_block(quantiser, &terms, &tile, row->tile_x, row->width - VEC, slots);
    }
}

/* The high half of each sum, with the offsets from byte `at` on. */
PF_INLINE vec high_sums(const struct quantiser *quantiser, size_t at, vec levels, vec gain,
                        bool carries) {
    vec offsets = vec_load(quantiser->high + at);

    if (carries) {
        /* Where the low product fits, all ones is -1 and takes the carry back. */
        const vec low_products = vec16_low_product(levels, gain);
        offsets = vec16_add(offsets, vec16_at_most(low_products, vec_load(quantiser->room + at)));
    }
    return vec16_add_saturated(vec16_high_product(levels, gain), offsets);
}

#endif
