#include "capture/columns/lane_evidence.h"

#include "capture/columns/habits.h"

#include <stdlib.h>
#include <string.h>

#define STRETCH_WORDS 65536U
#define CODE_COUNT (1U << CODE_BITS)
#define ENOUGH_VARIETY 200U /* of the 256 bytes that scrambled data goes through */
#define STRAY_SHARE 16U

/* 8b/10b keeps the excess of ones over zeros within 3 of 0, at every bit. Words taken from a lane
 * at intervals go past that on about a quarter of their steps. */
#define DISPARITY_SPAN 6
#define LEAST_DISPARITY_STEPS 32U
#define DISPARITY_FAULT_SHARE 24U

#define MAX_SKEW                                                                                   \
    16 /* symbols: the standard's 6 between the outer lanes, and room for a mistake                \
        */
#define SKEWS (2 * MAX_SKEW + 1)
#define LEAST_K_SYMBOLS 4U

struct sampler {
    struct word_sample best;
    size_t best_variety;
    uint16_t *stretch;
    size_t filled, row_words;
    uint64_t rows;
};

static void end_stretch(struct sampler *sampler) {
    bool seen[CODE_COUNT] = {false};
    size_t variety = 0;
    for (size_t i = 0; i < sampler->filled; i++) {
        const uint16_t word = sampler->stretch[i];
        if (word < CODE_COUNT && !seen[word]) {
            seen[word] = true;
            variety++;
        }
    }

    if (variety > sampler->best_variety) {
        memcpy(sampler->best.words, sampler->stretch, sampler->filled * sizeof *sampler->stretch);
        sampler->best.count = sampler->filled;
        sampler->best_variety = variety;
    }
    sampler->filled = 0;
}

/* A row's words are a power of two, so rows fill a stretch exactly. */
static bool take_rows(void *context, const uint16_t *words, size_t rows) {
    struct sampler *sampler = context;
    for (size_t i = 0; i < rows * sampler->row_words; i++) {
        sampler->stretch[sampler->filled++] = words[i];
        if (sampler->filled == STRETCH_WORDS) {
            end_stretch(sampler);
        }
    }

    sampler->rows += rows;
    return sampler->best_variety < ENOUGH_VARIETY && sampler->rows < MAX_SURVEY_ROWS;
}

bool sample_words(const struct table *table, const struct fields *fields,
                  struct word_sample *sample) {
    *sample = (struct word_sample){.words = malloc(sizeof *sample->words * 2 * STRETCH_WORDS)};
    if (sample->words == NULL) {
        return failure("out of memory");
    }

    struct sampler sampler = {
        .best = *sample,
        .stretch = sample->words + STRETCH_WORDS,
        .row_words = fields->count,
    };
    const bool read = visit_words(table, fields, take_rows, &sampler);
    end_stretch(&sampler);
    *sample = sampler.best;
    return read;
}

/* One lane of a sample, under one way to divide its rows. */
struct lane {
    const uint16_t *first;
    size_t row_words, words_per_row, length;
};

static struct lane lane_of(const struct word_sample *sample, size_t row_words, size_t lanes,
                           size_t index) {
    const size_t words_per_row = row_words / lanes;
    return (struct lane){
        .first = sample->words + index * words_per_row,
        .row_words = row_words,
        .words_per_row = words_per_row,
        .length = sample->count / row_words * words_per_row,
    };
}

static uint16_t word_at(const struct lane *lane, size_t time) {
    return lane->first[time / lane->words_per_row * lane->row_words + time % lane->words_per_row];
}

static bool is_stuck(const struct lane *lane) {
    size_t changes = 0;
    for (size_t time = 1; time < lane->length; time++) {
        changes += word_at(lane, time) != word_at(lane, time - 1);
    }
    return changes < LEAST_K_SYMBOLS;
}

