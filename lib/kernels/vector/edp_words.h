/* Planes to little-endian words, lanes interleaved:
 *
 *     low 0, high 0, low 1, high 1   ->   l0 h0 l1 h1 l0 h0 l1 h1 ... */
#ifndef PF_KERNELS_VECTOR_EDP_WORDS_H
#define PF_KERNELS_VECTOR_EDP_WORDS_H

#include "blocks.h"

/* `planes` holds each lane's low bytes, then its high bytes. */
PF_INLINE void store_words(uint8_t *out, const vec planes[8], size_t lanes) {
    vec zipped[2];

    if (lanes == 1) {
        vec_zip(planes[0], planes[1], zipped);
        vec_store(out, zipped[0]);
        vec_store(out + VEC, zipped[1]);
    } else if (lanes == 2) {
        vec_store4(out, planes);
    } else {
        /* Zipping lanes 0 and 1 with lanes 2 and 3 leaves four planes of twice the length. */
        vec halves[2][4];
        UNROLLED for (size_t i = 0; i < 4; i++) {
            vec_zip(planes[i], planes[i + 4], zipped);
            halves[0][i] = zipped[0];
            halves[1][i] = zipped[1];
        }

        vec_store4(out, halves[0]);
        vec_store4(out + 4 * VEC, halves[1]);
    }
}

#define CACHE_LINE ((size_t)64)
#define WRITE_AHEAD ((size_t)3072) /* bytes: far enough that memory answers before the store */

/* The other kernels work within the cache, so all of a line's memory traffic is spread over the one
 * that writes it. A prefetch never faults, and so may pass the end of a buffer. */
PF_INLINE void prefetch_for_block(const struct pf_symbols *symbols, size_t lanes, size_t at,
                                  const uint8_t *out) {
    UNROLLED for (size_t i = 0; i < 2 * lanes * VEC; i += CACHE_LINE) {
        prefetch((uintptr_t)out + 2 * lanes * at + i + WRITE_AHEAD);
    }

    UNROLLED for (size_t i = 0; i < lanes * VEC; i += CACHE_LINE) {
        if (lanes * at < symbols->upcoming_size) {
            prefetch(symbols->upcoming + lanes * at + i);
        }
    }
}

PF_INLINE void join_lanes(struct pf_symbols symbols, size_t lanes, size_t count, uint8_t *out) {
    for (size_t at = 0; at < count; at = next_block(at, count)) {
        vec planes[8];
        UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
            planes[2 * lane] = vec_load(symbols.bytes[lane] + at);
            planes[2 * lane + 1] = vec_and(vec_load(symbols.control[lane] + at), vec_splat(1));
        }

        prefetch_for_block(&symbols, lanes, at, out);
        store_words(out + 2 * lanes * at, planes, lanes);
    }
}

static void vector_join(const struct pf_symbols *symbols, size_t count, uint8_t *out) {
    if (count < VEC) {
        pf_portable_join(symbols, count, out);
    } else if (symbols->lanes == 1) {
        join_lanes(*symbols, 1, count, out);
    } else if (symbols->lanes == 2) {
        join_lanes(*symbols, 2, count, out);
    } else {
        join_lanes(*symbols, 4, count, out);
    }
}

#endif
