/* The scrambler is linear, so 64 key bytes are the XOR of four table rows, one for each nibble of
 * the state, and so is the state after them:
 *
 *     state   n3 n2 n1 n0  ->  row[n0] ^ row[16 + n1] ^ row[32 + n2] ^ row[48 + n3] */
#ifndef PF_KERNELS_VECTOR_EDP_SCRAMBLE_H
#define PF_KERNELS_VECTOR_EDP_SCRAMBLE_H

#include "../tables/edp_keys.h"
#include "blocks.h"

#define KEY_ROW ((size_t)64)

/* Gives the 64 key bytes of `state`, and returns the later state that `leaps` stands for. */
PF_INLINE uint32_t next_keys(uint32_t state, const uint16_t leaps[64], vec keys[VECTORS_IN_64]) {
    const size_t rows[4] = {state & 15, 16 + (state >> 4 & 15), 32 + (state >> 8 & 15),
                            48 + (state >> 12)};

    UNROLLED for (size_t i = 0; i < VECTORS_IN_64; i++) {
        const uint8_t *column = edp_key_rows + i * VEC;
        keys[i] = vec_xor(
            vec_xor(vec_load(column + rows[0] * KEY_ROW), vec_load(column + rows[1] * KEY_ROW)),
            vec_xor(vec_load(column + rows[2] * KEY_ROW), vec_load(column + rows[3] * KEY_ROW)));
    }

    return (uint32_t)(leaps[rows[0]] ^ leaps[rows[1]] ^ leaps[rows[2]] ^ leaps[rows[3]]);
}

/* K symbols pass unchanged. */
PF_INLINE void apply_key(const struct pf_symbols *symbols, size_t lanes, size_t at, vec key) {
    key = vec_and_not(key, vec_load(symbols->control[0] + at));
    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        vec_store(symbols->bytes[lane] + at, vec_xor(vec_load(symbols->bytes[lane] + at), key));
    }
}

/* Scrambles the last `left` of `count` symbols, fewer than 64, and returns the state after them.
 * The vectors go back over finished symbols, which meet a key of zero:
 *
 *     tail      | 64 zeros     | 64 key bytes | one more |
 *     applied        |<- 64 ------->|
 *                  `left` */
PF_INLINE uint16_t scramble_tail(const struct pf_symbols *symbols, size_t lanes, size_t count,
                                 size_t left, uint32_t state) {
    vec keys[VECTORS_IN_64];
    uint8_t tail[2 * KEY_ROW + 1];

    /* A state's low byte is its first key byte. */
    tail[2 * KEY_ROW] = (uint8_t)next_keys(state, edp_states_after_64, keys);
    UNROLLED for (size_t i = 0; i < VECTORS_IN_64; i++) {
        vec_store(tail + i * VEC, vec_splat(0));
        vec_store(tail + KEY_ROW + i * VEC, keys[i]);
    }

    UNROLLED for (size_t i = 0; i < KEY_ROW; i += VEC) {
        apply_key(symbols, lanes, count - KEY_ROW + i, vec_load(tail + left + i));
    }

    /* The next two key bytes give the state, once the first one's feedback is taken out. */
    const uint32_t low = tail[KEY_ROW + left];
    const uint32_t high = tail[KEY_ROW + left + 1] ^ pf_scrambler_feedback(low);
    return (uint16_t)(low | high << 8);
}

PF_INLINE uint16_t scramble_lanes(struct pf_symbols symbols, size_t lanes, size_t count,
                                  uint32_t state) {
    vec keys[VECTORS_IN_64];
    size_t at = 0;

    /* Two states leapfrog, so that neither waits for the other's table look-ups. */
    uint32_t following = next_keys(state, edp_states_after_64, keys);
    for (; count - at >= KEY_ROW; at += KEY_ROW) {
        const uint32_t third = next_keys(state, edp_states_after_128, keys);
        state = following;
        following = third;

        UNROLLED for (size_t i = 0; i < VECTORS_IN_64; i++) {
            apply_key(&symbols, lanes, at + i * VEC, keys[i]);
        }
    }

    return scramble_tail(&symbols, lanes, count, count - at, state);
}

static uint16_t vector_scramble(const struct pf_symbols *symbols, size_t count, uint16_t state) {
    if (count < KEY_ROW) {
        return pf_portable_scramble(symbols, count, state);
    }

    if (symbols->lanes == 1) {
        state = scramble_lanes(*symbols, 1, count, state);
    } else if (symbols->lanes == 2) {
        state = scramble_lanes(*symbols, 2, count, state);
    } else {
        state = scramble_lanes(*symbols, 4, count, state);
    }
    return state;
}

#endif