static bool holds_codes(const struct word_sample *sample) {
    size_t telling = 0;
    size_t codes = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const uint16_t word = sample->words[i];
        if (word != 0 && word < CODE_COUNT - 1) {
            telling++;
            codes += word >= CODE_COUNT / 2;
        }
    }
    return codes > telling / STRAY_SHARE;
}

static enum evidence evidence_of_disparity(const struct lane *lane) {
    int level = 0;
    size_t steps = 0;
    size_t faults = 0;
    for (size_t time = 0; time < lane->length; time++) {
        const uint16_t word = word_at(lane, time);
        const bool is_reset = word == 0 || word >= CODE_COUNT - 1;
        const int step = 2 * __builtin_popcount(word) - (int)CODE_BITS;
        if (is_reset || step == 0) {
            continue;
        }

        steps++;
        level += step;
        if (level < 0 || level > DISPARITY_SPAN) {
            faults++;
            level = level < 0 ? 0 : DISPARITY_SPAN;
        }
    }

    if (steps < LEAST_DISPARITY_STEPS) {
        return EVIDENCE_NONE;
    }
    return faults <= 1 + steps / DISPARITY_FAULT_SHARE ? EVIDENCE_FOR : EVIDENCE_AGAINST;
}

static bool is_k_word(uint16_t word) {
    return word != UNDEFINED_WORD && (word & PF_EDP_K) != 0;
}

/* Every lane has the same K symbols, but for its skew. */
static enum evidence evidence_of_k_symbols(const struct lane *leader, const struct lane *lane) {
    size_t matches[SKEWS] = {0};
    size_t symbols = 0;
    for (size_t time = MAX_SKEW; time + MAX_SKEW < leader->length; time++) {
        const uint16_t word = word_at(leader, time);
        if (!is_k_word(word)) {
            continue;
        }

        symbols++;
        for (size_t skew = 0; skew < SKEWS; skew++) {
            matches[skew] += word_at(lane, time + skew - MAX_SKEW) == word;
        }
    }

    if (symbols < LEAST_K_SYMBOLS) {
        return EVIDENCE_NONE;
    }
    for (size_t skew = 0; skew < SKEWS; skew++) {
        if (symbols - matches[skew] <= symbols / STRAY_SHARE) {
            return EVIDENCE_FOR;
        }
    }
    return EVIDENCE_AGAINST;
}

enum evidence evidence_for_lanes(const struct word_sample *sample, size_t row_words, size_t lanes) {
    const bool coded = holds_codes(sample);
    size_t votes[EVIDENCE_AGAINST + 1] = {0};
    struct lane leader = {.first = NULL};

    for (size_t index = 0; index < lanes; index++) {
        const struct lane lane = lane_of(sample, row_words, lanes, index);
        if (is_stuck(&lane)) {
            continue;
        }

        if (leader.first == NULL) {
            leader = lane;
        }
        votes[coded ? evidence_of_disparity(&lane) : evidence_of_k_symbols(&leader, &lane)]++;
    }

    /* The words of a wrong division all break the disparity, but some do share K symbols. */
    const size_t allowed = coded ? votes[EVIDENCE_FOR] : 0;
    if (votes[EVIDENCE_AGAINST] > allowed) {
        return EVIDENCE_AGAINST;
    }
    return votes[EVIDENCE_FOR] > 0 ? EVIDENCE_FOR : EVIDENCE_NONE;
}

bool flags_mark_k_symbols(const struct word_sample *sample) {
    pf_edp_encoder encoder;
    if (pf_edp_encoder_init(&encoder, false, PF_ISA_SCALAR) != PF_OK) {
        return false;
    }

    size_t flagged = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < sample->count; i++) {
        uint16_t code = 0;
        if (is_k_word(sample->words[i])) {
            flagged++;
            wrong += pf_edp_encode(&encoder, &sample->words[i], &code, 1) != PF_OK;
        }
    }
    return flagged > 0 && wrong <= flagged / STRAY_SHARE;
}
