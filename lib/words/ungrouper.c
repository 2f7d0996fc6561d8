/* From words for hardware back to the link's own. It shares the format with the stage, not logic.
 */
#include "word_plan.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../core/numbers.h"

#ifndef PF_NO_WORDS

/* More bytes than any memory holds, and few enough that their bits fit 64 bits. */
#define TOO_MANY_BYTES ((uint64_t)1 << 60)

/* What the private members of a pf_ungrouper hold. */
struct ungrouper {
    pf_ungroup_report report;
    struct pf_word_plan plan;

    /* The start of each lane's next unit, with its first bit in bit 0. */
    uint8_t started_bits;
    uint16_t started[PF_WORDS_MAX_LANES];

    /* The row of words that is arriving. Each buffer has filled report.cut_bytes of its share. */
    uint8_t row[PF_WORDS_MAX_LANES * PF_WORDS_MAX_WORD_BYTES];
};

_Static_assert(sizeof(struct ungrouper) <= sizeof(pf_ungrouper), "its size is public");

/* Where a call writes next. */
struct output {
    uint8_t *units;
    uint8_t *clock_words; /* may be NULL */
};

static struct ungrouper opened(const pf_ungrouper *ungrouper) {
    struct ungrouper state;
    memcpy(&state, ungrouper, sizeof state);
    return state;
}

