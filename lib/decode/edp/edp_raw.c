#include "edp_raw.h"

#include "../../edp/board.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define KEPT PF_EDP_80_BIT_PERIOD
#define WORDS_TO_TELL 32U

/* A guess lasts while fewer than one word in five is wrong, and through eight in a row. */
#define DOUBT_OF_ERROR 4U
#define MOST_DOUBT 32U

#define PRBS7_BITS 7U
#define NO_WORD 0xFFFFU
#define D10_2_CODE 0x2AAU

/* Bit n is bit n - 6 XOR bit n - 7. All zeros keep that rule, and are no PRBS. */
static uint32_t prbs7_after(uint32_t word) {
    uint32_t bits = word >> (PF_EDP_CODE_BITS - PRBS7_BITS);
    if (word > PF_EDP_CODE_MASK || bits == 0) {
        return NO_WORD;
    }

    for (uint32_t n = PRBS7_BITS; n < PRBS7_BITS + PF_EDP_CODE_BITS; n++) {
        bits |= ((bits >> (n - 6) ^ bits >> (n - 7)) & 1) << n;
    }
    return bits >> PRBS7_BITS;
}

/* Word number `index`, from those before it. */
static uint32_t predict(enum pf_edp_raw_kind kind, const uint16_t words[KEPT], uint64_t index) {
    if (kind == PF_RAW_80_BIT) {
        return words[index % KEPT];
    }

    const uint32_t flip = kind == PF_RAW_PRBS7_INVERTED ? PF_EDP_CODE_MASK : 0;
    return prbs7_after(words[(index - 1) % KEPT] ^ flip) ^ flip;
}

/* A word's last three bits follow from its first seven. */
static bool may_open(enum pf_edp_raw_kind kind, uint32_t word) {
    if (kind == PF_RAW_80_BIT) {
        return true;
    }

    const uint32_t bits = word ^ (kind == PF_RAW_PRBS7_INVERTED ? PF_EDP_CODE_MASK : 0);
    return bits >> PRBS7_BITS == ((bits ^ bits >> 1) & 7);
}

static void take_word(struct pf_edp_raw_lane *lane, enum pf_edp_raw_kind kind, uint32_t word,
                      uint64_t offset) {
    struct pf_edp_raw_guess *guess = &lane->guesses[kind];
    const bool is_predicted = lane->words >= (kind == PF_RAW_80_BIT ? KEPT : 1);
    const uint32_t due = is_predicted ? predict(kind, guess->meant, lane->words) : word;

    /* A word that follows from the words as seen shows that it was the prediction that erred. */
    const bool follows_seen = is_predicted && word == predict(kind, lane->seen, lane->words);
    guess->meant[lane->words % KEPT] = (uint16_t)(follows_seen ? word : due);

    if (word == due && word <= PF_EDP_CODE_MASK && (is_predicted || may_open(kind, word))) {
        guess->doubt -= guess->doubt > 0;
        return;
    }
    if (guess->errors++ == 0) {
        guess->first_error = offset;
    }
    guess->doubt += DOUBT_OF_ERROR;
    guess->is_given_up |= guess->doubt > MOST_DOUBT;
}

/* Returns whether some pattern still fits the lane. */
static bool take_on_lane(struct pf_edp_raw_lane *lane, uint32_t word, uint64_t offset) {
    bool fits = false;
    for (enum pf_edp_raw_kind kind = 0; kind < PF_RAW_KINDS; kind++) {
        if (!lane->guesses[kind].is_given_up) {
            take_word(lane, kind, word, offset);
            fits |= !lane->guesses[kind].is_given_up;
        }
    }

    lane->seen[lane->words++ % KEPT] = (uint16_t)word;
    return fits;
}

/* PF_RAW_KINDS if none fits, or too few words have come to tell. */
static enum pf_edp_raw_kind kind_on_lane(const struct pf_edp_raw_lane *lane) {
    enum pf_edp_raw_kind kind = 0;
    while (kind < PF_RAW_KINDS && lane->guesses[kind].is_given_up) {
        kind++;
    }
    return lane->words >= WORDS_TO_TELL ? kind : PF_RAW_KINDS;
}

/* A wire that is stuck or sends TPS1 repeats every 80 bits too. */
static bool is_plain(const struct pf_edp_raw_lane *lane) {
    const uint16_t *words = lane->guesses[PF_RAW_80_BIT].meant;
    for (size_t i = 1; i < KEPT; i++) {
        if (words[i] != words[0]) {
            return false;
        }
    }

    const uint32_t from_0 = (words[0] & 1) != 0 ? words[0] ^ PF_EDP_CODE_MASK : words[0];
    return from_0 == 0 || from_0 == D10_2_CODE;
}

