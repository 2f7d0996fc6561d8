/* The kernel of vector/words_tier.h in AVX-512, which has a way of its own to 32-bit LVDS words.
 *
 * Any eight bits of a lane lie in two clocks. So each byte of the output fetches those two from 128
 * bytes of input, shifts each into place, and takes its share of both:
 *
 *     own clock   . a a a A A A A      next clock   . B B B B b b b
 *     byte        A A A A B B B B      with the first bit highest; then reversed if need be
 *
 * What a vector fetches and shifts comes round again after seven rows. */
#include "../kernels.h"

#if defined(PF_WITH_AVX512) && !defined(PF_NO_WORDS)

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
#define PERIOD_ROWS ((size_t)7)
#define PERIOD_CLOCKS ((size_t)32)

/* The input fills a window, and so the output a vector. */
PF_INLINE bool can_regroup_lvds_32(const struct pf_word_format *format, size_t rows) {
    const bool fills_window = 32 * rows * pf_clock_bytes(format) >= PF_UNIT_SLOTS * WINDOW_BYTES;
    return format->unit == PF_UNIT_SLOTS && format->word_bits == 32 && fills_window;
}

/* How to make one vector of words. */
struct recipe {
    size_t window; /* where its input starts */
    vec own, next; /* each byte's two clocks, in the window */
    vec own_shift, next_shift, next_bits;
    vec order;         /* for transform_bits */
    vec clock_bytes;   /* what the clock lanes send */
    uint64_t is_clock; /* a bit for each of their bytes */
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

PF_INLINE vec follow_recipe(const struct recipe *recipe, const uint8_t *window, bool clock_lane) {
    const vec early = vec_load(window);
    const vec late = vec_load(window + VEC);
    const vec words = join_clocks(recipe, simde_mm512_permutex2var_epi8(early, recipe->own, late),
                                  simde_mm512_permutex2var_epi8(early, recipe->next, late));

    return clock_lane ? simde_mm512_mask_blend_epi8(recipe->is_clock, words, recipe->clock_bytes)
                      : words;
}

/* Near the end of the input, the window stays at `last_window` and the indices move on instead. */
PF_INLINE vec follow_near_end(struct recipe recipe, const uint8_t *in, size_t last_window,
                              bool clock_lane) {
    const size_t window = pf_min(recipe.window, last_window);
    const vec distance = vec_splat((uint8_t)(recipe.window - window));

    recipe.own = vec_add(recipe.own, distance);
    recipe.next = vec_add(recipe.next, distance);
    return follow_recipe(&recipe, in + window, clock_lane);
}

/* Each recipe serves for its vector of every period, so it stays in registers. A period's last
 * vector runs on into the next period, and the very last goes back over the one before. */
PF_INLINE void regroup_periods(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                               size_t rows, uint8_t *out, bool clock_lane) {
    const size_t lanes = pf_row_words(format);
    const size_t clocks = (skip + 32 * rows + PF_UNIT_SLOTS - 1) / PF_UNIT_SLOTS;
    const size_t last_window = clocks * pf_clock_bytes(format) - WINDOW_BYTES;
    const size_t last_word = rows * lanes - VECTOR_WORDS;

    /* Narrow rows take several periods as one, of up to four vectors, so that little is wasted. */
    const size_t periods = lanes > 4 ? 1 : 4 * VECTOR_WORDS / (PERIOD_ROWS * lanes);
    const size_t period_words = periods * PERIOD_ROWS * lanes;
    const size_t period_bytes = periods * PERIOD_CLOCKS * pf_clock_bytes(format);

    for (size_t first = 0; first < period_words; first += VECTOR_WORDS) {
        struct recipe recipe = write_recipe(format, skip, first, clock_lane);

        size_t word = first;
        for (; word < last_word && recipe.window <= last_window; word += period_words) {
            vec_store(out + 4 * word, follow_recipe(&recipe, in + recipe.window, clock_lane));
            recipe.window += period_bytes;
        }
        if (word < last_word) {
            vec_store(out + 4 * word, follow_near_end(recipe, in, last_window, clock_lane));
        }
    }

    const struct recipe last = write_recipe(format, skip, last_word, clock_lane);
    vec_store(out + 4 * last_word, follow_near_end(last, in, last_window, clock_lane));
}

static void regroup_lvds_32(const struct pf_word_format *given, const uint8_t *in, size_t skip,
                            size_t rows, uint8_t *out) {
    const struct pf_word_format format = *given; /* where no store can reach it */
    if (format.clock_lane) {
        regroup_periods(&format, in, skip, rows, out, true);
    } else {
        regroup_periods(&format, in, skip, rows, out, false);
    }
}

#include "../vector/words_tier.h"

#endif
