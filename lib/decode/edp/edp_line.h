/* One line of the main link as every step of the receiver sees it: whole, from its BS to the next,
 * and with the skew taken out. */
#ifndef PF_DECODE_EDP_LINE_H
#define PF_DECODE_EDP_LINE_H

#include "../../edp/constants.h"
#include "../receiver.h"

struct pf_edp_msa_history;

struct pf_edp_line {
    struct pf_receiver *receiver;
    struct pf_edp_msa_history *msa;
    uint16_t *lanes[PF_EDP_MAX_LANES];  /* each from its BS */
    uint64_t offsets[PF_EDP_MAX_LANES]; /* of those in the stream */
    size_t lane_count;
    size_t length;
    size_t lookahead;  /* symbols of the next line that follow on lane 0 */
    size_t bs_symbols; /* 1 or 4; 0 for what the capture holds of a line whose BS it lacks */
    bool cut;          /* no BS was seen to end it */
};

/* pf_report at symbol `at` of a lane's line; of lane 0's for PF_ANY_LANE. */
void pf_edp_report_figure(const struct pf_edp_line *line, pf_rule rule, int32_t lane, size_t at,
                          const char *text, uint64_t found, uint64_t expected);

/* The same where the text says it all. */
void pf_edp_report(const struct pf_edp_line *line, pf_rule rule, int32_t lane, size_t at,
                   const char *text);

/* As pf_edp_report_figure, for what is legal or harmless. */
void pf_edp_note(const struct pf_edp_line *line, pf_rule rule, int32_t lane, size_t at,
                 const char *text, uint64_t found, uint64_t expected);

/* Notes the first data symbol in from..to of each lane that is not 0. */
void pf_edp_check_dummies(const struct pf_edp_line *line, size_t from, size_t to);

/* SR stands in for every 512th BS. */
static inline bool pf_edp_is_bs(uint16_t symbol) {
    return symbol == PF_EDP_BS || symbol == PF_EDP_SR;
}

static inline bool pf_edp_is_fill_mark(uint16_t symbol) {
    return symbol == PF_EDP_FS || symbol == PF_EDP_FE;
}

/* 4 if `symbols` open with enhanced framing's sequence, else 1. One damaged BF does not hide it. */
static inline size_t pf_edp_bs_symbols(const uint16_t *symbols, size_t count) {
    if (count >= PF_EDP_ENHANCED_BS_SYMBOLS &&
        (symbols[1] == PF_EDP_BF || symbols[2] == PF_EDP_BF)) {
        return PF_EDP_ENHANCED_BS_SYMBOLS;
    }
    return 1;
}

/* What follows the line on lane 0: `lookahead` symbols, from the next BS on. */
static inline const uint16_t *pf_edp_next_line(const struct pf_edp_line *line) {
    return line->lanes[0] + line->length;
}

/* Lane 0's next control symbol at or after `at`, or the line's length. */
static inline size_t pf_edp_next_control(const struct pf_edp_line *line, size_t at) {
    while (at < line->length && line->lanes[0][at] < PF_EDP_K) {
        at++;
    }
    return at;
}

/* Lane 0's next `symbol` at or after `at`, which is a control symbol, or the line's length. */
static inline size_t pf_edp_find(const struct pf_edp_line *line, size_t at, uint16_t symbol) {
    while (at < line->length && line->lanes[0][at] != symbol) {
        at++;
    }
    return at;
}

/* Whether lane 0 has `symbol` at `at`, which may be the line's length. */
static inline bool pf_edp_has_at(const struct pf_edp_line *line, size_t at, uint16_t symbol) {
    return at < line->length && line->lanes[0][at] == symbol;
}

#endif