/* The kind on the first lane that has one which is nothing else; or PF_RAW_KINDS. */
static enum pf_edp_raw_kind kind_on_link(const struct pf_edp_raw *raw, size_t lane_count) {
    for (size_t lane = 0; lane < lane_count && !raw->is_given_up; lane++) {
        const enum pf_edp_raw_kind kind = kind_on_lane(&raw->lanes[lane]);
        if (kind < PF_RAW_80_BIT || (kind == PF_RAW_80_BIT && !is_plain(&raw->lanes[lane]))) {
            return kind;
        }
    }
    return PF_RAW_KINDS;
}

static void take_clock(struct pf_edp_raw *raw, const pf_config *config, const uint8_t *words) {
    for (size_t column = 0; column < config->edp_lanes; column++) {
        struct pf_edp_raw_lane *lane = &raw->lanes[pf_edp_lane_of_column(config, column)];
        const uint32_t word = pf_edp_unflipped_word(config, words, column);

        const uint32_t on_wire = word ^ pf_edp_flip_of_column(config, column);
        const bool in_reset = lane->words == 0 && (on_wire == 0 || on_wire > PF_EDP_CODE_MASK);
        if (!in_reset && !take_on_lane(lane, word, raw->offset)) {
            raw->is_given_up = true;
        }
    }
    raw->offset++;
}

void pf_edp_raw_receive(struct pf_edp_raw *raw, struct pf_receiver *receiver, const uint8_t *words,
                        size_t clocks) {
    const pf_config *config = &receiver->config;
    raw->is_given_up |= config->edp_stage != PF_EDP_STAGE_10B;
    for (size_t clock = 0; clock < clocks && !raw->is_given_up; clock++) {
        take_clock(raw, config, words + PF_EDP_WORD_BYTES * clock * config->edp_lanes);
    }
    receiver->is_muted = kind_on_link(raw, config->edp_lanes) != PF_RAW_KINDS;
}

static void keep_80_bits(const struct pf_edp_raw_lane *lane, uint8_t bytes[PF_EDP_80_BIT_SIZE]) {
    const uint16_t *words = lane->guesses[PF_RAW_80_BIT].meant;
    for (size_t bit = 0; bit < (size_t)8 * PF_EDP_80_BIT_SIZE; bit++) {
        const uint32_t word = words[bit / PF_EDP_CODE_BITS];
        bytes[bit / 8] |= (uint8_t)((word >> bit % PF_EDP_CODE_BITS & 1) << bit % 8);
    }
}

static void report_lane(const struct pf_edp_raw *raw, const struct pf_receiver *receiver,
                        size_t index, bool is_prbs7) {
    const struct pf_edp_raw_lane *lane = &raw->lanes[index];
    const enum pf_edp_raw_kind kind = kind_on_lane(lane);
    const bool has_prbs7 = kind < PF_RAW_80_BIT;
    const bool has_80_bits = kind == PF_RAW_80_BIT && !is_plain(lane);
    if (is_prbs7 ? !has_prbs7 : !has_80_bits) {
        pf_report(receiver, PF_RULE_PATTERN, 0, (int32_t)index,
                  "the lane lacks the test pattern that another has", 0, 0);
        return;
    }

    const struct pf_edp_raw_guess *guess = &lane->guesses[kind];
    if (kind == PF_RAW_PRBS7_INVERTED) {
        pf_report(receiver, PF_RULE_PATTERN, 0, (int32_t)index,
                  "PRBS7 is inverted: P and N are swapped", 0, 0);
    }
    if (guess->errors != 0) {
        pf_report(receiver, PF_RULE_PATTERN, guess->first_error, (int32_t)index,
                  "wrong words in the test pattern", guess->errors, 0);
    }
}

void pf_edp_raw_end(const struct pf_edp_raw *raw, struct pf_receiver *receiver) {
    const size_t lane_count = receiver->shape.lanes;
    const enum pf_edp_raw_kind kind = kind_on_link(raw, lane_count);
    receiver->is_muted = false;
    if (kind == PF_RAW_KINDS) {
        return;
    }

    /* Whatever else the bits seemed to be was chance. */
    const bool is_prbs7 = kind != PF_RAW_80_BIT;
    receiver->facts.flags = is_prbs7 ? PF_FOUND_PRBS7 : PF_FOUND_80_BIT;
    receiver->facts.shown = 0;
    receiver->line = 0;
    for (size_t lane = 0; lane < lane_count; lane++) {
        report_lane(raw, receiver, lane, is_prbs7);
        if (!is_prbs7) {
            keep_80_bits(&raw->lanes[lane], receiver->facts.edp_80_bits[lane]);
        }
    }
}

#endif
