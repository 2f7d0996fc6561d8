/* The mistakes that happen between a transmitter's words and a capture's. */
#include "diagnosis/scenario.h"

/* A capture as one array of words per column. */
struct columns {
    pf_link_shape shape;
    size_t count, clocks;
    uint16_t *words[PF_MAX_BUFFERS]; /* each somewhere in `memory` */
    uint16_t *memory;
};

static struct columns split_columns(const struct stream *stream, const pf_config *sent) {
    struct columns columns = {.shape = pf_link_shape_of(sent), .count = stream->lanes};
    columns.clocks = stream->size / stream->lanes / columns.shape.word_bytes;
    columns.memory = allocate(columns.count * columns.clocks * sizeof *columns.memory);
    for (size_t column = 0; column < columns.count; column++) {
        columns.words[column] = columns.memory + column * columns.clocks;
        for (size_t clock = 0; clock < columns.clocks; clock++) {
            const bool is_wide = columns.shape.word_bytes == 2;
            columns.words[column][clock] =
                (uint16_t)(is_wide ? symbol_at(stream, clock, column)
                                   : stream->bytes[clock * columns.count + column]);
        }
    }
    return columns;
}

static void join_columns(struct columns *columns, struct stream *stream) {
    stream->lanes = columns->count;
    stream->size = 0;
    for (size_t i = 0; i < columns->clocks * columns->count; i++) {
        const uint16_t word = columns->words[i % columns->count][i / columns->count];
        for (uint32_t byte = 0; byte < columns->shape.word_bytes; byte++) {
            stream->bytes[stream->size++] = (uint8_t)(word >> 8 * byte);
        }
    }
    free(columns->memory);
}

/* Where a word holds the bit that is number `slot` on the wire. */
static uint32_t bit_of_slot(const pf_link_shape *shape, size_t slot) {
    const uint32_t within = (uint32_t)(slot % shape->word_bits);
    return (shape->flags & PF_SHAPE_MSB_FIRST) != 0 ? shape->word_bits - 1 - within : within;
}

/* Moves a column later by so many bits. What comes from beyond its ends is its nearest word. */
static void delay_bits(struct columns *columns, size_t column, int bits) {
    const pf_link_shape *shape = &columns->shape;
    const ptrdiff_t length = (ptrdiff_t)(columns->clocks * shape->word_bits);
    const uint16_t *words = columns->words[column];
    uint16_t *moved = allocate(columns->clocks * sizeof *moved);
    for (ptrdiff_t slot = 0; slot < length; slot++) {
        ptrdiff_t from = slot - bits;
        while (from < 0 || from >= length) {
            from += from < 0 ? (ptrdiff_t)shape->word_bits : -(ptrdiff_t)shape->word_bits;
        }
        const uint32_t level =
            (uint32_t)words[from / shape->word_bits] >> bit_of_slot(shape, (size_t)from) & 1U;
        moved[slot / shape->word_bits] |= (uint16_t)(level << bit_of_slot(shape, (size_t)slot));
    }
    memcpy(columns->words[column], moved, columns->clocks * sizeof *moved);
    free(moved);
}

static void mirror(struct columns *columns) {
    const uint32_t bits = columns->shape.word_bits;
    for (size_t i = 0; i < columns->clocks * columns->count; i++) {
        uint16_t *word = &columns->words[i % columns->count][i / columns->count];
        uint32_t mirrored = 0;
        for (uint32_t bit = 0; bit < bits; bit++) {
            mirrored |= ((uint32_t)*word >> bit & 1U) << (bits - 1 - bit);
        }
        *word = (uint16_t)mirrored;
    }
}

/* All lanes alike, some alike, or each by an amount of its own. */
static void slip(struct scenario *scenario, struct columns *columns) {
    const uint32_t all = (1U << columns->count) - 1;
    const uint32_t style = pick(scenario, 3);
    const uint32_t slipped = style == 0 ? all : 1 + pick(scenario, all);
    const int direction = pick(scenario, 2) != 0 ? 1 : -1;

    int bits = 0;
    for (size_t column = 0; column < columns->count; column++) {
        if (bits == 0 || style == 2) {
            bits = direction * (1 + (int)pick(scenario, columns->shape.word_bits - 1));
        }
        if ((slipped >> column & 1) != 0) {
            delay_bits(columns, column, bits);
        }
    }
}

/* What a receiver's 8b/10b decoder makes of a symbol whose code arrives inverted. */
static uint16_t inverted_symbol(uint16_t symbol) {
    static uint16_t by_code[1024];
    static uint16_t codes[512];
    for (uint16_t i = 0; codes[PF_EDP_FS] == 0 || i % 1024 != 0; i++) {
        pf_edp_encoder encoder;
        const uint16_t plain = i / 2;
        assert_ok(pf_edp_encoder_init(&encoder, i % 2 != 0, PF_ISA_SCALAR));
        if (pf_edp_encode(&encoder, &plain, &codes[plain], 1) == PF_OK) {
            by_code[codes[plain]] = plain;
        }
    }
    return by_code[codes[symbol] ^ 0x3FF];
}

