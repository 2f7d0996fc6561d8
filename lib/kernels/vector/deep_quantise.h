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

/* The offsets of the tile's row have a word for each slot. They run a block past their period, so a
 * block may start at any column. */
struct quantiser {
    _Alignas(VEC) uint8_t high[2 * MAX_SLOTS * (PF_TILE_MAX + VEC)]; /* with any carry counted in */
    _Alignas(VEC) uint8_t room[2 * MAX_SLOTS * (PF_TILE_MAX + VEC)]; /* 65535 less the low offset */
    size_t column_mask;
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

static void quantiser_init(struct quantiser *quantiser, const struct pf_row *row, size_t slots) {
    struct pf_deep_terms terms;
    pf_deep_terms_init(&terms, row);
    quantiser->column_mask = tile_period(row) - 1;
    quantiser->gain = (uint16_t)terms.gain;
    quantiser->shift = (int)PF_LEVEL_BITS - row->deep.bits;
    quantiser->carries = slots == 4 || (uint16_t)(terms.step | terms.base) != 0;

    const struct pf_row in_slot_order = {
        .thresholds = {terms.thresholds[0], terms.thresholds[1], terms.thresholds[2]},
        .tile_width = row->tile_width};
    struct interleaved_tile_row tile;
    interleave_tile_row(&tile, &in_slot_order, slots, false);

    for (size_t at = 0; at < slots * (tile_period(row) + VEC); at += VEC) {
        vec thresholds[2];
        vec_zip(vec_load(tile.levels + at), vec_splat(0), thresholds);
        store_offsets(quantiser, &terms, 2 * at, thresholds[0]);
        store_offsets(quantiser, &terms, 2 * at + VEC, thresholds[1]);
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
