#include "edp_pace.h"

#include "../../core/numbers.h"
#include "edp_msa.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define LINES_OF_STEADY_MVID 16U

static uint64_t magnitude(int64_t value) {
    return (uint64_t)(value < 0 ? -value : value);
}

/* A measured Mvid that never moves is no further from the truth than a rounded one. */
static uint32_t lasting_doubt(const struct pf_edp_bs_history *history,
                              struct pf_clock_ratio ratio) {
    const bool is_steady = !history->mvid_moved && history->mvid_count >= LINES_OF_STEADY_MVID;
    return is_steady ? pf_clamp(ratio.doubt, 1) : ratio.doubt;
}

void pf_edp_check_pace(struct pf_edp_pace *pace, const struct pf_edp_bs_history *history,
                       const struct pf_edp_line *line) {
    const struct pf_clock_ratio ratio = pf_edp_clock_ratio(line->receiver);
    const pf_timing *timing = pf_known_timing(line->receiver);
    if (ratio.pixels == 0 || timing->hsync == 0 || line->cut || pf_edp_bs_may_be_cut(line)) {
        return;
    }

    /* All amounts are scaled by `one_symbol`. The slack is for the doubt in Mvid. */
    const uint64_t one_symbol = ratio.pixels;
    const uint64_t due = pf_timing_htotal(timing) * ratio.symbols;
    const int64_t error = (int64_t)(line->length * one_symbol) - (int64_t)due;
    const uint64_t slack = ratio.doubt * line->length;
    if (magnitude(error) >= one_symbol + slack) {
        if (pf_edp_contradicts_msa(line, PF_RULE_LINE_LENGTH)) {
            pf_edp_report_figure(line, PF_RULE_LINE_LENGTH, PF_ANY_LANE, line->length,
                                 "symbols in the line, against Htotal", line->length,
                                 (due + one_symbol / 2) / one_symbol);
        }
        *pace = (struct pf_edp_pace){0};
        return;
    }

    pace->drift += error;
    pace->slack += line->length;
    if (magnitude(pace->drift) >= 2 * one_symbol + lasting_doubt(history, ratio) * pace->slack) {
        const char *text = pace->drift < 0 ? "lines have run two symbols short of the pixel clock"
                                           : "lines have run two symbols over the pixel clock";
        if (pf_edp_contradicts_msa(line, PF_RULE_DRIFT)) {
            pf_edp_report(line, PF_RULE_DRIFT, PF_ANY_LANE, line->length, text);
        }
        *pace = (struct pf_edp_pace){0};
    }
}

#endif