/* Any set of lanes, or on LVDS just DE. */
static void invert(struct scenario *scenario, struct columns *columns) {
    const pf_link_shape *shape = &columns->shape;
    const bool only_de = (shape->flags & PF_SHAPE_CLOCK_LANE) != 0 && pick(scenario, 4) == 0;
    const uint32_t inverted = 1 + pick(scenario, (1U << columns->count) - 1);

    for (size_t i = 0; i < columns->clocks * columns->count; i++) {
        const size_t column = i % columns->count;
        uint16_t *word = &columns->words[column][i / columns->count];
        if (only_de) {
            *word ^= column % shape->lanes == 2 ? 0x40 : 0;
        } else if ((inverted >> column & 1) != 0) {
            const bool is_symbol = (shape->flags & PF_SHAPE_K_FLAG) != 0;
            *word = is_symbol ? inverted_symbol(*word)
                              : (uint16_t)(*word ^ ((1U << shape->word_bits) - 1));
        }
    }
}

/* On one link, or on both alike. */
static void permute(struct scenario *scenario, struct columns *columns) {
    const uint32_t lanes = columns->shape.lanes;
    uint32_t order[4] = {0, 1, 2, 3};
    while (order[0] == 0 && order[1] == 1 && order[2] == 2) {
        for (uint32_t lane = 1; lane < lanes; lane++) {
            const uint32_t other = pick(scenario, lane + 1);
            const uint32_t held = order[lane];
            order[lane] = order[other];
            order[other] = held;
        }
    }

    const uint32_t links = 1 + pick(scenario, (1U << columns->shape.links) - 1);
    const struct columns before = *columns;
    for (size_t column = 0; column < columns->count; column++) {
        const size_t link = column / lanes;
        if ((links >> link & 1) != 0) {
            columns->words[column] = before.words[link * lanes + order[column % lanes]];
        }
    }
}

/* One lane, or one link of two. */
static void lag(struct scenario *scenario, struct columns *columns) {
    const int words = (1 + (int)pick(scenario, 3)) * (pick(scenario, 2) != 0 ? 1 : -1);
    const bool is_whole_link = columns->shape.links == 2 && pick(scenario, 2) != 0;
    const uint32_t together = is_whole_link ? columns->shape.lanes : 1;
    const uint32_t group = pick(scenario, (uint32_t)columns->count / together);
    for (uint32_t i = 0; i < together; i++) {
        delay_bits(columns, group * together + i, words * (int)columns->shape.word_bits);
    }
}

/* One LVDS link of two, or one eDP lane of several. */
static void keep_one_channel(struct scenario *scenario, struct columns *columns) {
    const size_t kept = columns->shape.links == 2 ? columns->shape.lanes : 1;
    const size_t first = kept * pick(scenario, (uint32_t)(columns->count / kept));
    memmove(columns->words, columns->words + first, kept * sizeof *columns->words);

    columns->count = kept;
    columns->shape.links = 1;
    columns->shape.lanes = (uint32_t)kept;
    scenario->config.edp_lanes = 1;
    if (scenario->config.link == PF_LINK_LVDS_DUAL) {
        scenario->config.link = PF_LINK_LVDS;
    }
}

static void stick(struct scenario *scenario, struct columns *columns) {
    const size_t column = pick(scenario, (uint32_t)columns->count);
    const uint32_t word = pick(scenario, 2) * ((1U << columns->shape.word_bits) - 1);
    for (size_t clock = 0; clock < columns->clocks; clock++) {
        columns->words[column][clock] = (uint16_t)word;
    }
}

void miswire(struct scenario *scenario, const pf_config *sent, bool sticks_a_lane) {
    struct columns columns = split_columns(&scenario->capture, sent);
    if (has(scenario, KIND(MISSING_LANES))) {
        keep_one_channel(scenario, &columns);
    }
    if (has(scenario, KIND(INVERTED))) {
        invert(scenario, &columns);
    }
    if (has(scenario, KIND(LANE_DELAY))) {
        lag(scenario, &columns);
    }
    if (has(scenario, KIND(LANE_ORDER))) {
        permute(scenario, &columns);
    }

    /* Either end may be the one that reverses the bits. */
    const bool mirrors_first = pick(scenario, 2) != 0;
    if (has(scenario, KIND(MIRRORED)) && mirrors_first) {
        mirror(&columns);
    }
    if (has(scenario, KIND(SLIP))) {
        slip(scenario, &columns);
    }
    if (has(scenario, KIND(MIRRORED)) && !mirrors_first) {
        mirror(&columns);
    }

    if (sticks_a_lane) {
        stick(scenario, &columns);
    }
    join_columns(&columns, &scenario->capture);
}
