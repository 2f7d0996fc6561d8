/* The rules of words.h once more, from the sender's side, and every kind of configuration
 * that they cover. Nothing here asks the library what a stream looks like. */
#ifndef WORDS_MODEL_H
#define WORDS_MODEL_H

#include "support/streams.h"

/* A stream in any layout. */
struct buffers {
    size_t count;
    size_t size; /* of each */
    uint8_t *of[PF_WORDS_MAX_LANES];
};

static inline struct buffers make_buffers(size_t count, size_t size) {
    struct buffers buffers = {.count = count, .size = size};
    for (size_t i = 0; i < count; i++) {
        buffers.of[i] = allocate(size > 0 ? size : 1);
    }
    return buffers;
}

static inline void free_buffers(struct buffers *buffers) {
    for (size_t i = 0; i < buffers->count; i++) {
        free(buffers->of[i]);
    }
}

/* The pointers that a call takes. */
struct pointers {
    void *out[PF_WORDS_MAX_LANES];
    const void *in[PF_WORDS_MAX_LANES];
};

static inline struct pointers pointers_at(const struct buffers *buffers, size_t offset) {
    struct pointers pointers = {{NULL}, {NULL}};
    for (size_t i = 0; i < buffers->count; i++) {
        pointers.in[i] = pointers.out[i] = buffers->of[i] + offset;
    }
    return pointers;
}

static inline void assert_same_buffers(const struct buffers *got, const struct buffers *wanted) {
    assert_int_equal(got->count, wanted->count);
    assert_int_equal(got->size, wanted->size);
    for (size_t i = 0; i < got->count; i++) {
        assert_memory_equal(got->of[i], wanted->of[i], got->size);
    }
}

struct model {
    size_t links, data_lanes, lanes; /* lanes are per link */
    size_t unit_bytes, unit_bits;    /* a symbol counts as 8 bits */
    size_t word_bits, word_bytes;
    size_t clock_bytes; /* of the interleaved stream */
    bool is_lvds, has_flags, msb_first;
};

static inline struct model model_of(const pf_config *config) {
    struct model model = {.links = config->link == PF_LINK_LVDS_DUAL ? 2 : 1};
    model.is_lvds = config->link != PF_LINK_EDP;
    if (model.is_lvds) {
        model.data_lanes = config->lvds_mapping == PF_LVDS_JEIDA_18 ? 3 : 4;
        model.unit_bytes = 1;
        model.unit_bits = 7;
    } else {
        model.has_flags = config->edp_stage != PF_EDP_STAGE_10B;
        model.data_lanes = config->edp_lanes;
        model.unit_bytes = 2;
        model.unit_bits = model.has_flags ? 8 : 10;
    }

    model.lanes = model.data_lanes + ((config->word_flags & PF_WORDS_CLOCK_LANE) != 0);
    model.clock_bytes = model.links * model.data_lanes * model.unit_bytes;
    model.word_bits = config->word_bits != 0 ? config->word_bits : 7;
    model.word_bytes = (model.word_bits + 7) / 8 + model.has_flags;
    model.msb_first = config->word_bits == 0 || (config->word_flags & PF_WORDS_MSB_FIRST) != 0;
    return model;
}

/* Deals an interleaved stream, with `lanes` words per link in each of `rows`, to a layout. */
static inline struct buffers dealt(const pf_config *config, const uint8_t *stream, size_t rows,
                                   size_t lanes, size_t word_bytes) {
    const size_t links = model_of(config).links;
    const size_t counts[] = {1, links, links * lanes};
    const size_t count = counts[config->layout];
    assert_true(count > 0);
    const size_t share = links * lanes * word_bytes / count;

    struct buffers buffers = make_buffers(count, rows * share);
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < count; i++) {
            memcpy(buffers.of[i] + row * share, stream + (row * count + i) * share, share);
        }
    }
    return buffers;
}

static inline uint32_t model_unit(const pf_config *config, const struct model *model,
                                  const uint8_t *clock, size_t link, size_t lane) {
    if (lane == model->data_lanes) {
        const bool inverted = (config->lvds_inverted >> (8 * link + 4) & 1) != 0;
        return inverted ? 0x1C : 0x63;
    }

    const uint8_t *bytes = clock + (link * model->data_lanes + lane) * model->unit_bytes;
    return model->is_lvds ? bytes[0] : bytes[0] | (uint32_t)bytes[1] << 8;
}

static inline void set_bit(uint8_t *word, size_t place, uint32_t bit) {
    word[place / 8] |= (uint8_t)(bit << place % 8);
}

