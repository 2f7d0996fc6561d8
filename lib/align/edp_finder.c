/* eDP's boundaries, from K28.5. Each lane is read at all ten phases, a phase being the bits from
 * the start of a captured word to a boundary. A comma counts only within a long run of good codes,
 * which one that an error has made across two codes does not have. */
#include "operations.h"

#include "../decode/edp/edp_code_table.h"
#include "../edp/board.h"
#include "slips.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define PHASES PF_EDP_CODE_BITS
#define CONVINCING_RUN 32U

/* A steady pattern such as TPS1 is good codes at every phase. There it takes this many commas to
 * move a lane; elsewhere, this many more bad codes as captured than at the new phase. */
#define CONVINCING_COUNT 4U

/* A phase wins with this many times the commas of any other. */
#define DOMINANCE 4U

/* Commas come in groups, BS BF BF BS or those of a training pattern, which start at least this far
 * apart. */
#define GROUP_SYMBOLS 6U
#define KEPT_GROUPS 4U

struct phase {
    uint64_t commas, bad_codes;
    uint32_t run;          /* good codes in a row, up to CONVINCING_RUN */
    uint32_t early_commas; /* in a run that is still too short */

    uint64_t last_comma, group_count;
    uint64_t group_times[KEPT_GROUPS]; /* of the latest, in no order */
};

struct lane {
    int32_t lag; /* the skew of the lane that this column carries */
    uint32_t previous_word;
    struct phase phases[PHASES];
};

struct edp_finder {
    uint32_t lane_count;
    uint64_t time;
    struct pf_edp_code_table table;
    struct lane lanes[PF_EDP_MAX_LANES];
};

_Static_assert(sizeof(struct edp_finder) <= PF_FINDER_STATE_SIZE, "the finder has no room for it");

static void start(void *state, const struct pf_align_stream *stream) {
    struct edp_finder *finder = state;
    finder->lane_count = stream->shape.lanes;
    pf_edp_code_table_init(&finder->table);

    /* Inversion needs no undoing: it turns codes into codes, and K28.5 into K28.5. */
    for (size_t column = 0; column < finder->lane_count; column++) {
        finder->lanes[column].lag =
            (int32_t)(PF_EDP_SKEW * pf_edp_lane_of_column(&stream->config, column));
    }
}

static void note_comma(struct phase *phase, uint64_t time) {
    if (phase->group_count == 0 || time - phase->last_comma >= GROUP_SYMBOLS) {
        phase->group_times[phase->group_count++ % KEPT_GROUPS] = time;
    }
    phase->last_comma = time;
    phase->early_commas++;
}

static void take_code(struct phase *phase, uint32_t entry, uint64_t time) {
    if (entry == 0) {
        phase->bad_codes++;
        phase->run = 0;
        phase->early_commas = 0;
        return;
    }

    if ((entry & PF_EDP_SYMBOL_MASK) == PF_EDP_BS) {
        note_comma(phase, time);
    }
    if (phase->run < CONVINCING_RUN) {
        phase->run++;
    }
    if (phase->run == CONVINCING_RUN) {
        phase->commas += phase->early_commas;
        phase->early_commas = 0;
    }
}

/* Zeros are a design in reset. */
static bool carries_bits(uint32_t word) {
    return word != 0 && word <= PF_EDP_CODE_MASK;
}

static void take_clock(void *state, const uint16_t *words) {
    struct edp_finder *finder = state;

    for (size_t i = 0; i < finder->lane_count; i++) {
        struct lane *lane = &finder->lanes[i];
        if (carries_bits(lane->previous_word) && carries_bits(words[i])) {
            const uint32_t bits = (uint32_t)words[i] << PF_EDP_CODE_BITS | lane->previous_word;
            for (uint32_t phase = 0; phase < PHASES; phase++) {
                const uint32_t entry = finder->table.entries[bits >> phase & PF_EDP_CODE_MASK];
                take_code(&lane->phases[phase], entry, finder->time);
            }
        }
        lane->previous_word = words[i];
    }
    finder->time++;
}

