#include "edp_descramble.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_key.h"
#include "edp_key_search.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* The seeds are ranked by wrong bits of known text, and then by being the seed so far. */
#define COST_OF_NEW_SEED 1U
#define COST_OF_WRONG_BIT 2U

/* Of the dummies before BE, those to take the key from. */
#define DUMMIES_BEFORE_BE 8U

/* A search costs more than decoding a line. After so many that fail, the stream is noise or another
 * link's, and only every so many lines are searched. */
#define MISSES_BEFORE_REST 16U
#define LINES_PER_SEARCH_AT_REST 32U

#define KEY_BATCH ((size_t)128)

static enum pf_edp_search search_unless_hopeless(struct pf_edp_descrambler *descrambler,
                                                 const struct pf_edp_line *line,
                                                 const struct pf_edp_evidence *evidence,
                                                 uint32_t *state) {
    const uint64_t misses = descrambler->misses++;
    if (misses >= MISSES_BEFORE_REST && misses % LINES_PER_SEARCH_AT_REST != 0) {
        return PF_SEARCH_NONE;
    }

    const enum pf_edp_search result = pf_edp_search_key(line, evidence, state);
    if (result != PF_SEARCH_NONE) {
        descrambler->misses = 0;
    }
    return result;
}

/* False for a tie: in one copy, the two seeds differ only in Mvid. */
static bool choose_seed(const struct pf_edp_line *line, const struct pf_edp_evidence *evidence,
                        uint32_t *best) {
    static const uint32_t seeds[] = {PF_EDP_SEED, PF_EDP_SEED_ASSR, PF_KEY_NOT_SCRAMBLED};

    bool is_tie = false;
    uint32_t least_cost = UINT32_MAX;
    for (size_t i = 0; i < PF_COUNT(seeds); i++) {
        const bool is_new = seeds[i] != line->receiver->facts.edp_seed;
        const uint32_t cost =
            COST_OF_WRONG_BIT * pf_edp_wrong_bits(evidence, seeds[i]) + COST_OF_NEW_SEED * is_new;
        if (cost <= least_cost) {
            is_tie = cost == least_cost;
            *best = seeds[i];
            least_cost = cost;
        }
    }
    return !is_tie;
}

/* Damaged known text must not lose the line, so the best seed stands in if no key is found. */
static bool find_state_after_reset(struct pf_edp_descrambler *descrambler,
                                   const struct pf_edp_line *line,
                                   const struct pf_edp_evidence *evidence, uint32_t *state) {
    const enum pf_edp_search result = search_unless_hopeless(descrambler, line, evidence, state);
    if (result != PF_SEARCH_FOUND && !choose_seed(line, evidence, state) &&
        result == PF_SEARCH_UNSURE) {
        return false;
    }
    if (*state == PF_KEY_NOT_SCRAMBLED) {
        return true;
    }
    if (!pf_key_is_seed(*state)) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, line->bs_symbols,
                      "the key after SR is neither seed's");
        return true;
    }

    uint32_t *seed = &line->receiver->facts.edp_seed;
    if (*seed != 0 && *seed != *state) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, 0, "the seed changes");
    }
    *seed = *state;
    return true;
}

static uint32_t state_running_on(struct pf_edp_descrambler *descrambler,
                                 const struct pf_edp_line *line,
                                 const struct pf_edp_evidence *evidence) {
    const uint32_t due = pf_key_after(descrambler->state, pf_key_leap(line->bs_symbols));
    if (pf_edp_wrong_bits(evidence, due) <= PF_TOLERATED_WRONG_BITS) {
        descrambler->misses = 0;
        return due;
    }

    uint32_t state = due;
    (void)search_unless_hopeless(descrambler, line, evidence, &state);
    if (state != due) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, line->bs_symbols,
                      "the key does not run on from the line before");
    }
    return state;
}

static bool find_first_state(struct pf_edp_descrambler *descrambler, const struct pf_edp_line *line,
                             const struct pf_edp_evidence *evidence, uint32_t *state) {
    const enum pf_edp_search result = search_unless_hopeless(descrambler, line, evidence, state);
    if (result == PF_SEARCH_NONE) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, 0, "no scrambler key fits the line");
    }
    return result == PF_SEARCH_FOUND;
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
    const struct pf_edp_evidence evidence = pf_edp_gather_evidence(line);

    uint32_t state = PF_KEY_NOT_SCRAMBLED;
    if (line->lanes[0][0] == PF_EDP_SR) {
        descrambler->locked = find_state_after_reset(descrambler, line, &evidence, &state);
    } else if (descrambler->locked) {
        state = state_running_on(descrambler, line, &evidence);
    } else {
        descrambler->locked = find_first_state(descrambler, line, &evidence, &state);
    }
    if (!descrambler->locked) {
        return false;
    }

    pf_set_found(line->receiver, PF_FOUND_SCRAMBLING, state != PF_KEY_NOT_SCRAMBLED);
    descrambler->state = apply_key(line, state);
    return true;
}

/* The key of what is held of the next line, taken back to this one's first symbol. */
static bool key_from_next_line(const struct pf_edp_line *line, uint32_t *state) {
    struct pf_edp_line next = *line;
    next.lanes[0] += line->length;
    next.length = line->lookahead;
    next.lookahead = 0;
    next.bs_symbols = pf_edp_bs_symbols(next.lanes[0], next.length);
    if (next.length < next.bs_symbols + pf_edp_copies_length(line->lane_count) ||
        next.lanes[0][0] != PF_EDP_BS) {
        return false;
    }

    const struct pf_edp_evidence evidence = pf_edp_gather_evidence(&next);
    if (pf_edp_search_key(&next, &evidence, state) != PF_SEARCH_FOUND) {
        return false;
    }
    *state = pf_key_before(*state, line->length + next.bs_symbols);
    return true;
}

/* The search starts near the first control symbol: a design in reset sends constants too. */
static bool key_from_own_run(const struct pf_edp_line *line, uint32_t *state) {
    const size_t control = pf_edp_next_control(line, 0);
    const size_t from = control < line->length ? (size_t)pf_rest(control, DUMMIES_BEFORE_BE) : 0;
    if (!pf_key_from_run(line->lanes[0] + from, line->length - from, state)) {
        return false;
    }
    *state = pf_key_before(*state, from);
    return true;
}

bool pf_edp_descramble_opening(const struct pf_edp_line *line) {
    uint32_t own = 0;
    uint32_t of_next = 0;
    const bool has_own = key_from_own_run(line, &own);
    const bool has_next = key_from_next_line(line, &of_next);
    if (!has_own && !has_next) {
        return false;
    }
    if (has_own && has_next && own != of_next) {
        return false;
    }

    const uint32_t state = has_own ? own : of_next;
    pf_set_found(line->receiver, PF_FOUND_SCRAMBLING, state != PF_KEY_NOT_SCRAMBLED);
    (void)apply_key(line, state);
    return true;
}

#endif
