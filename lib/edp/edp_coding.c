/* The scrambler and the encoder alone: the caller's words go through the kernels' planes, a stack
 * buffer at a time. */
#include "sender.h"

#include "../core/memory.h"

#include <packframe/edp_coding.h>

#ifndef PF_NO_EDP

#define CHUNK ((size_t)128)

/* What the private members of the two public structs hold. */
struct scrambler {
    pf_scramble_kernel *scramble;
    pf_join_kernel *join;
    uint16_t state, seed_state;
};

struct encoder {
    pf_encode_kernel *encode;
    unsigned disparity;
};

_Static_assert(sizeof(struct scrambler) <= sizeof(pf_edp_scrambler), "its size is released");
_Static_assert(sizeof(struct encoder) <= sizeof(pf_edp_encoder), "its size is released");

struct chunk {
    uint8_t bytes[CHUNK];
    uint8_t control[CHUNK];
    uint8_t words[PF_EDP_WORD_BYTES * CHUNK];
};

static struct pf_symbols split_symbols(struct chunk *chunk, const uint16_t *symbols, size_t count) {
    for (size_t i = 0; i < count; i++) {
        chunk->bytes[i] = (uint8_t)symbols[i];
        chunk->control[i] = (symbols[i] & PF_EDP_K) != 0 ? 0xFF : 0;
    }
    return (struct pf_symbols){.lanes = 1, .bytes = {chunk->bytes}, .control = {chunk->control}};
}

/* From the kernels' little-endian words to the CPU's own. */
static void read_words(const struct chunk *chunk, uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        words[i] = (uint16_t)(chunk->words[2 * i] | chunk->words[2 * i + 1] << 8);
    }
}

pf_status pf_edp_scrambler_init(pf_edp_scrambler *scrambler, uint16_t seed, pf_isa isa) {
    if (scrambler == NULL || (seed != PF_EDP_SEED && seed != PF_EDP_SEED_ASSR)) {
        return PF_ERROR_ARGUMENT;
    }

    struct pf_kernels kernels;
    const pf_status status = pf_kernels_init(&kernels, isa);
    if (status != PF_OK) {
        return status;
    }

    const uint16_t state = pf_edp_seed_state(seed == PF_EDP_SEED_ASSR);
    const struct scrambler made = {kernels.scramble, kernels.join, state, state};
    memset(scrambler, 0, sizeof *scrambler);
    memcpy(scrambler, &made, sizeof made);
    return PF_OK;
}

static bool is_reset(uint16_t symbol) {
    return (symbol & PF_EDP_SYMBOL_MASK) == PF_EDP_SR;
}

/* Symbols up to and including the first SR, or all of them. */
static size_t through_reset(const uint16_t *symbols, size_t count) {
    /* SR is rare, and a loop with no early exit vectorises. */
    uint16_t any = 0;
    for (size_t i = 0; i < count; i++) {
        any |= is_reset(symbols[i]);
    }
    if (!any) {
        return count;
    }

    size_t before = 0;
    while (!is_reset(symbols[before])) {
        before++;
    }
    return before + 1;
}

pf_status pf_edp_scramble(pf_edp_scrambler *scrambler, const uint16_t *symbols, uint16_t *scrambled,
                          size_t count) {
    if (scrambler == NULL || symbols == NULL || scrambled == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    struct scrambler own;
    memcpy(&own, scrambler, sizeof own);
    if (own.scramble == NULL) {
        return PF_ERROR_ARGUMENT; /* it was never set up */
    }

    for (size_t at = 0; at < count;) {
        const size_t length = through_reset(symbols + at, pf_min(count - at, CHUNK));
        const bool resets = is_reset(symbols[at + length - 1]);

        struct chunk chunk;
        const struct pf_symbols planes = split_symbols(&chunk, symbols + at, length);
        own.state = own.scramble(&planes, length, own.state);
        own.join(&planes, length, chunk.words);
        read_words(&chunk, scrambled + at, length);

        if (resets) {
            own.state = own.seed_state;
        }
        at += length;
    }

    memcpy(scrambler, &own, sizeof own);
    return PF_OK;
}

pf_status pf_edp_encoder_init(pf_edp_encoder *encoder, bool positive_disparity, pf_isa isa) {
    if (encoder == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    struct pf_kernels kernels;
    const pf_status status = pf_kernels_init(&kernels, isa);
    if (status != PF_OK) {
        return status;
    }

    const struct encoder made = {kernels.encode, positive_disparity};
    memset(encoder, 0, sizeof *encoder);
    memcpy(encoder, &made, sizeof made);
    return PF_OK;
}

/* Data, K28.0 to K28.7, K23.7, K27.7, K29.7 or K30.7. No branch, so that the loop vectorises. */
static bool all_have_codes(const uint16_t *symbols, size_t count) {
    const uint16_t y_of_kx_y = 0xE0;

    uint16_t all = 1;
    for (size_t i = 0; i < count; i++) {
        const uint16_t symbol = symbols[i];
        const int is_data = symbol < PF_EDP_K;
        const int is_k28 = (uint16_t)(symbol & ~y_of_kx_y) == PF_EDP_SR;
        const int is_kx_7 = (symbol == PF_EDP_FE) | (symbol == PF_EDP_BE) | (symbol == PF_EDP_SE) |
                            (symbol == PF_EDP_FS);
        all &= (uint16_t)(is_data | is_k28 | is_kx_7);
    }
    return all != 0;
}

pf_status pf_edp_encode(pf_edp_encoder *encoder, const uint16_t *symbols, uint16_t *codes,
                        size_t count) {
    if (encoder == NULL || symbols == NULL || codes == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    struct encoder own;
    memcpy(&own, encoder, sizeof own);
    if (own.encode == NULL) {
        return PF_ERROR_ARGUMENT; /* it was never set up */
    }
    if (!all_have_codes(symbols, count)) {
        return PF_ERROR_EDP_SYMBOL;
    }

    for (size_t at = 0; at < count; at += CHUNK) {
        const size_t length = pf_min(count - at, CHUNK);

        struct chunk chunk;
        const struct pf_symbols planes = split_symbols(&chunk, symbols + at, length);
        own.disparity = own.encode(&planes, length, own.disparity, chunk.words);
        read_words(&chunk, codes + at, length);
    }

    memcpy(encoder, &own, sizeof own);
    return PF_OK;
}

bool pf_edp_encoder_is_positive(const pf_edp_encoder *encoder) {
    struct encoder own;
    memcpy(&own, encoder, sizeof own);
    return own.disparity != 0;
}

#endif
