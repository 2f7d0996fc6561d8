#include "edp_key_search.h"

#include "edp_key.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

struct pf_edp_evidence pf_edp_gather_evidence(const struct pf_edp_line *line) {
    struct pf_edp_evidence evidence = {.copies = {line->lanes[0] + line->bs_symbols},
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

/* Descrambles one line's copies, puts the likeliest values in `fields`, and counts the bits that
 * are wrong in all. */
static uint32_t wrong_bits_in_line(const uint16_t *copies, size_t copy_count, uint32_t state,
                                   uint32_t fields[PF_EDP_COPY_SYMBOLS]) {
    uint32_t bytes[PF_EDP_VB_ID_COPIES][PF_EDP_COPY_SYMBOLS] = {{0}};
    for (size_t copy = 0; copy < copy_count; copy++) {
        for (size_t field = 0; field < PF_EDP_COPY_SYMBOLS; field++) {
            bytes[copy][field] = (*copies++ ^ pf_key_byte(state)) & 0xFF;
            state = pf_key_next(state);
        }
    }

    static const uint32_t may_be_set[PF_EDP_COPY_SYMBOLS] = {PF_VB_ID_KNOWN_BITS, 0xFF, 0};
    uint32_t wrong = 0;
    for (size_t field = 0; field < PF_EDP_COPY_SYMBOLS; field++) {
        const bool outvoted =
            copy_count == PF_EDP_VB_ID_COPIES && bytes[1][field] == bytes[2][field];
        fields[field] = bytes[outvoted ? 1 : 0][field] & may_be_set[field];
        for (size_t copy = 0; copy < copy_count; copy++) {
            wrong += count_ones(bytes[copy][field] ^ fields[field]);
        }
    }
    return wrong;
}

uint32_t pf_edp_wrong_bits(const struct pf_edp_evidence *evidence, uint32_t state) {
    uint32_t first[PF_EDP_COPY_SYMBOLS] = {0};
    uint32_t wrong = wrong_bits_in_line(evidence->copies[0], evidence->copy_count, state, first);
    if (evidence->lines == 1) {
        return wrong;
    }

    uint32_t next[PF_EDP_COPY_SYMBOLS] = {0};
    const uint32_t next_state = pf_key_after(state, evidence->to_next_line);
    wrong += wrong_bits_in_line(evidence->copies[1], evidence->copy_count, next_state, next);

    /* Mvid hardly moves, except where video starts or stops. */
    const uint32_t vb_id_change = first[PF_EDP_FIELD_VB_ID] ^ next[PF_EDP_FIELD_VB_ID];
    const bool may_change = (vb_id_change & PF_VB_ID_NO_VIDEO) != 0;
    if (!may_change && !pf_edp_mvids_are_near(first[PF_EDP_FIELD_MVID], next[PF_EDP_FIELD_MVID],
                                              PF_EDP_MVID_SPREAD)) {
        wrong++;
    }
    return wrong;
}

/* Maud shows one key byte, which is half of the state; the other half is tried in turn. */
static enum pf_edp_search search_known_text(const struct pf_edp_evidence *evidence,
                                            uint32_t *found) {
    if (evidence->lines * evidence->copy_count == 1) {
        return PF_SEARCH_UNSURE; /* one copy fits too many keys */
    }
    if (pf_edp_wrong_bits(evidence, PF_KEY_NOT_SCRAMBLED) == 0) {
        *found = PF_KEY_NOT_SCRAMBLED;
        return PF_SEARCH_FOUND;
    }

    const uint32_t high_at_maud = pf_key_reversed(evidence->copies[0][PF_EDP_FIELD_MAUD] & 0xFFU);
    const uint32_t back_to_vb_id = pf_key_leap(PF_KEY_PERIOD - PF_EDP_FIELD_MAUD);
    size_t fitting = 0;
    uint32_t last_fit = 0;
    for (uint32_t low = 0; low <= 0xFF; low++) {
        const uint32_t state = pf_key_after(high_at_maud << 8 | low, back_to_vb_id);
        const uint32_t vb_id =
            (evidence->copies[0][PF_EDP_FIELD_VB_ID] ^ pf_key_byte(state)) & 0xFF;
        if ((vb_id & ~PF_VB_ID_KNOWN_BITS) == 0 && pf_edp_wrong_bits(evidence, state) == 0) {
            fitting++;
            last_fit = state;
        }
    }

    if (fitting != 1) {
        return fitting == 0 ? PF_SEARCH_NONE : PF_SEARCH_UNSURE;
    }
    *found = last_fit;
    return PF_SEARCH_FOUND;
}

enum pf_edp_search pf_edp_search_key(const struct pf_edp_line *line,
                                     const struct pf_edp_evidence *evidence, uint32_t *found) {
    uint32_t state = 0;
    const bool has_run =
        pf_key_from_run(evidence->copies[0], line->length - line->bs_symbols, &state);

    /* The next line is left out: a symbol lost on the way there does not spoil this one's key. */
    struct pf_edp_evidence own = *evidence;
    own.lines = 1;
    if (has_run && pf_edp_wrong_bits(&own, state) <= PF_TOLERATED_WRONG_BITS) {
        *found = state;
        return PF_SEARCH_FOUND;
    }

    const enum pf_edp_search result = search_known_text(evidence, found);
    return has_run && result == PF_SEARCH_UNSURE ? PF_SEARCH_NONE : result;
}

bool pf_edp_copies_start_at(const uint16_t *symbols, bool *after_reset) {
    const struct pf_edp_evidence evidence = {
        .copies = {symbols}, .lines = 1, .copy_count = PF_EDP_VB_ID_COPIES};
    uint32_t state = 0;
    if (search_known_text(&evidence, &state) != PF_SEARCH_FOUND) {
        return false;
    }

    /* Dummies of 0 would pass for copies. */
    uint32_t fields[PF_EDP_COPY_SYMBOLS] = {0};
    (void)wrong_bits_in_line(symbols, PF_EDP_VB_ID_COPIES, state, fields);
    *after_reset = pf_key_is_seed(state);
    return fields[PF_EDP_FIELD_VB_ID] != 0 || fields[PF_EDP_FIELD_MVID] != 0;
}

#endif
