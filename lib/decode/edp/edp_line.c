#include "edp_line.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

void pf_edp_report_figure(const struct pf_edp_line *line, pf_rule rule, int32_t lane, size_t at,
                          const char *text, uint64_t found, uint64_t expected) {
    const uint64_t start = line->offsets[lane == PF_ANY_LANE ? 0 : lane];
    pf_report(line->receiver, rule, start + at, lane, text, found, expected);
}

void pf_edp_report(const struct pf_edp_line *line, pf_rule rule, int32_t lane, size_t at,
                   const char *text) {
    pf_edp_report_figure(line, rule, lane, at, text, 0, 0);
}

void pf_edp_note(const struct pf_edp_line *line, pf_rule rule, int32_t lane, size_t at,
                 const char *text, uint64_t found, uint64_t expected) {
    const uint64_t start = line->offsets[lane == PF_ANY_LANE ? 0 : lane];
    pf_note(line->receiver, rule, start + at, lane, text, found, expected);
}

/* With no early exit, so that it vectorises. */
static bool all_zero(const uint16_t *symbols, size_t from, size_t to) {
    uint16_t any = 0;
    for (size_t at = from; at < to; at++) {
        any |= symbols[at];
    }
    return any == 0;
}

void pf_edp_check_dummies(const struct pf_edp_line *line, size_t from, size_t to) {
    for (size_t lane = 0; lane < line->lane_count; lane++) {
        const uint16_t *symbols = line->lanes[lane];
        if (all_zero(symbols, from, to)) {
            continue;
        }

        size_t at = from;
        while (symbols[at] == 0) {
            at++;
        }
        if (symbols[at] < PF_EDP_K) {
            pf_edp_note(line, PF_RULE_DUMMY, (int32_t)lane, at, "a dummy symbol", symbols[at], 0);
        }
    }
}

#endif
