/* After every BS come VB-ID, whose high bits are 0, and Maud, which is 0. That known text tells
 * which seed follows an SR, whether a stream is scrambled at all, and the key of a capture that
 * holds no SR. A state of 0 gives a key of zeros, so it stands for "not scrambled". */
#include "edp_receiver.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define FEEDBACK 0x39U

static uint32_t next_state(uint32_t state) {
    const uint32_t top = state >> 8;
    return (state << 8 ^ top ^ top << 3 ^ top << 4 ^ top << 5) & 0xFFFF;
}

/* The bit that leaves first meets data bit 0. */
static uint32_t reversed(uint32_t byte) {
    static const uint8_t nibbles[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    return (uint32_t)nibbles[byte & 15] << 4 | nibbles[byte >> 4];
}

static uint32_t key_of(uint32_t state) {
    return reversed(state >> 8);
}

static uint32_t multiply(uint32_t a, uint32_t b) {
    uint32_t product = 0;
    for (; b != 0; b >>= 1) {
        product ^= (b & 1) != 0 ? a : 0;
        a = (a << 1 ^ (a >> 15 != 0 ? FEEDBACK : 0)) & 0xFFFF;
    }
    return product;
}

/* What a state is multiplied by to move it on; the key repeats every 65535 symbols. */
static uint32_t leap(size_t symbols) {
    uint32_t result = 1;
    for (uint32_t power = 0x100; symbols != 0; symbols >>= 1, power = multiply(power, power)) {
        result = (symbols & 1) != 0 ? multiply(result, power) : result;
    }
    return result;
}

static uint32_t count_ones(uint32_t bits) {
    uint32_t count = 0;
    for (; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}

/* The VB-ID copies of this line, and of the next unless an SR lies between. */
struct evidence {
    const uint16_t *copies[2];
    size_t copy_count, lines;
    uint32_t to_next_line;
};

static struct evidence gather_evidence(const struct pf_edp_line *line) {
    const uint16_t *next = line->lanes[0] + line->length;
    const size_t next_bs = pf_edp_bs_symbols(next, line->lookahead);
    const size_t copy_count = 4 / line->lane_count;
    const bool runs_on = line->lookahead >= next_bs + 3 * copy_count && next[0] == PF_EDP_BS;
    return (struct evidence){{line->lanes[0] + line->bs_symbols, runs_on ? next + next_bs : NULL},
                             copy_count,
                             runs_on ? 2 : 1,
                             leap(line->length - line->bs_symbols + next_bs)};
}

/* Bits of known text that come out wrong if the first VB-ID meets `state`. */
static uint32_t misfit(const struct evidence *evidence, uint32_t state) {
    uint32_t wrong = 0;
    uint32_t first_vb_id = 0;
    uint32_t first_mvid = 0;
    for (size_t line = 0; line < evidence->lines; line++) {
        uint32_t running = line == 0 ? state : multiply(state, evidence->to_next_line);
        uint32_t first[3] = {0};
        for (size_t i = 0; i < 3 * evidence->copy_count; i++, running = next_state(running)) {
            const uint32_t byte = (evidence->copies[line][i] ^ key_of(running)) & 0xFF;
            first[i % 3] = i < 3 ? byte : first[i % 3];
            wrong += count_ones(byte ^ first[i % 3]);
        }
        first_vb_id = line == 0 ? first[0] : first_vb_id;
        first_mvid = line == 0 ? first[1] : first_mvid;
        const bool mvid_may_change = ((first[0] ^ first_vb_id) & PF_VB_ID_NO_VIDEO) != 0;
        wrong += count_ones(first[0] & ~PF_VB_ID_KNOWN_BITS) + count_ones(first[2]) +
                 (first[1] != first_mvid && !mvid_may_change);
    }
    return wrong;
}

/* Maud shows one key byte, which is half of the state; the other half is tried in turn. */
static bool search_key(const struct evidence *evidence, uint32_t *state) {
    if (misfit(evidence, 0) == 0) {
        *state = 0;
        return true;
    }
    const uint32_t two_back = leap(65535 - 2);
    for (uint32_t low = 0; low < 256 && (evidence->lines == 2 || evidence->copy_count > 1); low++) {
        *state = multiply(reversed(evidence->copies[0][2] & 0xFFU) << 8 | low, two_back);
        if (misfit(evidence, *state) == 0) {
            return true;
        }
    }
    return false;
}

/* With one VB-ID copy and no next line the seeds look alike, but dummies are mostly 0. */
static uint32_t dummy_misfit(const struct pf_edp_line *line, uint32_t state) {
    uint32_t wrong = 0;
    for (size_t i = line->bs_symbols; i < line->length && i < 32; i++, state = next_state(state)) {
        wrong += line->lanes[0][i] != key_of(state);
    }
    return wrong;
}

static uint32_t choose_seed(const struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                            const struct evidence *evidence) {
    static const uint32_t seeds[3] = {PF_EDP_SEED, PF_EDP_SEED_ASSR, 0};
    uint32_t best = 0;
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < 3; i++) {
        const bool is_new = seeds[i] != edp->shared->facts.edp_seed;
        const uint32_t cost =
            128 * misfit(evidence, seeds[i]) + 2 * dummy_misfit(line, seeds[i]) + is_new;
        best = cost < least ? seeds[i] : best;
        least = cost < least ? cost : least;
    }
    return best;
}

static void apply_key(struct pf_edp_receiver *edp, const struct pf_edp_line *line, uint32_t state) {
    uint16_t keys[128];
    for (size_t at = line->bs_symbols; state != 0 && at < line->length; at += 128) {
        const size_t count = line->length - at < 128 ? line->length - at : 128;
        for (size_t i = 0; i < count; i++, state = next_state(state)) {
            keys[i] = (uint16_t)key_of(state);
        }
        for (size_t lane = 0; lane < line->lane_count; lane++) {
            uint16_t *symbols = line->lanes[lane] + at;
            for (size_t i = 0; i < count; i++) {
                symbols[i] ^= symbols[i] < PF_EDP_K ? keys[i] : 0;
            }
        }
    }
    edp->key_state = state;
    edp->key_known = true;
}

bool pf_edp_descramble_line(struct pf_edp_receiver *edp, const struct pf_edp_line *line) {
    pf_stream_facts *facts = &edp->shared->facts;
    const struct evidence evidence = gather_evidence(line);
    const bool reset = line->lanes[0][0] == PF_EDP_SR;
    const bool has_key = reset || edp->key_known;
    uint32_t state = reset ? choose_seed(edp, line, &evidence)
                           : multiply(edp->key_state, leap(line->bs_symbols));
    uint32_t searched = 0;
    const bool doubtful = !has_key || misfit(&evidence, state) > 1;
    if (doubtful && search_key(&evidence, &searched) && (!has_key || searched != state)) {
        if (has_key) {
            pf_edp_report(edp, line, PF_RULE_SCRAMBLER, PF_ANY_LANE, line->bs_symbols,
                          reset ? "the key after SR is neither seed's"
                                : "the key does not run on from the line before",
                          0, 0);
        }
        state = searched;
    } else if (!has_key) {
        return false;
    } else if (reset && state != 0) {
        if (facts->edp_seed != 0 && facts->edp_seed != state) {
            pf_edp_report(edp, line, PF_RULE_SCRAMBLER, PF_ANY_LANE, 0, "the seed changes", 0, 0);
        }
        facts->edp_seed = state;
    }
    facts->flags = (facts->flags & ~PF_FOUND_SCRAMBLING) | (state != 0 ? PF_FOUND_SCRAMBLING : 0);
    apply_key(edp, line, state);
    return true;
}

#endif