pf_status pf_ungrouper_init(pf_ungrouper *ungrouper, const pf_config *config) {
    if (ungrouper == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    pf_config whole;
    struct ungrouper state = {.started_bits = 0};
    const pf_status status = pf_import_word_plan(config, &whole, &state.plan);
    if (status != PF_OK) {
        return status;
    }

    memset(ungrouper, 0, sizeof *ungrouper);
    memcpy(ungrouper, &state, sizeof state);
    return PF_OK;
}

/* A symbol is taken as nine bits, so that every word is a string of whole or partial units. */
static unsigned unit_bits(const struct pf_word_format *format) {
    return format->unit == PF_UNIT_SYMBOL ? PF_UNIT_SYMBOL + 1U : format->unit;
}

static unsigned string_bits(const struct pf_word_format *format) {
    return format->word_bits + (unsigned)pf_word_flag_bits(format);
}

/* The lowest `count` bits, 1 to 64, in reverse order. */
static uint64_t reversed(uint64_t bits, unsigned count) {
    bits = (bits & 0x5555555555555555U) << 1 | (bits >> 1 & 0x5555555555555555U);
    bits = (bits & 0x3333333333333333U) << 2 | (bits >> 2 & 0x3333333333333333U);
    bits = (bits & 0x0F0F0F0F0F0F0F0FU) << 4 | (bits >> 4 & 0x0F0F0F0F0F0F0F0FU);
    bits = (bits & 0x00FF00FF00FF00FFU) << 8 | (bits >> 8 & 0x00FF00FF00FF00FFU);
    bits = (bits & 0x0000FFFF0000FFFFU) << 16 | (bits >> 16 & 0x0000FFFF0000FFFFU);
    bits = bits << 32 | bits >> 32;
    return bits >> (64 - count);
}

static uint64_t string_of_symbols(const struct pf_word_format *format, uint64_t word) {
    const size_t symbols = pf_word_flag_bits(format);

    uint64_t string = 0;
    for (size_t i = 0; i < symbols; i++) {
        const size_t place = format->msb_first ? symbols - 1 - i : i;
        const uint64_t byte = word >> 8 * place & 0xFF;
        const uint64_t flag = word >> (format->word_bits + place) & 1;
        string |= (byte | flag << 8) << i * unit_bits(format);
    }
    return string;
}

/* A lane's word of the row, with the first bit in bit 0. */
static uint64_t read_string(struct ungrouper *state, size_t lane) {
    const struct pf_word_format *format = &state->plan.stream;
    const size_t word_bytes = pf_word_bytes(format);

    uint64_t word = 0;
    for (size_t byte = 0; byte < word_bytes; byte++) {
        word |= (uint64_t)state->row[lane * word_bytes + byte] << 8 * byte;
    }

    const uint64_t mask = UINT64_MAX >> (64 - string_bits(format));
    state->report.overfull_words += word > mask;
    word &= mask;

    if (format->unit == PF_UNIT_SYMBOL) {
        return string_of_symbols(format, word);
    }
    return format->msb_first ? reversed(word, format->word_bits) : word;
}

static void note_wrong_clock(pf_ungroup_report *report, uint32_t links) {
    if (report->wrong_clocks == 0) {
        report->first_wrong_clock = report->clocks;
    }
    report->wrong_clocks++;
    report->wrong_clock_links |= links;
}

static void put_unit(const struct pf_word_format *format, uint16_t unit, struct output *output) {
    if (format->unit == PF_UNIT_SLOTS) {
        *output->units++ = (uint8_t)reversed(unit, PF_UNIT_SLOTS);
        return;
    }

    *output->units++ = (uint8_t)unit;
    *output->units++ = (uint8_t)(unit >> 8);
}

/* `units` has one for each lane, clock lanes included, with the first bit in bit 0. */
static void put_clock(struct ungrouper *state, const uint16_t *units, struct output *output) {
    const struct pf_word_format *format = &state->plan.stream;

    uint32_t wrong_links = 0;
    for (size_t link = 0; link < format->links; link++) {
        for (size_t lane = 0; lane < format->lanes; lane++) {
            put_unit(format, *units++, output);
        }
        if (!format->clock_lane) {
            continue;
        }

        const uint8_t clock_word = (uint8_t)reversed(*units++, PF_UNIT_SLOTS);
        wrong_links |= (uint32_t)(clock_word != format->clock_words[link]) << link;
        if (output->clock_words != NULL) {
            *output->clock_words++ = clock_word;
        }
    }

    if (wrong_links != 0) {
        note_wrong_clock(&state->report, wrong_links);
    }
    state->report.clocks++;
}

/* Another word has come, so what was held back was no padding. */
static void release_held(struct ungrouper *state, struct output *output) {
    static const uint16_t zeros[PF_WORDS_MAX_LANES] = {0};
    for (; state->report.held_clocks > 0; state->report.held_clocks--) {
        put_clock(state, zeros, output);
    }
}

static void take_row(struct ungrouper *state, struct output *output) {
    const struct pf_word_format *format = &state->plan.stream;
    const size_t lanes = pf_row_words(format);
    release_held(state, output);

    uint64_t strings[PF_WORDS_MAX_LANES];
    uint64_t any_lane = 0;
    for (size_t lane = 0; lane < lanes; lane++) {
        strings[lane] = read_string(state, lane);
        any_lane |= strings[lane];
    }

    for (unsigned used = 0; used < string_bits(format);) {
        const unsigned wanted = unit_bits(format) - state->started_bits;
        const unsigned taken = (unsigned)pf_min(wanted, string_bits(format) - used);
        for (size_t lane = 0; lane < lanes; lane++) {
            const unsigned bits = (unsigned)(strings[lane] >> used) & ((1U << taken) - 1);
            state->started[lane] |= (uint16_t)(bits << state->started_bits);
        }
        if (taken < wanted) {
            state->started_bits = (uint8_t)(state->started_bits + taken);
            return;
        }

        /* A word's first bit is never padding. */
        if (used > 0 && any_lane >> used == 0) {
            state->report.held_clocks++;
        } else {
            put_clock(state, state->started, output);
        }
        memset(state->started, 0, sizeof state->started);
        state->started_bits = 0;
        used += taken;
    }
}

static uint64_t most_clocks(const struct ungrouper *state, uint64_t size) {
    if (size >= TOO_MANY_BYTES) {
        return UINT64_MAX;
    }

    const struct pf_word_format *format = &state->plan.stream;
    const uint64_t rows = (state->report.cut_bytes + size) / state->plan.row_bytes;
    if (rows == 0) {
        return 0;
    }

    const uint64_t bits = state->started_bits + rows * string_bits(format);
    return state->report.held_clocks + bits / unit_bits(format);
}

uint64_t pf_ungroup_clocks(const pf_ungrouper *ungrouper, size_t size) {
    const struct ungrouper state = opened(ungrouper);
    return most_clocks(&state, size);
}

static void take_bytes(struct ungrouper *state, const void *const ins[], size_t size,
                       struct output *output) {
    const size_t share = state->plan.row_bytes;

    for (size_t done = 0; done < size;) {
        const size_t filled = state->report.cut_bytes;
        const size_t count = pf_min(share - filled, size - done);
        for (size_t i = 0; i < state->plan.buffers; i++) {
            memcpy(state->row + i * share + filled, (const uint8_t *)ins[i] + done, count);
        }
        done += count;

        state->report.cut_bytes = (uint32_t)(filled + count);
        if (state->report.cut_bytes == share) {
            state->report.cut_bytes = 0;
            take_row(state, output);
        }
    }
}

pf_status pf_ungroup(pf_ungrouper *ungrouper, const void *const ins[], size_t size, void *out,
                     uint8_t *clock_words, size_t capacity, size_t *clocks) {
    if (clocks == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    *clocks = 0;
    if (ungrouper == NULL || ins == NULL || out == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    struct ungrouper state = opened(ungrouper);
    for (size_t i = 0; i < state.plan.buffers; i++) {
        if (ins[i] == NULL) {
            return PF_ERROR_ARGUMENT;
        }
    }
    const uint64_t most = most_clocks(&state, size);
    if (most > capacity || most == UINT64_MAX) {
        return PF_ERROR_CAPACITY;
    }

    const uint64_t before = state.report.clocks;
    struct output output;
    output.units = out;
    output.clock_words = clock_words;
    take_bytes(&state, ins, size, &output);

    *clocks = (size_t)(state.report.clocks - before);
    memcpy(ungrouper, &state, sizeof state);
    return PF_OK;
}

/* Padding is zeros, and shorter than a word. */
static bool ends_in_padding(const struct ungrouper *state) {
    uint16_t any_lane = 0;
    for (size_t lane = 0; lane < PF_WORDS_MAX_LANES; lane++) {
        any_lane |= state->started[lane];
    }
    return any_lane == 0 && state->started_bits < state->plan.stream.word_bits;
}

pf_status pf_ungroup_get_report(const pf_ungrouper *ungrouper, pf_ungroup_report *report) {
    if (ungrouper == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_status status = pf_struct_check(report, PF_UNGROUP_REPORT_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    struct ungrouper state = opened(ungrouper);
    const struct pf_word_format *format = &state.plan.stream;
    const bool zero_is_a_clock = format->unit != PF_UNIT_CODE && !format->clock_lane;
    state.report.held_may_be_data = state.report.held_clocks > 0 && zero_is_a_clock;
    state.report.cut_bits = ends_in_padding(&state) ? 0 : state.started_bits;

    pf_struct_export(report, &state.report);
    return PF_OK;
}

#endif
