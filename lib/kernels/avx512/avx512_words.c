/* The kernel of vector/words_tier.h in AVX-512, which has a way of its own to 32-bit LVDS words.
 * Seven rows of those take 32 clocks, so a few recipes serve for every period of a line:
 *
 *     input    [        32 clocks        ][        32 clocks        ] ...
 *     output   [ recipe 0 ][ 1 ][ 2 ...]
 *                                  [ recipe 0 ][ 1 ][ 2 ...] */
#include "../kernels.h"

#if defined(PF_WITH_AVX512) && !defined(PF_NO_WORDS)

#include "avx512_recipe.h"

#define PERIOD_ROWS ((size_t)7)
#define PERIOD_CLOCKS ((size_t)32)
#define MOST_VECTORS 5U /* of a period */

/* The input fills a window, and so the output a vector. */
PF_INLINE bool can_regroup_lvds_32(const struct pf_word_format *format, size_t rows) {
    const bool fills_window = 32 * rows * pf_clock_bytes(format) >= PF_UNIT_SLOTS * WINDOW_BYTES;
    return format->unit == PF_UNIT_SLOTS && format->word_bits == 32 && fills_window;
}

/* Narrow rows take several periods as one, of up to four vectors, so that little is wasted. Its
 * last vector runs on into the next period. */
struct period {
    size_t in_bytes, out_bytes, vectors;
};

PF_INLINE struct period period_of(const struct pf_word_format *format) {
    const size_t words = PERIOD_ROWS * pf_row_words(format);
    const size_t times_over = words > 2 * VECTOR_WORDS ? 1 : 4 * VECTOR_WORDS / words;

    return (struct period){.in_bytes = times_over * PERIOD_CLOCKS * pf_clock_bytes(format),
                           .out_bytes = times_over * 4 * words,
                           .vectors = (times_over * words + VECTOR_WORDS - 1) / VECTOR_WORDS};
}

PF_INLINE void regroup_periods(const struct pf_word_format *format, const struct recipe *recipes,
                               const uint8_t *in, size_t count, uint8_t *out) {
    const struct period period = period_of(format);

    for (; count > 0; count--, in += period.in_bytes, out += period.out_bytes) {
        UNROLLED for (size_t i = 0; i < period.vectors; i++) {
            const uint8_t *window = in + recipes[i].window;
            vec_store(out + i * VEC, follow_recipe(&recipes[i], load_slots(window),
                                                   load_slots(window + VEC), format->clock_lane));
        }
    }
}

/* With 4, 6 or 8 lanes a period has as many vectors of input as of output. If the first starts one
 * clock early, each window can be two neighbours, and each vector is loaded only once. */
PF_INLINE void regroup_periods_sharing(const struct pf_word_format *format,
                                       const struct recipe *recipes, const uint8_t *in,
                                       size_t count, uint8_t *out) {
    static const uint8_t in_order[VEC] = {SEQUENCE_64(OVER, 1)};
    const struct period period = period_of(format);
    const size_t lead = pf_clock_bytes(format);

    struct recipe moved[MOST_VECTORS];
    UNROLLED for (size_t i = 0; i < period.vectors; i++) {
        moved[i] = moved_back(recipes[i], recipes[i].window + lead - i * VEC);
    }

    const vec one_clock_late = vec_sub(vec_load(in_order), vec_splat((uint8_t)lead));
    vec early = simde_mm512_permutexvar_epi8(one_clock_late, vec_load(in));

    for (; count > 0; count--, in += period.in_bytes, out += period.out_bytes) {
        UNROLLED for (size_t i = 0; i < period.vectors; i++) {
            const vec late = load_slots(in + (i + 1) * VEC - lead);
            vec_store(out + i * VEC, follow_recipe(&moved[i], early, late, format->clock_lane));
            early = late;
        }
    }
}

/* For a recipe whose period starts at byte `at`. No window may start after `last_window`. */
PF_INLINE vec follow_near_end(const struct recipe *recipe, const uint8_t *in, size_t at,
                              size_t last_window, bool clock_lane) {
    const size_t window = pf_min(at + recipe->window, last_window);
    const struct recipe moved = moved_back(*recipe, at + recipe->window - window);
    return follow_recipe(&moved, load_slots(in + window), load_slots(in + window + VEC),
                         clock_lane);
}

/* The shape is constant, so that the recipes stay in registers and nothing is divided. */
PF_INLINE void regroup_shape(struct pf_word_format format, const uint8_t *in, size_t skip,
                             size_t rows, uint8_t *out, uint8_t links, uint8_t lanes,
                             bool clock_lane) {
    format.unit = PF_UNIT_SLOTS;
    format.links = links;
    format.lanes = lanes;
    format.clock_lane = clock_lane;

    const struct period period = period_of(&format);
    const size_t clocks = (skip + 32 * rows + PF_UNIT_SLOTS - 1) / PF_UNIT_SLOTS;
    const size_t last_window = clocks * pf_clock_bytes(&format) - WINDOW_BYTES;
    const size_t last_vector = 4 * rows * pf_row_words(&format) - VEC;

    struct recipe recipes[MOST_VECTORS];
    UNROLLED for (size_t i = 0; i < period.vectors; i++) {
        recipes[i] = write_recipe(&format, skip, i * VECTOR_WORDS, clock_lane);
    }

    /* A period's windows all start within it. */
    const size_t periods = last_window / period.in_bytes;
    if (period.in_bytes == period.vectors * VEC && lanes > 1) {
        regroup_periods_sharing(&format, recipes, in, periods, out);
    } else {
        regroup_periods(&format, recipes, in, periods, out);
    }

    for (size_t done = periods; done * period.out_bytes < last_vector; done++) {
        const size_t first = done * period.out_bytes;
        UNROLLED for (size_t i = 0; i < period.vectors; i++) {
            if (first + i * VEC < last_vector) {
                vec_store(out + first + i * VEC,
                          follow_near_end(&recipes[i], in, done * period.in_bytes, last_window,
                                          clock_lane));
            }
        }
    }

    /* The very last vector goes back over the one before. */
    const struct recipe last = write_recipe(&format, skip, last_vector / 4, clock_lane);
    vec_store(out + last_vector, follow_near_end(&last, in, 0, last_window, clock_lane));
}

PF_INLINE void regroup_links(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                             size_t rows, uint8_t *out, uint8_t links) {
    if (format->lanes == 3 && format->clock_lane) {
        regroup_shape(*format, in, skip, rows, out, links, 3, true);
    } else if (format->lanes == 3) {
        regroup_shape(*format, in, skip, rows, out, links, 3, false);
    } else if (format->clock_lane) {
        regroup_shape(*format, in, skip, rows, out, links, 4, true);
    } else {
        regroup_shape(*format, in, skip, rows, out, links, 4, false);
    }
}

PF_NOINLINE static void regroup_lvds_32(const struct pf_word_format *format, const uint8_t *in,
                                        size_t skip, size_t rows, uint8_t *out) {
    if (format->lanes == 1) {
        regroup_shape(*format, in, skip, rows, out, 1, 1, false);
    } else if (format->links == 1) {
        regroup_links(format, in, skip, rows, out, 1);
    } else {
        regroup_links(format, in, skip, rows, out, 2);
    }
}

#include "../vector/words_tier.h"

#endif
