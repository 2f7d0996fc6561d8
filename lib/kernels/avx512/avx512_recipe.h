/* One vector of 32-bit LVDS words in AVX-512.
 *
 * Any eight bits of a lane lie in two clocks. So each byte of the output fetches those two from 128
 * bytes of input, shifts each into place, and takes its share of both:
 *
 *     own clock   . a a a A A A A      next clock   . B B B B b b b
 *     byte        A A A A B B B B      with the first bit highest; then reversed if need be */
#ifndef PF_KERNELS_AVX512_AVX512_RECIPE_H
#define PF_KERNELS_AVX512_AVX512_RECIPE_H

#include "avx512.h"

#include "../vector/x86_words.h"

#define HAS_LVDS_32

/* For transform_bits. */
#define SAME_BITS 0x0102040810204080U
#define REVERSED_BITS 0x8040201008040201U

PF_INLINE vec vec_reverse_bits(vec bytes) {
    return transform_bits(bytes, REVERSED_BITS);
}

#include "../vector/words_bits.h"

#define VECTOR_WORDS ((size_t)16)
#define WINDOW_BYTES (2 * VEC)

/* How to make one vector of words. */
struct recipe {
    vec own, next; /* each byte's two clocks, in the window */
    vec own_shift, next_shift, next_bits;
    vec order;         /* for transform_bits */
    vec clock_bytes;   /* what the clock lanes send */
    uint64_t is_clock; /* a bit for each of their bytes */
    size_t window;     /* where the input starts */
};

/* A multishift gives each byte the eight bits from any bit of its 64-bit word on. */
PF_INLINE vec join_clocks(const struct recipe *recipe, vec own, vec next) {
    /* The instruction takes a truth table: its formula, applied to these three columns. */
    enum {
        OWN = 0xF0,
        NEXT = 0xCC,
        MASK = 0xAA
    };
    const vec bytes =
        simde_mm512_ternarylogic_epi32(simde_mm512_multishift_epi64_epi8(recipe->own_shift, own),
                                       simde_mm512_multishift_epi64_epi8(recipe->next_shift, next),
                                       recipe->next_bits, (OWN & ~MASK) | (NEXT & MASK));
    return simde_mm512_gf2p8affine_epi64_epi8(bytes, recipe->order, 0);
}

/* No product may exceed a byte. */
PF_INLINE vec times(vec bytes, size_t factor) {
    return vec16_low_product(bytes, vec16_splat((uint16_t)factor));
}

/* Each byte over `divisor`, where both bytes of each 16 bits are the same. It is exact while the
 * byte times the divisor is below 256. */
PF_INLINE vec pairs_over(vec bytes, size_t divisor) {
    const vec words = vec_and(bytes, vec16_splat(0xFF));
    return times(vec16_right(times(words, 256 / divisor + 1), 8), 0x0101);
}

#define OVER(i, n) ((i) / (n))
#define OVER_7(i, from) (((from) + (i)) / 7)

/* Byte i of a vector, as a byte of its word's string: the first is lowest, or else highest. */
#define PLACE(i, msb_first) ((msb_first) ? 3 - (i) % 4 : (i) % 4)
#define START_BIT(i, unused) FIRST_BIT(i)
#define LOW_BITS(i, unused) ((2 << (i) % 8) - 1)

/* `lane` counts each byte's word in its row. Returns its place in a clock of the input. */
PF_INLINE vec mark_clock_lanes(struct recipe *recipe, const struct pf_word_format *format,
                               vec lane) {
    const size_t link_lanes = format->lanes + 1U;
    const vec link = pairs_over(lane, link_lanes);
    const vec in_link = vec_sub(lane, times(link, link_lanes));
    const vec both_clocks =
        vec16_splat((uint16_t)(format->clock_words[0] | format->clock_words[1] << 8));
    const vec clock_word = vec_lookup16(both_clocks, link);

    recipe->is_clock = simde_mm512_cmpeq_epi8_mask(in_link, vec_splat(format->lanes));
    recipe->clock_bytes = join_clocks(recipe, clock_word, clock_word);
    return vec_sub(lane, link);
}