static bool find_phase(const struct lane *lane, uint32_t *found) {
    uint32_t best = 0;
    for (uint32_t phase = 1; phase < PHASES; phase++) {
        if (lane->phases[phase].commas > lane->phases[best].commas) {
            best = phase;
        }
    }

    const struct phase *winner = &lane->phases[best];
    for (uint32_t phase = 0; phase < PHASES; phase++) {
        if (phase != best && DOMINANCE * lane->phases[phase].commas >= winner->commas) {
            return false;
        }
    }

    *found = best;
    if (best == 0) {
        return true;
    }

    const uint64_t bad_as_captured = lane->phases[0].bad_codes;
    if (winner->commas >= CONVINCING_COUNT) {
        return bad_as_captured >= winner->bad_codes;
    }
    return bad_as_captured >= DOMINANCE * winner->bad_codes + CONVINCING_COUNT;
}

static size_t kept_groups(const struct phase *phase) {
    return phase->group_count < KEPT_GROUPS ? (size_t)phase->group_count : KEPT_GROUPS;
}

/* How many of a lane's groups come `lag` symbol times after one of the reference's. */
static uint32_t count_matches(const struct phase *lane, const struct phase *reference,
                              int32_t lag) {
    uint32_t matches = 0;
    for (size_t i = 0; i < kept_groups(lane); i++) {
        for (size_t j = 0; j < kept_groups(reference); j++) {
            matches += (int64_t)(lane->group_times[i] - reference->group_times[j]) == lag;
        }
    }
    return matches;
}

/* A lane's slip beyond the reference's. Slips move a comma by at most one symbol time from where
 * the skew puts it. Where the skew is wrong, the smaller difference is taken. */
static int32_t relative_slip(const struct phase *lane, const struct phase *reference, int32_t skew,
                             int32_t phase_difference) {
    int32_t slip = pf_nearest_slip(-phase_difference, PF_EDP_CODE_BITS);
    uint32_t most_matches = 0;
    for (int32_t extra = -1; extra <= 1; extra++) {
        const uint32_t matches = count_matches(lane, reference, skew + extra);
        if (matches > most_matches) {
            most_matches = matches;
            slip = -phase_difference - extra * (int32_t)PF_EDP_CODE_BITS;
        }
    }
    return slip;
}

static void conclude(const void *state, pf_alignment *alignment) {
    const struct edp_finder *finder = state;

    /* The known lanes only, each relative to the first of them. */
    uint32_t lanes[PF_EDP_MAX_LANES];
    uint32_t phases[PF_EDP_MAX_LANES];
    int32_t slips[PF_EDP_MAX_LANES];
    size_t count = 0;
    for (uint32_t lane = 0; lane < finder->lane_count; lane++) {
        if (find_phase(&finder->lanes[lane], &phases[count])) {
            lanes[count++] = lane;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const struct phase *own = &finder->lanes[lanes[i]].phases[phases[i]];
        const struct phase *reference = &finder->lanes[lanes[0]].phases[phases[0]];
        const int32_t skew = finder->lanes[lanes[i]].lag - finder->lanes[lanes[0]].lag;
        const int32_t phase_difference = (int32_t)phases[i] - (int32_t)phases[0];
        slips[i] = relative_slip(own, reference, skew, phase_difference) - (int32_t)phases[0];
    }

    pf_settle_slips(slips, count, PF_EDP_CODE_BITS);
    for (size_t i = 0; i < count; i++) {
        alignment->known |= 1U << lanes[i];
        alignment->slips[lanes[i]] = slips[i];
    }
}

const struct pf_finder_operations pf_edp_finder_operations = {
    .start = start,
    .take_clock = take_clock,
    .conclude = conclude,
};

#endif
