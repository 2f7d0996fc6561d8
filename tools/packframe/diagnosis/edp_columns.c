#include "diagnosis/edp_columns.h"

#include <stdlib.h>

#define NO_SYMBOL 0xFFFFU
#define WORD_BYTES ((size_t)2)
#define CHUNK_CLOCKS ((size_t)4096)

/* Two idle periods, so that every live lane shows a BS. */
#define TRIAL_CLOCKS ((size_t)2 * PF_EDP_IDLE_PERIOD)

/* Cut at the wrong place, or backwards, a fifth or more of scrambled data is no code. */
#define WORDS_PER_BAD_CODE 64U
#define CODES_TO_JUDGE_BY ((size_t)2048)
#define STRAYS_ON_DEAD_LANE 3U

static uint32_t word_at(const struct edp_columns *columns, const uint8_t *clocks, size_t clock,
                        uint32_t column) {
    const uint8_t *bytes = clocks + WORD_BYTES * (clock * columns->shape.lanes + column);
    const uint32_t word = bytes[0] | (uint32_t)bytes[1] << 8;
    return word >> columns->shape.word_bits == 0 ? word : 0;
}

static uint32_t code_of(uint16_t symbol, bool positive) {
    pf_edp_encoder encoder;
    uint16_t code = 0;
    (void)pf_edp_encoder_init(&encoder, positive, PF_ISA_SCALAR);
    return pf_edp_encode(&encoder, &symbol, &code, 1) == PF_OK ? code : NO_SYMBOL;
}

/* The complement of every code is a code too, so an inverted lane breaks no rule of 8b/10b. */
static void learn_codes(struct edp_columns *columns) {
    for (uint32_t code = 0; code < EDP_CODES; code++) {
        columns->symbols[code] = NO_SYMBOL;
    }
    for (uint32_t i = 0; i < 2 * EDP_SYMBOLS; i++) {
        const uint32_t code = code_of((uint16_t)(i / 2), i % 2 != 0);
        if (code != NO_SYMBOL) {
            columns->symbols[code] = (uint16_t)(i / 2);
        }
    }

    for (uint16_t symbol = 0; symbol < EDP_SYMBOLS; symbol++) {
        const uint32_t code = code_of(symbol, false);
        columns->inverses[symbol] =
            code != NO_SYMBOL ? columns->symbols[code ^ (EDP_CODES - 1)] : symbol;
    }
}

static uint32_t symbol_at(const struct edp_columns *columns, const uint8_t *clocks, size_t clock,
                          uint32_t column) {
    const uint32_t word = word_at(columns, clocks, clock, column);
    if ((columns->shape.flags & PF_SHAPE_K_FLAG) != 0) {
        return word;
    }

    const uint32_t next = word_at(columns, clocks, clock + 1, column);
    const uint32_t skipped = (uint32_t)columns->fates[column].offset;
    return columns->symbols[cut_word(&columns->cutter, columns->order, word, next, skipped)];
}

bool read_column(const struct edp_columns *columns, uint32_t column, int64_t first, size_t count,
                 uint16_t *symbols) {
    uint8_t clocks[(CHUNK_CLOCKS + 1) * WORD_BYTES * PF_EDP_MAX_LANES];
    for (size_t done = 0; done < count; done += CHUNK_CLOCKS) {
        const size_t length = count - done < CHUNK_CLOCKS ? count - done : CHUNK_CLOCKS;
        if (!read_clocks(columns->capture, WORD_BYTES * columns->shape.lanes, first + (int64_t)done,
                         length + 1, clocks)) {
            return false;
        }

        for (size_t i = 0; i < length; i++) {
            const uint32_t symbol = symbol_at(columns, clocks, i, column);
            symbols[done + i] = symbol != NO_SYMBOL ? (uint16_t)symbol : 0;
        }
    }
    return true;
}

static void find_dead_lanes(struct edp_columns *columns, const uint8_t *clocks, size_t count) {
    columns->first_live = columns->shape.lanes;
    for (uint32_t column = columns->shape.lanes; column-- > 0;) {
        const uint32_t usual = word_at(columns, clocks, count / 2, column);
        size_t others = 0;
        for (size_t i = 0; i < count; i++) {
            others += word_at(columns, clocks, i, column) != usual;
        }

        columns->fates[column] = (struct lane_fate){
            .lane = column, .stuck = others <= STRAYS_ON_DEAD_LANE, .stuck_word = usual};
        if (!columns->fates[column].stuck) {
            columns->first_live = column;
        }
    }
}

static bool find_boundary(struct edp_columns *columns, const uint8_t *clocks, size_t count,
                          uint32_t column) {
    const size_t judged = count - 1 < CODES_TO_JUDGE_BY ? count - 1 : CODES_TO_JUDGE_BY;
    const size_t first = (count - 1 - judged) / 2;
    struct lane_fate *fate = &columns->fates[column];

    for (fate->offset = 0; fate->offset < (int32_t)columns->shape.word_bits; fate->offset++) {
        size_t bad = 0;
        for (size_t i = first; i < first + judged; i++) {
            bad += symbol_at(columns, clocks, i, column) == NO_SYMBOL;
        }
        if (bad * WORDS_PER_BAD_CODE <= judged) {
            return true;
        }
    }
    return false;
}

static bool find_word_order(struct edp_columns *columns, const uint8_t *clocks, size_t count) {
    for (size_t index = 0; word_order_at(index) != NULL; index++) {
        columns->order = word_order_at(index);
        bool all_found = true;
        for (uint32_t column = 0; column < columns->shape.lanes && all_found; column++) {
            all_found =
                columns->fates[column].stuck || find_boundary(columns, clocks, count, column);
        }
        if (all_found) {
            return true;
        }
    }
    return false;
}

bool edp_columns_open(struct edp_columns *columns, const struct capture *capture) {
    columns->capture = capture;
    columns->shape = capture_shape(capture);
    columns->clocks = (int64_t)(capture->size / capture_clock_size(capture));
    columns->readable = false;
    learn_codes(columns);
    word_cutter_init(&columns->cutter, &columns->shape);

    /* The middle of the capture is the likeliest to be past reset and training. */
    const size_t count =
        columns->clocks < (int64_t)TRIAL_CLOCKS ? (size_t)columns->clocks : TRIAL_CLOCKS;
    if (count < WORDS_PER_BAD_CODE) {
        return true;
    }
    uint8_t *clocks = malloc(count * capture_clock_size(capture));
    if (clocks == NULL) {
        return failure("out of memory");
    }

    const int64_t first = (columns->clocks - (int64_t)count) / 2;
    const bool was_read = read_clocks(capture, capture_clock_size(capture), first, count, clocks);
    if (was_read) {
        find_dead_lanes(columns, clocks, count);
        columns->readable =
            columns->first_live < columns->shape.lanes && find_word_order(columns, clocks, count);
    }
    free(clocks);
    return was_read;
}
