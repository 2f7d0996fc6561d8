#include "edp_header.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

bool pf_edp_bs_may_be_cut(const struct pf_edp_line *line) {
    const bool next_is_lone = line->lookahead >= PF_EDP_ENHANCED_BS_SYMBOLS &&
                              pf_edp_bs_symbols(pf_edp_next_line(line), line->lookahead) == 1;
    return line->offsets[0] == 0 && line->bs_symbols == 1 && !next_is_lone;
}

static void check_framing(const struct pf_edp_line *line) {
    pf_stream_facts *facts = &line->receiver->facts;
    const uint16_t *symbols = line->lanes[0];
    const bool enhanced = line->bs_symbols == PF_EDP_ENHANCED_BS_SYMBOLS;
    if (enhanced && (symbols[1] != symbols[2] || symbols[3] != symbols[0])) {
        pf_edp_report(line, PF_RULE_CONTROL, 0, 0, "the enhanced framing sequence is broken");
    }

    const bool was_shown = (facts->shown & PF_SHOWN_EDP_FRAMING) != 0;
    if (was_shown && pf_found(line->receiver, PF_FOUND_ENHANCED_FRAMING) != enhanced) {
        pf_edp_report(line, PF_RULE_CONTROL, 0, 0, "the framing changes");
    }
    pf_set_found(line->receiver, PF_FOUND_ENHANCED_FRAMING, enhanced);
    facts->shown |= PF_SHOWN_EDP_FRAMING;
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
    if (!pf_edp_bs_may_be_cut(line)) {
        check_framing(line);
    }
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

void pf_edp_check_skew(const struct pf_edp_line *line) {
    for (size_t lane = 1; lane < line->lane_count; lane++) {
        check_skew(line, lane);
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

/* A synchronous Mvid is the MSA's. Any other stays near that, or near the line's before. */
static void check_video_mvid(struct pf_edp_bs_history *history, const struct pf_edp_line *line,
                             uint32_t mvid) {
    const struct pf_receiver *receiver = line->receiver;
    const bool has_msa = pf_found(receiver, PF_FOUND_MSA);
    if (history->mvid_count == 0) {
        history->good_mvid = mvid;
        history->last_mvid = mvid;
    }
    const uint32_t expected = has_msa ? receiver->facts.edp_mvid & 0xFF : history->good_mvid;

    bool is_legal = mvid == expected;
    if (!pf_found(receiver, PF_FOUND_SYNCHRONOUS)) {
        const bool moves_on = history->fitted_msa &&
                              pf_edp_mvids_are_near(mvid, history->good_mvid, PF_EDP_MVID_JITTER);
        is_legal = moves_on || pf_edp_mvids_are_near(mvid, expected, PF_EDP_MVID_SPREAD);
    }
    if (!is_legal) {
        expect_field(line, PF_EDP_FIELD_MVID, "Mvid's low byte", mvid, expected);
    }

    /* With no MSA to go by, a new value that stays is the one to follow. */
    const bool stays =
        !has_msa && pf_edp_mvids_are_near(mvid, history->last_mvid, PF_EDP_MVID_SPREAD);
    if (is_legal || stays) {
        history->good_mvid = mvid;
    }
    history->mvid_moved |= mvid != expected || mvid != history->last_mvid;
    history->mvid_count++;
    history->last_mvid = mvid;
    history->fitted_msa |= has_msa && is_legal;
}

uint32_t pf_edp_read_vb_id(struct pf_edp_bs_history *history, const struct pf_edp_line *line) {
    const uint32_t vb_id = read_field(line, PF_EDP_FIELD_VB_ID);
    const uint32_t mvid = read_field(line, PF_EDP_FIELD_MVID);
    const uint32_t maud = read_field(line, PF_EDP_FIELD_MAUD);

    expect_field(line, PF_EDP_FIELD_VB_ID, "VB-ID", vb_id, vb_id & PF_VB_ID_KNOWN_BITS);

    if ((vb_id & PF_VB_ID_NO_VIDEO) == 0) {
        check_video_mvid(history, line, mvid);
    } else if (mvid != 0) {
        pf_edp_note(line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols + PF_EDP_FIELD_MVID,
                    "Mvid's low byte with no video", mvid, 0);
    }

    expect_field(line, PF_EDP_FIELD_MAUD, "Maud", maud, 0);
    return vb_id;
}

#endif