/* For the words from `first_word` of the output. */
PF_INLINE struct recipe write_recipe(const struct pf_word_format *format, size_t skip,
                                     size_t first_word, bool clock_lane) {
    static const uint8_t word_of_byte[VEC] = {SEQUENCE_64(OVER, 4)};
    static const uint8_t over_7[2][VEC] = {{SEQUENCE_64(OVER_7, 0)}, {SEQUENCE_64(OVER_7, 64)}};
    static const uint8_t places[2][VEC] = {{SEQUENCE_64(PLACE, 0)}, {SEQUENCE_64(PLACE, 1)}};
    static const uint8_t first_bits[VEC] = {SEQUENCE_64(START_BIT, 0)};
    static const uint8_t low_bits[CELL] = {SEQUENCE_16(LOW_BITS, 0)};

    const size_t lanes = pf_row_words(format);
    const size_t clock_bytes = pf_clock_bytes(format);
    const size_t first_bit = skip + first_word / lanes * 32;
    struct recipe recipe = {.window = first_bit / PF_UNIT_SLOTS * clock_bytes};

    /* Each byte's lane, and its number in that lane's string from the vector's first row on. */
    const vec word = vec_add(vec_load(word_of_byte), vec_splat((uint8_t)(first_word % lanes)));
    const vec row = pairs_over(word, lanes);
    const vec byte = vec_add(times(row, 4), vec_load(places[format->msb_first]));
    vec lane = vec_sub(word, times(row, lanes));

    /* A byte is a clock and one bit more. */
    const vec spare_bits = vec_add(byte, vec_splat((uint8_t)(first_bit % PF_UNIT_SLOTS)));
    const vec spare_clocks =
        simde_mm512_permutex2var_epi8(vec_load(over_7[0]), spare_bits, vec_load(over_7[1]));
    const vec slot = vec_sub(spare_bits, times(spare_clocks, PF_UNIT_SLOTS));

    /* Its own clock goes up by slot + 1, and the next one fills those bits. */
    recipe.own_shift = vec_sub(vec_load(first_bits), vec_add(slot, vec_splat(1)));
    recipe.next_shift = vec_add(recipe.own_shift, vec_splat(PF_UNIT_SLOTS));
    recipe.next_bits = vec_lookup16(vec_load_repeated(low_bits, CELL), slot);
    recipe.order = vec64_splat(format->msb_first ? SAME_BITS : REVERSED_BITS);

    if (clock_lane) {
        lane = mark_clock_lanes(&recipe, format, lane);
    }
    recipe.own = vec_add(times(vec_add(byte, spare_clocks), clock_bytes), lane);
    recipe.next = vec_add(recipe.own, vec_splat((uint8_t)clock_bytes));
    return recipe;
}

/* Bit 7 would be shifted out anyway. Without the mask GCC loads the vector again for each use,
 * across cache lines. */
PF_INLINE vec load_slots(const uint8_t *in) {
    return vec_and(vec_load(in), vec_splat(0x7F));
}

PF_INLINE vec follow_recipe(const struct recipe *recipe, vec early, vec late, bool clock_lane) {
    const vec words = join_clocks(recipe, simde_mm512_permutex2var_epi8(early, recipe->own, late),
                                  simde_mm512_permutex2var_epi8(early, recipe->next, late));
    if (clock_lane) {
        return simde_mm512_mask_blend_epi8(recipe->is_clock, words, recipe->clock_bytes);
    }
    return words;
}

/* The same recipe, for a window that starts `distance` bytes earlier. */
PF_INLINE struct recipe moved_back(struct recipe recipe, size_t distance) {
    recipe.own = vec_add(recipe.own, vec_splat((uint8_t)distance));
    recipe.next = vec_add(recipe.next, vec_splat((uint8_t)distance));
    return recipe;
}

#endif
