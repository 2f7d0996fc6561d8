/* Cuts each lane's words again at another boundary. */
#include "columns.h"

#include "../core/growth.h"
#include "../core/memory.h"

#ifndef PF_NO_DECODER

#define UNDEFINED_WORD 0xFFFFU

/* The clocks around the one that is cut. */
enum {
    BEFORE,
    OWN,
    AFTER,
    WINDOW_CLOCKS
};

struct shifter {
    struct pf_clock_reader reader;
    uint8_t word_bits;
    bool msb_first;
    bool looks_ahead; /* a lane starts early, so a clock waits for the next */
    uint8_t missing;  /* clocks to take before the first is written */
    int8_t slips[PF_ALIGN_MAX_COLUMNS];
    uint16_t window[WINDOW_CLOCKS][PF_ALIGN_MAX_COLUMNS];
};

_Static_assert(sizeof(struct shifter) <= sizeof(pf_shifter), "the shifter has outgrown its bound");

pf_status pf_shifter_init(pf_shifter *shifter, const pf_config *config, const pf_align_setup *setup,
                          const pf_alignment *alignment) {
    if (shifter == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    struct pf_align_stream stream;
    pf_status status = pf_align_describe(&stream, config, setup);
    if (status != PF_OK) {
        return status;
    }
    pf_alignment whole;
    status = pf_struct_import(&whole, alignment, PF_ALIGNMENT_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    struct shifter state = {.reader = pf_clock_reader_for(&stream.shape),
                            .word_bits = (uint8_t)stream.shape.word_bits,
                            .msb_first = (stream.shape.flags & PF_SHAPE_MSB_FIRST) != 0};
    bool looks_back = false;
    for (size_t column = 0; column < state.reader.columns; column++) {
        const int32_t slip = whole.slips[column];
        if (!pf_is_slip(slip, state.word_bits)) {
            return PF_ERROR_ARGUMENT;
        }
        state.slips[column] = (int8_t)slip;
        state.looks_ahead |= slip < 0;
        looks_back |= slip > 0;
    }
    state.missing = (uint8_t)(looks_back + state.looks_ahead);

    memcpy(shifter, &state, sizeof state);
    return PF_OK;
}

/* The word that starts `skipped` bits into `first`. */
static uint32_t cut(const struct shifter *state, uint32_t first, uint32_t second,
                    uint32_t skipped) {
    const uint32_t bits = state->word_bits;
    const uint32_t mask = (1U << bits) - 1;
    if (first > mask || second > mask) {
        return UNDEFINED_WORD;
    }

    if (state->msb_first) {
        return (first << bits | second) >> (bits - skipped) & mask;
    }
    return (second << bits | first) >> skipped & mask;
}

static uint32_t aligned_word(const struct shifter *state, size_t column) {
    const int32_t slip = (int32_t)state->slips[column];
    const uint32_t own = state->window[OWN][column];
    if (slip > 0) {
        return cut(state, state->window[BEFORE][column], own, state->word_bits - (uint32_t)slip);
    }
    if (slip < 0) {
        return cut(state, own, state->window[AFTER][column], (uint32_t)-slip);
    }
    return own;
}

/* Returns the end of what it wrote. */
static uint8_t *write_clock(const struct shifter *state, uint8_t *out) {
    for (size_t column = 0; column < state->reader.columns; column++) {
        const uint32_t word = aligned_word(state, column);
        *out++ = (uint8_t)word;
        if (state->reader.word_bytes == 2) {
            *out++ = (uint8_t)(word >> 8);
        }
    }
    return out;
}

static size_t clocks_to_write(const struct shifter *state, size_t size) {
    const size_t clock_size = pf_clock_size(&state->reader);
    const size_t clocks = size / clock_size + (size % clock_size + state->reader.held) / clock_size;
    return clocks > state->missing ? clocks - state->missing : 0;
}

pf_status pf_shift_words(pf_shifter *shifter, const void *stream, size_t size, void *out,
                         size_t capacity, size_t *written) {
    if (shifter == NULL || stream == NULL || out == NULL || written == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    /* The caller's struct has no alignment, so the work is done on a copy. */
    struct shifter state;
    memcpy(&state, shifter, sizeof state);
    if (clocks_to_write(&state, size) > capacity / pf_clock_size(&state.reader)) {
        return PF_ERROR_CAPACITY;
    }

    const uint8_t *piece = stream;
    uint8_t *end = out;
    uint16_t words[PF_ALIGN_MAX_COLUMNS] = {0};
    while (pf_read_clock(&state.reader, &piece, &size, words)) {
        memcpy(state.window[BEFORE], state.window[OWN], sizeof words);
        memcpy(state.window[OWN], state.looks_ahead ? state.window[AFTER] : words, sizeof words);
        memcpy(state.window[AFTER], words, sizeof words);

        if (state.missing > 0) {
            state.missing--;
        } else {
            end = write_clock(&state, end);
        }
    }

    memcpy(shifter, &state, sizeof state);
    *written = (size_t)(end - (uint8_t *)out);
    return PF_OK;
}

#endif
