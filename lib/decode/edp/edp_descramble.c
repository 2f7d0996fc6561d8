#include "edp_descramble.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_key.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* A key that runs on is kept through one stray bit error in the known text. */
#define TOLERATED_WRONG_BITS 1U

/* The seeds are ranked by wrong bits of known text, then by dummies that are not 0, and last by
 * being the seed so far. Each weight is more than all that the ones after it can add up to. */
#define DUMMIES_END 32U /* symbols into the line */
#define COST_OF_NEW_SEED 1U
#define COST_OF_WRONG_DUMMY 2U
#define COST_OF_WRONG_BIT 128U

#define KEY_BATCH ((size_t)128)

/* The VB-ID copies on lane 0: of this line, and of the next unless an SR lies between. */
struct evidence {
    const uint16_t *copies[2];
    size_t lines;
    size_t copy_count;     /* in each line */
    uint32_t to_next_line; /* the leap from one line's first VB-ID to the other's */
};

static struct evidence gather_evidence(const struct pf_edp_line *line) {
    struct evidence evidence = {.copies = {line->lanes[0] + line->bs_symbols},
                                .lines = 1,
                                .copy_count = PF_EDP_VB_ID_COPIES / line->lane_count};

    const uint16_t *next = pf_edp_next_line(line);
    const size_t next_bs = pf_edp_bs_symbols(next, line->lookahead);
    const bool has_copies = line->lookahead >= next_bs + pf_edp_copies_length(line->lane_count);
    if (has_copies && next[0] == PF_EDP_BS) {
        evidence.copies[evidence.lines++] = next + next_bs;
        evidence.to_next_line = pf_key_leap(line->length - line->bs_symbols + next_bs);
    }
    return evidence;
}

static uint32_t count_ones(uint32_t bits) {
    uint32_t count = 0;
    for (; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}

/* Descrambles one line's first copy into `fields`, and counts the bits that are wrong in all. */
static uint32_t wrong_bits_in_line(const uint16_t *copies, size_t copy_count, uint32_t state,
                                   uint32_t fields[PF_EDP_COPY_SYMBOLS]) {
    uint32_t wrong = 0;
    for (size_t copy = 0; copy < copy_count; copy++) {
        for (size_t field = 0; field < PF_EDP_COPY_SYMBOLS; field++) {
            const uint32_t byte = (*copies++ ^ pf_key_byte(state)) & 0xFF;
            state = pf_key_next(state);
            if (copy == 0) {
                fields[field] = byte;
            }
            wrong += count_ones(byte ^ fields[field]);
        }
    }

    wrong += count_ones(fields[PF_EDP_FIELD_VB_ID] & ~PF_VB_ID_KNOWN_BITS);
    return wrong + count_ones(fields[PF_EDP_FIELD_MAUD]);
}

/* Bits of known text that come out wrong if the first VB-ID meets `state`. */
static uint32_t wrong_bits(const struct evidence *evidence, uint32_t state) {
    uint32_t first[PF_EDP_COPY_SYMBOLS] = {0};
    uint32_t wrong = wrong_bits_in_line(evidence->copies[0], evidence->copy_count, state, first);
    if (evidence->lines == 1) {
        return wrong;
    }

    uint32_t next[PF_EDP_COPY_SYMBOLS] = {0};
    const uint32_t next_state = pf_key_after(state, evidence->to_next_line);
    wrong += wrong_bits_in_line(evidence->copies[1], evidence->copy_count, next_state, next);

    /* Mvid stays, except where video starts or stops. */
    const uint32_t vb_id_change = first[PF_EDP_FIELD_VB_ID] ^ next[PF_EDP_FIELD_VB_ID];
    const bool may_change = (vb_id_change & PF_VB_ID_NO_VIDEO) != 0;
    if (!may_change && first[PF_EDP_FIELD_MVID] != next[PF_EDP_FIELD_MVID]) {
        wrong++;
    }
    return wrong;
}

/* Maud shows one key byte, which is half of the state; the other half is tried in turn. */
static bool search_key(const struct evidence *evidence, uint32_t *found) {
    if (wrong_bits(evidence, PF_KEY_NOT_SCRAMBLED) == 0) {
        *found = PF_KEY_NOT_SCRAMBLED;
        return true;
    }
    if (evidence->lines * evidence->copy_count == 1) {
        return false; /* one copy fits too many keys */
    }

    const uint32_t high_at_maud = pf_key_reversed(evidence->copies[0][PF_EDP_FIELD_MAUD] & 0xFFU);
    const uint32_t back_to_vb_id = pf_key_leap(PF_KEY_PERIOD - PF_EDP_FIELD_MAUD);
    for (uint32_t low = 0; low <= 0xFF; low++) {
        const uint32_t state = pf_key_after(high_at_maud << 8 | low, back_to_vb_id);
        if (wrong_bits(evidence, state) == 0) {
            *found = state;
            return true;
        }
    }
    return false;
}

/* With one VB-ID copy and no next line the seeds look alike, but dummies are mostly 0. */
static uint32_t wrong_dummies(const struct pf_edp_line *line, uint32_t state) {
    uint32_t wrong = 0;
    for (size_t at = line->bs_symbols; at < pf_min(line->length, DUMMIES_END); at++) {
        wrong += line->lanes[0][at] != pf_key_byte(state);
        state = pf_key_next(state);
    }
    return wrong;
}

static uint32_t choose_seed(const struct pf_edp_line *line, const struct evidence *evidence) {
    static const uint32_t seeds[] = {PF_EDP_SEED, PF_EDP_SEED_ASSR, PF_KEY_NOT_SCRAMBLED};

    uint32_t best = seeds[0];
    uint32_t least_cost = UINT32_MAX;
    for (size_t i = 0; i < PF_COUNT(seeds); i++) {
        const bool is_new = seeds[i] != line->receiver->facts.edp_seed;
        const uint32_t cost = COST_OF_WRONG_BIT * wrong_bits(evidence, seeds[i]) +
                              COST_OF_WRONG_DUMMY * wrong_dummies(line, seeds[i]) +
                              COST_OF_NEW_SEED * is_new;
        if (cost < least_cost) {
            best = seeds[i];
            least_cost = cost;
        }
    }
    return best;
}

/* Whether a key other than the expected one fits the line better; if so, *state becomes that. */
static bool finds_other_key(const struct evidence *evidence, uint32_t *state) {
    if (wrong_bits(evidence, *state) <= TOLERATED_WRONG_BITS) {
        return false;
    }
    return search_key(evidence, state);
}

static uint32_t state_after_reset(const struct pf_edp_line *line, const struct evidence *evidence) {
    uint32_t state = choose_seed(line, evidence);
    if (finds_other_key(evidence, &state)) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, line->bs_symbols,
                      "the key after SR is neither seed's");
        return state;
    }
    if (state == PF_KEY_NOT_SCRAMBLED) {
        return state;
    }

    uint32_t *seed = &line->receiver->facts.edp_seed;
    if (*seed != 0 && *seed != state) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, 0, "the seed changes");
    }
    *seed = state;
    return state;
}

