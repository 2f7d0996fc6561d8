#include "edp_symbols.h"

#include "../../core/memory.h"
#include "../../edp/board.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

void pf_edp_symbols_init(struct pf_edp_symbols *symbols, struct pf_receiver *receiver) {
    symbols->receiver = receiver;
    pf_edp_code_table_init(&symbols->table);

    for (size_t lane = 0; lane < receiver->shape.lanes; lane++) {
        const size_t column = pf_edp_column_of_lane(&receiver->config, lane);
        symbols->flips[lane] = (uint16_t)pf_edp_flip_of_column(&receiver->config, column);
        receiver->column_offsets[lane] = (int8_t)((int)column - (int)lane);
    }
}

static const char *text_of(pf_rule rule) {
    if (rule == PF_RULE_WORD) {
        return "the word is undefined, or too wide for its stage";
    }
    if (rule == PF_RULE_CODE) {
        return "not an 8b/10b code";
    }
    return "the code belongs to the other running disparity";
}

void pf_edp_report_bad_words(struct pf_edp_symbols *symbols, const uint64_t ends[]) {
    size_t kept = 0;
    for (size_t i = 0; i < symbols->bad_word_count; i++) {
        const struct pf_bad_word bad = symbols->bad_words[i];
        if (ends != NULL && bad.offset >= ends[bad.lane]) {
            symbols->bad_words[kept++] = bad;
        } else {
            const pf_rule rule = (pf_rule)bad.rule;
            pf_report(symbols->receiver, rule, bad.offset, bad.lane, text_of(rule), 0, 0);
        }
    }
    symbols->bad_word_count = kept;
}

void pf_edp_excuse_restart(struct pf_edp_symbols *symbols, size_t lane, uint64_t offset) {
    size_t kept = 0;
    for (size_t i = 0; i < symbols->bad_word_count; i++) {
        const struct pf_bad_word bad = symbols->bad_words[i];
        if (!bad.is_negative || bad.lane != lane || bad.offset != offset) {
            symbols->bad_words[kept++] = bad;
        }
    }
    symbols->bad_word_count = kept;
}

static void note_bad_word(struct pf_edp_symbols *symbols, size_t lane, uint64_t offset,
                          pf_rule rule) {
    if (symbols->bad_word_count == PF_COUNT(symbols->bad_words)) {
        pf_edp_report_bad_words(symbols, NULL);
    }
    symbols->bad_words[symbols->bad_word_count++] =
        (struct pf_bad_word){.offset = offset, .lane = (uint8_t)lane, .rule = (uint8_t)rule};
}

/* For a word that is no code after any `possible` disparity. Returns those possible after it. Until
 * a lane's first good word, it is a design still in reset and no fault. */
static uint32_t read_unexpected_code(struct pf_edp_symbols *symbols, size_t lane, uint64_t offset,
                                     uint32_t word, uint32_t possible) {
    const bool in_reset = possible == 0;
    const uint32_t entry = pf_edp_code_entry(&symbols->table, word);
    if (entry != 0) {
        if (!in_reset) {
            note_bad_word(symbols, lane, offset, PF_RULE_DISPARITY);
            symbols->bad_words[symbols->bad_word_count - 1].is_negative =
                possible == PF_DISPARITY_POSITIVE;
        }
        return entry >> PF_CODE_LEAVES_SHIFT;
    }
    if (in_reset) {
        return possible;
    }

    note_bad_word(symbols, lane, offset, word > PF_EDP_CODE_MASK ? PF_RULE_WORD : PF_RULE_CODE);
    return PF_DISPARITY_EITHER;
}

static void read_codes(struct pf_edp_symbols *symbols, size_t lane, const uint8_t *words,
                       size_t step, size_t count, uint64_t offset, uint16_t *out) {
    const uint32_t flip = symbols->flips[lane];
    uint32_t possible = symbols->disparities[lane];
    for (size_t i = 0; i < count; i++, words += step) {
        const uint32_t word = pf_edp_load_word(words) ^ flip;
        const uint32_t entry = pf_edp_code_entry(&symbols->table, word);
        out[i] = entry & PF_EDP_SYMBOL_MASK;

        const uint32_t follows = entry >> PF_CODE_FOLLOWS_SHIFT & PF_DISPARITY_EITHER;
        if ((follows & possible) == 0) {
            possible = read_unexpected_code(symbols, lane, offset + i, word, possible);
            continue;
        }

        /* A code that may follow either disparity leaves it alone; any other settles it. */
        const uint32_t kept = follows == PF_DISPARITY_EITHER ? possible : PF_DISPARITY_EITHER;
        possible = entry >> PF_CODE_LEAVES_SHIFT & kept;
    }
    symbols->disparities[lane] = (uint8_t)possible;
}

/* With nobody to hear of faults, disparity does not matter, and garbage costs no more than codes.
 */
static void look_up_codes(const struct pf_edp_symbols *symbols, size_t lane, const uint8_t *words,
                          size_t step, size_t count, uint16_t *out) {
    const uint32_t flip = symbols->flips[lane];
    for (size_t i = 0; i < count; i++, words += step) {
        const uint32_t word = pf_edp_load_word(words) ^ flip;
        out[i] = pf_edp_code_entry(&symbols->table, word) & PF_EDP_SYMBOL_MASK;
    }
}

/* Symbols have no disparity, so the set only tells whether the lane is out of reset. */
static void read_plain_symbols(struct pf_edp_symbols *symbols, size_t lane, const uint8_t *words,
                               size_t step, size_t count, uint64_t offset, uint16_t *out) {
    for (size_t i = 0; i < count; i++, words += step) {
        const uint32_t word = pf_edp_load_word(words);
        if (word <= PF_EDP_SYMBOL_MASK) {
            out[i] = (uint16_t)word;
            symbols->disparities[lane] = PF_DISPARITY_EITHER;
            continue;
        }

        out[i] = 0;
        if (symbols->disparities[lane] != 0) {
            note_bad_word(symbols, lane, offset + i, PF_RULE_WORD);
        }
    }
}

void pf_edp_read_symbols(struct pf_edp_symbols *symbols, size_t lane, const uint8_t *clocks,
                         size_t count, uint64_t offset, uint16_t *out) {
    const pf_link_shape *shape = &symbols->receiver->shape;
    const size_t column = pf_edp_column_of_lane(&symbols->receiver->config, lane);
    const uint8_t *words = clocks + PF_EDP_WORD_BYTES * column;
    const size_t step = (size_t)PF_EDP_WORD_BYTES * shape->lanes;

    if ((shape->flags & PF_SHAPE_K_FLAG) != 0) {
        read_plain_symbols(symbols, lane, words, step, count, offset, out);
    } else if (symbols->receiver->setup.on_fault == NULL) {
        look_up_codes(symbols, lane, words, step, count, out);
    } else {
        read_codes(symbols, lane, words, step, count, offset, out);
    }
}

#endif