/* Sends a unit whose first bit is the lane's bit `first`. The lane's words are `stride` apart. */
static inline void model_send(const struct model *model, uint32_t unit, size_t first,
                              uint8_t *words, size_t stride) {
    const size_t n = model->word_bits;

    if (model->has_flags) {
        const size_t symbol = first % n / 8;
        const size_t place = model->msb_first ? n / 8 - 1 - symbol : symbol;
        words[first / n * stride + place] = (uint8_t)unit;
        set_bit(words + first / n * stride, n + place, unit >> 8 & 1);
        return;
    }

    for (size_t i = 0; i < model->unit_bits; i++) {
        const uint32_t bit = unit >> (model->is_lvds ? 6 - i : i) & 1;
        const size_t at = first + i;
        set_bit(words + at / n * stride, model->msb_first ? n - 1 - at % n : at % n, bit);
    }
}

/* The whole stream of words, in the configured layout, for an interleaved one of the link's own. */
static inline struct buffers model_words(const pf_config *config, const uint8_t *stream,
                                         size_t clocks) {
    const struct model model = model_of(config);
    const size_t rows = (clocks * model.unit_bits + model.word_bits - 1) / model.word_bits;
    const size_t row_bytes = model.links * model.lanes * model.word_bytes;

    uint8_t *words = allocate(rows * row_bytes + 1);
    for (size_t column = 0; column < model.links * model.lanes; column++) {
        for (size_t clock = 0; clock < clocks; clock++) {
            const uint32_t unit = model_unit(config, &model, stream + clock * model.clock_bytes,
                                             column / model.lanes, column % model.lanes);
            model_send(&model, unit, clock * model.unit_bits, words + column * model.word_bytes,
                       row_bytes);
        }
    }

    const struct buffers buffers = dealt(config, words, rows, model.lanes, model.word_bytes);
    free(words);
    return buffers;
}

/* With stray bits above each unit, if it is not to be `clean`. The caller frees. */
static inline uint8_t *noise_clocks(const pf_config *config, size_t clocks, bool clean,
                                    uint64_t *seed) {
    const struct model model = model_of(config);
    const size_t size = clocks * model.clock_bytes;
    uint8_t *stream = allocate(size + 1);
    random_fill(seed, stream, size);

    const uint8_t edp_top = model.has_flags ? 0x01 : 0x03;
    for (size_t i = model.unit_bytes - 1; i < size && clean; i += model.unit_bytes) {
        stream[i] &= model.is_lvds ? 0x7F : edp_top;
    }
    return stream;
}

typedef void word_config_visitor(const pf_config *config, uint64_t *seed);

static inline size_t visit_word_options(pf_config config, word_config_visitor *visit,
                                        uint64_t *seed) {
    static const uint32_t widths[] = {0, 1, 8, 16, 20, 32, 40, 64};
    const struct model link = model_of(&config);

    size_t visited = 0;
    for (size_t i = 0; i < COUNT(widths); i++) {
        config.word_bits = widths[i];
        if (link.has_flags && widths[i] != 16 && widths[i] != 32) {
            continue;
        }

        for (config.word_flags = 0; config.word_flags < (link.is_lvds ? 4U : 2U);
             config.word_flags++) {
            if (widths[i] == 0 && config.word_flags != PF_WORDS_CLOCK_LANE) {
                continue;
            }
            for (config.layout = 0; config.layout <= PF_LAYOUT_PER_LANE; config.layout++) {
                visit(&config, seed);
                visited++;
            }
        }
    }
    return visited;
}

/* Every link, count of lanes, stage, width, flag and layout. */
static inline void for_each_word_config(word_config_visitor *visit) {
    uint64_t seed = 1;
    size_t visited = 0;

    for (uint32_t kind = 0; kind < 4; kind++) {
        pf_config config = small_lvds(kind < 2 ? PF_LINK_LVDS : PF_LINK_LVDS_DUAL);
        config.lvds_mapping = kind % 2 == 0 ? PF_LVDS_JEIDA_18 : PF_LVDS_VESA_24;
        config.lvds_inverted = kind == 0 ? 0 : PF_LVDS_LANE_BIT(kind / 3, PF_LVDS_CLOCK_LANE);
        visited += visit_word_options(config, visit, &seed);
    }
    for (uint32_t lanes = 1; lanes <= 4; lanes *= 2) {
        pf_config config = small_edp(lanes);
        for (config.edp_stage = 0; config.edp_stage <= PF_EDP_STAGE_FRAMED; config.edp_stage++) {
            visited += visit_word_options(config, visit, &seed);
        }
    }

    assert_int_equal(visited, 3 * (4 * (7 * 4 + 1) + 3 * (7 + 2 + 2) * 2));
}

#endif
