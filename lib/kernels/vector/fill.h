/* Blanking: one clock's words, repeated. Three vectors hold a whole number of any period:
 *
 *     a b c a b c a b | c a b c a b c a | b c a b c a b c */
#ifndef PF_KERNELS_VECTOR_FILL_H
#define PF_KERNELS_VECTOR_FILL_H

#include "blocks.h"

/* Syncs and porches are often shorter than a vector. The portable kernel reads its own output back,
 * which would wait for all the stores before it. */
PF_INLINE void store_short(uint8_t *out, vec words, size_t size) {
    _Alignas(VEC) uint8_t bytes[VEC];
    vec_store(bytes, words);

    if (size < 8) {
        memcpy(out, bytes, size);
        return;
    }

    /* Eight bytes at a time; the last eight go back over the ones before. */
    UNROLLED for (size_t at = 0; at < VEC - 8; at += 8) {
        if (at + 8 < size) {
            memcpy(out + at, bytes + at, 8);
        }
    }
    memcpy(out + size - 8, bytes + size - 8, 8);
}

/* The pattern, repeated to fill six bytes or eight. */
PF_INLINE vec repeat_pattern(const uint8_t pattern[8], size_t period, const uint8_t *eighths) {
    static const uint8_t thirds[16] = {SEQUENCE_16(MODULO, 3)};
    const vec words = vec_splat64(pattern);

    if (period == 3) {
        return vec_lookup16(words, vec_load_repeated(thirds, 16));
    }
    if (period == 6) {
        return words;
    }
    return vec_lookup16(words, vec_and(vec_load(eighths), vec_splat((uint8_t)(period - 1))));
}

static void vector_fill(uint8_t *out, size_t size, const uint8_t pattern[8], size_t period) {
    /* Long enough for the widest vector to be loaded at any phase. */
    static const uint8_t sixths[80] = {SEQUENCE_64(MODULO, 6), SEQUENCE_16_AT(MODULO, 6, 64)};
    static const uint8_t eighths[80] = {SEQUENCE_64(MODULO, 8), SEQUENCE_16_AT(MODULO, 8, 64)};

    const bool in_sixths = period == 3 || period == 6;
    const uint8_t *columns = in_sixths ? sixths : eighths;
    const vec words = repeat_pattern(pattern, period, eighths);

    const vec first = vec_lookup16(words, vec_load(columns));
    if (size < VEC) {
        store_short(out, first, size);
        return;
    }

    const vec second = vec_lookup16(words, vec_load(columns + (in_sixths ? VEC % 6 : 0)));
    const vec third = vec_lookup16(words, vec_load(columns + (in_sixths ? 2 * VEC % 6 : 0)));
    size_t at = 0;
    for (; size - at >= 3 * VEC; at += 3 * VEC) {
        vec_store(out + at, first);
        vec_store(out + at + VEC, second);
        vec_store(out + at + 2 * VEC, third);
    }

    /* Up to two more whole vectors, and then one that ends where the row ends. */
    if (size - at > VEC) {
        vec_store(out + at, first);
    }
    if (size - at > 2 * VEC) {
        vec_store(out + at + VEC, second);
    }
    const size_t last = size - VEC;
    const size_t last_phase = in_sixths ? last % 6 : last % 8;
    vec_store(out + last, vec_lookup16(words, vec_load(columns + last_phase)));
}

#endif