static uint32_t state_running_on(const struct pf_edp_line *line, const struct evidence *evidence,
                                 uint32_t state_at_bs) {
    uint32_t state = pf_key_after(state_at_bs, pf_key_leap(line->bs_symbols));
    if (finds_other_key(evidence, &state)) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, line->bs_symbols,
                      "the key does not run on from the line before");
    }
    return state;
}

/* Descrambles from the first VB-ID on, and returns the state at the line's end. */
static uint32_t apply_key(const struct pf_edp_line *line, uint32_t state) {
    if (state == PF_KEY_NOT_SCRAMBLED) {
        return state;
    }

    /* The lanes share the key, and a loop that only applies it vectorises. */
    for (size_t at = line->bs_symbols; at < line->length; at += KEY_BATCH) {
        const size_t count = pf_min(line->length - at, KEY_BATCH);
        uint16_t keys[KEY_BATCH];
        for (size_t i = 0; i < count; i++) {
            keys[i] = (uint16_t)pf_key_byte(state);
            state = pf_key_next(state);
        }

        for (size_t lane = 0; lane < line->lane_count; lane++) {
            uint16_t *symbols = line->lanes[lane] + at;
            for (size_t i = 0; i < count; i++) {
                symbols[i] ^= symbols[i] < PF_EDP_K ? keys[i] : 0;
            }
        }
    }
    return state;
}

bool pf_edp_descramble_line(struct pf_edp_descrambler *descrambler,
                            const struct pf_edp_line *line) {
    const struct evidence evidence = gather_evidence(line);

    uint32_t state = PF_KEY_NOT_SCRAMBLED;
    if (line->lanes[0][0] == PF_EDP_SR) {
        state = state_after_reset(line, &evidence);
    } else if (descrambler->locked) {
        state = state_running_on(line, &evidence, descrambler->state);
    } else if (!search_key(&evidence, &state)) {
        return false;
    }

    pf_set_found(line->receiver, PF_FOUND_SCRAMBLING, state != PF_KEY_NOT_SCRAMBLED);
    descrambler->state = apply_key(line, state);
    descrambler->locked = true;
    return true;
}

#endif
