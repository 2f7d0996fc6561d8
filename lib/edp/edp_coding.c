/* The scrambler and the encoder alone: the caller's words go through the kernels' planes, a stack
 * buffer at a time. */
#include "sender.h"

#include <packframe/edp_coding.h>

#ifndef PF_NO_EDP

#define CHUNK ((size_t)128)

enum {
    STATE,
    SEED_STATE
};

struct chunk {
    uint8_t bytes[CHUNK];
    uint8_t control[CHUNK];
    uint8_t words[2 * CHUNK];
};

static struct pf_symbols split_symbols(struct chunk *chunk, const uint16_t *symbols, size_t count) {
    for (size_t i = 0; i < count; i++) {
        chunk->bytes[i] = (uint8_t)symbols[i];
        chunk->control[i] = (uint8_t)(0 - (symbols[i] >> 8 & 1));
    }
    return (struct pf_symbols){.lanes = 1, .bytes = {chunk->bytes}, .control = {chunk->control}};
}

static void read_words(const struct chunk *chunk, uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        words[i] = (uint16_t)(chunk->words[2 * i] | chunk->words[2 * i + 1] << 8);
    }
}

pf_status pf_edp_scrambler_init(pf_edp_scrambler *scrambler, uint16_t seed, pf_isa isa) {
    if (scrambler == NULL || (seed != PF_EDP_SEED && seed != PF_EDP_SEED_ASSR)) {
        return PF_ERROR_ARGUMENT;
    }
    const struct pf_kernels *kernels = NULL;
    const pf_status status = pf_kernels_select(isa, &kernels);
    if (status == PF_OK) {
        const uint16_t state = pf_edp_seed_state(seed == PF_EDP_SEED_ASSR);
        *scrambler = (pf_edp_scrambler){{kernels}, {[STATE] = state, [SEED_STATE] = state}};
    }
    return status;
}

/* Symbols up to and including the first SR, or all of them. */
static size_t through_reset(const uint16_t *symbols, size_t count) {
    uint16_t any = 0;
    for (size_t i = 0; i < count; i++) {
        any |= (symbols[i] & 0x1FF) == PF_EDP_SR;
    }
    for (size_t i = 0; any && i < count; i++) {
        if ((symbols[i] & 0x1FF) == PF_EDP_SR) {
            return i + 1;
        }
    }
    return count;
}

pf_status pf_edp_scramble(pf_edp_scrambler *scrambler, const uint16_t *symbols, uint16_t *scrambled,
                          size_t count) {
    if (scrambler == NULL || scrambler->private_pointers[0] == NULL || symbols == NULL ||
        scrambled == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const struct pf_kernels *kernels = scrambler->private_pointers[0];
    uint32_t *words = scrambler->private_words;
    struct chunk chunk;
    for (size_t at = 0, length = 0; at < count; at += length) {
        length = through_reset(symbols + at, count - at < CHUNK ? count - at : CHUNK);
        const bool resets = (symbols[at + length - 1] & 0x1FF) == PF_EDP_SR;
        const struct pf_symbols planes = split_symbols(&chunk, symbols + at, length);
        const uint16_t next = kernels->scramble(&planes, length, (uint16_t)words[STATE]);
        words[STATE] = resets ? words[SEED_STATE] : next;
        kernels->join(&planes, length, chunk.words);
        read_words(&chunk, scrambled + at, length);
    }
    return PF_OK;
}

pf_status pf_edp_encoder_init(pf_edp_encoder *encoder, bool positive_disparity, pf_isa isa) {
    const struct pf_kernels *kernels = NULL;
    const pf_status status = encoder != NULL ? pf_kernels_select(isa, &kernels) : PF_ERROR_ARGUMENT;
    if (status == PF_OK) {
        *encoder = (pf_edp_encoder){{kernels}, {[STATE] = positive_disparity}};
    }
    return status;
}

/* K28.0 to K28.7, and K23.7, K27.7, K29.7 and K30.7. No branch, so that it vectorises. */
static bool all_have_codes(const uint16_t *symbols, size_t count) {
    uint16_t all = 1;
    for (size_t i = 0; i < count; i++) {
        const uint16_t symbol = symbols[i];
        all &= (uint16_t)((symbol < PF_EDP_K) | ((symbol & 0xFF1F) == PF_EDP_SR) |
                          (symbol == PF_EDP_FE) | (symbol == PF_EDP_BE) | (symbol == PF_EDP_SE) |
                          (symbol == PF_EDP_FS));
    }
    return all != 0;
}

pf_status pf_edp_encode(pf_edp_encoder *encoder, const uint16_t *symbols, uint16_t *codes,
                        size_t count) {
    if (encoder == NULL || encoder->private_pointers[0] == NULL || symbols == NULL ||
        codes == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (!all_have_codes(symbols, count)) {
        return PF_ERROR_EDP_SYMBOL;
    }
    const struct pf_kernels *kernels = encoder->private_pointers[0];
    uint32_t *disparity = &encoder->private_words[STATE];
    struct chunk chunk;
    for (size_t at = 0; at < count; at += CHUNK) {
        const size_t length = count - at < CHUNK ? count - at : CHUNK;
        const struct pf_symbols planes = split_symbols(&chunk, symbols + at, length);
        *disparity = kernels->encode(&planes, length, *disparity, chunk.words);
        read_words(&chunk, codes + at, length);
    }
    return PF_OK;
}

bool pf_edp_encoder_is_positive(const pf_edp_encoder *encoder) {
    return encoder->private_words[STATE] != 0;
}

#endif
