#include "edp_header.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

static void check_framing(const struct pf_edp_bs_history *history, const struct pf_edp_line *line) {
    const uint16_t *symbols = line->lanes[0];
    const bool enhanced = line->bs_symbols == PF_EDP_ENHANCED_BS_SYMBOLS;
    if (enhanced && (symbols[1] != symbols[2] || symbols[3] != symbols[0])) {
        pf_edp_report(line, PF_RULE_CONTROL, 0, 0, "the enhanced framing sequence is broken");
    }

    if (history->saw_line && pf_found(line->receiver, PF_FOUND_ENHANCED_FRAMING) != enhanced) {
        pf_edp_report(line, PF_RULE_CONTROL, 0, 0, "the framing changes");
    }
    pf_set_found(line->receiver, PF_FOUND_ENHANCED_FRAMING, enhanced);
}

static void check_reset_spacing(struct pf_edp_bs_history *history, const struct pf_edp_line *line) {
    history->since_reset++;
    const bool due = history->since_reset == PF_EDP_BS_BETWEEN_RESETS;

    if (line->lanes[0][0] == PF_EDP_SR) {
        if (history->saw_reset && !due) {
            pf_edp_report_figure(line, PF_RULE_SR_SPACING, PF_ANY_LANE, 0, "lines from SR to SR",
                                 history->since_reset, PF_EDP_BS_BETWEEN_RESETS);
        }
        history->saw_reset = true;
        history->since_reset = 0;
    } else if (due) {
        pf_edp_report(line, PF_RULE_SR_SPACING, PF_ANY_LANE, 0, "the 512th BS is not an SR");
        history->since_reset = 0;
    }
}

void pf_edp_check_bs_sequence(struct pf_edp_bs_history *history, const struct pf_edp_line *line) {
    check_framing(history, line);
    check_reset_spacing(history, line);
    history->saw_line = true;
}

static void check_skew(const struct pf_edp_line *line, size_t lane) {
    if (line->offsets[lane] < line->offsets[0]) {
        pf_edp_report(line, PF_RULE_SKEW, (int32_t)lane, 0, "the lane is ahead of lane 0");
        return;
    }

    /* Only the stage `framed`, which is symbols that are not scrambled, comes before the skew. */
    const bool skewed = pf_found(line->receiver, PF_FOUND_SCRAMBLING) ||
                        line->receiver->config.edp_stage == PF_EDP_STAGE_10B;
    const uint64_t expected = skewed ? PF_EDP_SKEW * lane : 0;
    const uint64_t lag = line->offsets[lane] - line->offsets[0];
    if (lag != expected) {
        pf_edp_report_figure(line, PF_RULE_SKEW, (int32_t)lane, 0, "symbols behind lane 0", lag,
                             expected);
    }
}

/* With no branch, so that a loop over it vectorises. */
static bool controls_differ(uint16_t a, uint16_t b) {
    return ((a | b) >= PF_EDP_K) & (a != b);
}

static void check_controls(const struct pf_edp_line *line, size_t lane) {
    const uint16_t *first = line->lanes[0];
    const uint16_t *other = line->lanes[lane];
    uint16_t any = 0;
    for (size_t at = 0; at < line->length; at++) {
        any |= controls_differ(first[at], other[at]);
    }
    if (any == 0) {
        return;
    }

    size_t at = 0;
    while (!controls_differ(first[at], other[at])) {
        at++;
    }
    pf_edp_report(line, PF_RULE_CONTROL, (int32_t)lane, at,
                  "a control symbol is not on every lane");
}

void pf_edp_check_lanes_agree(const struct pf_edp_line *line) {
    for (size_t lane = 1; lane < line->lane_count; lane++) {
        check_skew(line, lane);
        check_controls(line, lane);
    }
}

/* The copies are dealt to the lanes in turn. */
static size_t lane_of_copy(const struct pf_edp_line *line, size_t copy) {
    return copy % line->lane_count;
}

static size_t place_of_copy(const struct pf_edp_line *line, size_t copy) {
    return line->bs_symbols + PF_EDP_COPY_SYMBOLS * (copy / line->lane_count);
}

/* The first copy's value, unless the other three outvote it. */
static uint32_t read_field(const struct pf_edp_line *line, enum pf_edp_copy_field field) {
    static const char *const texts[PF_EDP_COPY_SYMBOLS] = {"a copy of VB-ID", "a copy of Mvid",
                                                           "a copy of Maud"};
    uint32_t values[PF_EDP_VB_ID_COPIES];
    for (size_t copy = 0; copy < PF_EDP_VB_ID_COPIES; copy++) {
        values[copy] = line->lanes[lane_of_copy(line, copy)][place_of_copy(line, copy) + field];
    }

    const bool others_agree = values[1] == values[2] && values[2] == values[3];
    const uint32_t value = others_agree ? values[1] : values[0];
    for (size_t copy = 0; copy < PF_EDP_VB_ID_COPIES; copy++) {
        if (values[copy] != value) {
            pf_edp_report_figure(line, PF_RULE_VB_ID, (int32_t)lane_of_copy(line, copy),
                                 place_of_copy(line, copy) + field, texts[field], values[copy],
                                 value);
        }
    }
    return value;
}

static void expect_field(const struct pf_edp_line *line, enum pf_edp_copy_field field,
                         const char *text, uint32_t found, uint32_t expected) {
    if (found != expected) {
        pf_edp_report_figure(line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols + field, text,
                             found, expected);
    }
}

uint32_t pf_edp_read_vb_id(const struct pf_edp_line *line) {
    const uint32_t vb_id = read_field(line, PF_EDP_FIELD_VB_ID);
    const uint32_t mvid = read_field(line, PF_EDP_FIELD_MVID);
    const uint32_t maud = read_field(line, PF_EDP_FIELD_MAUD);

    expect_field(line, PF_EDP_FIELD_VB_ID, "VB-ID", vb_id, vb_id & PF_VB_ID_KNOWN_BITS);

    const bool idle = (vb_id & PF_VB_ID_NO_VIDEO) != 0;
    if (idle || pf_found(line->receiver, PF_FOUND_MSA)) {
        const uint32_t expected = idle ? 0 : line->receiver->facts.edp_mvid & 0xFF;
        expect_field(line, PF_EDP_FIELD_MVID, "Mvid's low byte", mvid, expected);
    }

    expect_field(line, PF_EDP_FIELD_MAUD, "Maud", maud, 0);
    return vb_id;
}

#endif
