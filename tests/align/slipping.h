/* Streams as a SERDES with the wrong word boundary captures them, worked out a bit at a time. */
#ifndef ALIGN_SLIPPING_H
#define ALIGN_SLIPPING_H

#include "support/streams.h"

static inline size_t columns_of(const pf_config *config) {
    const pf_link_shape shape = pf_link_shape_of(config);
    return (size_t)shape.links * shape.lanes;
}

static inline size_t clock_size_of(const pf_config *config) {
    return columns_of(config) * pf_link_shape_of(config).word_bytes;
}

/* Captured clock t starts slips[column] bits after the start of clock t + 1 of `sent`, and there
 * are two clocks fewer. The caller frees the bytes. */
static inline struct stream slip_stream(const pf_config *config, const struct stream *sent,
                                        const int32_t slips[]) {
    const pf_link_shape shape = pf_link_shape_of(config);
    const size_t clock_size = clock_size_of(config);
    const size_t bits = shape.word_bits;
    const bool msb_first = (shape.flags & PF_SHAPE_MSB_FIRST) != 0;

    struct stream captured = {.size = sent->size - 2 * clock_size, .lanes = sent->lanes};
    captured.bytes = allocate(captured.size);
    for (size_t column = 0; column < columns_of(config); column++) {
        const uint8_t *from = sent->bytes + column * shape.word_bytes;
        uint8_t *to = captured.bytes + column * shape.word_bytes;

        for (size_t n = 0; n < captured.size / clock_size * bits; n++) {
            const size_t source = n + (size_t)((int32_t)bits + slips[column]);
            const size_t from_bit = msb_first ? bits - 1 - source % bits : source % bits;
            const size_t to_bit = msb_first ? bits - 1 - n % bits : n % bits;
            const int value = from[source / bits * clock_size + from_bit / 8] >> from_bit % 8 & 1;
            to[n / bits * clock_size + to_bit / 8] |= (uint8_t)(value << to_bit % 8);
        }
    }
    return captured;
}

/* Feeds the stream in seeded pieces, to a workspace that is exactly large enough and unaligned. */
static inline pf_alignment find_alignment(const pf_config *config, const pf_align_setup *setup,
                                          const struct stream *stream) {
    uint8_t *memory = allocate(PF_FINDER_WORKSPACE_SIZE + 1);
    pf_finder *finder = NULL;
    assert_ok(pf_finder_init(&finder, config, setup, memory + 1, PF_FINDER_WORKSPACE_SIZE));

    uint64_t seed = stream->size;
    for (size_t fed = 0; fed < stream->size;) {
        const size_t wanted = random_below(&seed, 50);
        const size_t size = wanted < stream->size - fed ? wanted : stream->size - fed;
        assert_ok(pf_find_boundaries(finder, stream->bytes + fed, size));
        fed += size;
    }

    pf_alignment alignment = {.size = sizeof alignment};
    assert_ok(pf_finder_get_alignment(finder, &alignment));
    free(memory);
    return alignment;
}

static inline pf_alignment find_after_slip(const pf_config *config, const struct stream *sent,
                                           const int32_t slips[]) {
    const struct stream captured = slip_stream(config, sent, slips);
    const pf_alignment alignment = find_alignment(config, NULL, &captured);
    free(captured.bytes);
    return alignment;
}

/* Whether the slips found are the true ones, but for whole words that all lanes share. */
static inline bool is_in_step(const pf_config *config, const pf_alignment *found,
                              const int32_t slips[]) {
    const int32_t shared = found->slips[0] - slips[0];
    for (size_t column = 0; column < columns_of(config); column++) {
        if (found->slips[column] - slips[column] != shared) {
            return false;
        }
    }
    return shared % (int32_t)pf_link_shape_of(config).word_bits == 0;
}

static inline bool moves_nothing(const pf_alignment *alignment) {
    static const int32_t zeros[PF_ALIGN_MAX_COLUMNS];
    return memcmp(alignment->slips, zeros, sizeof zeros) == 0;
}

static inline uint32_t every_column(const pf_config *config) {
    return (1U << columns_of(config)) - 1;
}

static inline void expect_found(const pf_config *config, const struct stream *sent,
                                const int32_t *slips) {
    const pf_alignment found = find_after_slip(config, sent, slips);
    assert_int_equal(found.known, every_column(config));
    assert_true(is_in_step(config, &found, slips));
}

static inline void fill_slips(int32_t slips[PF_ALIGN_MAX_COLUMNS], int32_t slip) {
    for (size_t column = 0; column < PF_ALIGN_MAX_COLUMNS; column++) {
        slips[column] = slip;
    }
}

/* Each from -most to most. */
static inline void draw_slips(uint64_t *seed, int32_t slips[PF_ALIGN_MAX_COLUMNS], int32_t most) {
    for (size_t column = 0; column < PF_ALIGN_MAX_COLUMNS; column++) {
        slips[column] = (int32_t)random_below(seed, (uint32_t)(2 * most + 1)) - most;
    }
}

/* `count` clocks from `first`, in the stream's own memory. */
static inline struct stream part_of(const pf_config *config, const struct stream *stream,
                                    size_t first, size_t count) {
    const size_t clock_size = clock_size_of(config);
    assert_true((first + count) * clock_size <= stream->size);
    return (struct stream){stream->bytes + first * clock_size, count * clock_size, stream->lanes};
}

static inline void flip_bits(const pf_config *config, struct stream *stream, uint64_t *seed,
                             uint32_t count) {
    const pf_link_shape shape = pf_link_shape_of(config);
    for (uint32_t i = 0; i < count; i++) {
        const size_t word = random_below(seed, (uint32_t)(stream->size / shape.word_bytes));
        const uint32_t bit = random_below(seed, shape.word_bits);
        stream->bytes[word * shape.word_bytes + bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
}

#endif
