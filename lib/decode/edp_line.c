#include "edp_receiver.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

void pf_edp_report(const struct pf_edp_receiver *edp, const struct pf_edp_line *line, pf_rule rule,
                   int32_t lane, size_t at, const char *text, uint64_t found, uint64_t expected) {
    pf_report(edp->shared, rule, line->offsets[lane < 0 ? 0 : lane] + at, lane, text, found,
              expected);
}

void pf_edp_check_dummies(const struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                          size_t from, size_t to) {
    for (size_t lane = 0; lane < line->lane_count; lane++) {
        const uint16_t *symbols = line->lanes[lane];
        uint16_t any = 0;
        for (size_t at = from; at < to; at++) {
            any |= symbols[at];
        }
        for (size_t at = from; any != 0 && at < to; at++) {
            if (symbols[at] != 0) {
                pf_edp_report(edp, line, PF_RULE_DUMMY, (int32_t)lane, at, "a dummy symbol",
                              symbols[at], 0);
                break;
            }
        }
    }
}

static void check_bs_sequence(struct pf_edp_receiver *edp, const struct pf_edp_line *line) {
    const uint16_t *symbols = line->lanes[0];
    pf_stream_facts *facts = &edp->shared->facts;
    const uint32_t framing = line->bs_symbols == 4 ? PF_FOUND_ENHANCED_FRAMING : 0;
    if (framing != 0 && (symbols[1] != symbols[2] || symbols[3] != symbols[0])) {
        pf_edp_report(edp, line, PF_RULE_CONTROL, 0, 0, "the enhanced framing sequence is broken",
                      0, 0);
    }
    if (edp->saw_line && (facts->flags & PF_FOUND_ENHANCED_FRAMING) != framing) {
        pf_edp_report(edp, line, PF_RULE_CONTROL, 0, 0, "the framing changes", 0, 0);
    }
    facts->flags = (facts->flags & ~PF_FOUND_ENHANCED_FRAMING) | framing;

    edp->since_reset++;
    if (symbols[0] == PF_EDP_SR) {
        if (edp->saw_reset && edp->since_reset != PF_EDP_BS_BETWEEN_RESETS) {
            pf_edp_report(edp, line, PF_RULE_SR_SPACING, PF_ANY_LANE, 0, "lines from SR to SR",
                          edp->since_reset, PF_EDP_BS_BETWEEN_RESETS);
        }
        edp->saw_reset = true;
        edp->since_reset = 0;
    } else if (edp->since_reset == PF_EDP_BS_BETWEEN_RESETS) {
        pf_edp_report(edp, line, PF_RULE_SR_SPACING, PF_ANY_LANE, 0, "the 512th BS is not an SR", 0,
                      0);
        edp->since_reset = 0;
    }
    edp->saw_line = true;
}

static bool controls_differ(uint16_t a, uint16_t b) {
    return ((a | b) >= PF_EDP_K) & (a != b);
}

static void check_lanes_agree(const struct pf_edp_receiver *edp, const struct pf_edp_line *line) {
    const pf_stream_facts *facts = &edp->shared->facts;
    const bool skewed = (facts->flags & PF_FOUND_SCRAMBLING) != 0 ||
                        edp->shared->config.edp_stage == PF_EDP_STAGE_10B;
    for (size_t lane = 1; lane < line->lane_count; lane++) {
        const uint64_t expected = skewed ? 2 * lane : 0;
        const bool leads = line->offsets[lane] < line->offsets[0];
        const uint64_t lag = leads ? 0 : line->offsets[lane] - line->offsets[0];
        if (leads || lag != expected) {
            pf_edp_report(edp, line, PF_RULE_SKEW, (int32_t)lane, 0,
                          leads ? "the lane is ahead of lane 0" : "symbols behind lane 0", lag,
                          leads ? 0 : expected);
        }
        uint16_t any = 0;
        for (size_t at = 0; at < line->length; at++) {
            any |= controls_differ(line->lanes[0][at], line->lanes[lane][at]);
        }
        for (size_t at = 0; any != 0 && at < line->length; at++) {
            if (controls_differ(line->lanes[0][at], line->lanes[lane][at])) {
                pf_edp_report(edp, line, PF_RULE_CONTROL, (int32_t)lane, at,
                              "a control symbol is not on every lane", 0, 0);
                break;
            }
        }
    }
}

/* Field 0, 1 or 2 of the four VB-ID copies, by majority. */
static uint32_t read_copies(const struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                            size_t field) {
    static const char *const texts[3] = {"a copy of VB-ID", "a copy of Mvid", "a copy of Maud"};
    uint32_t values[4];
    for (size_t i = 0; i < 4; i++) {
        values[i] = line->lanes[i % line->lane_count]
                               [line->bs_symbols + 3 * (i / line->lane_count) + field];
    }
    const uint32_t value = values[1] == values[2] && values[2] == values[3] ? values[1] : values[0];
    for (size_t i = 0; i < 4; i++) {
        if (values[i] != value) {
            pf_edp_report(edp, line, PF_RULE_VB_ID, (int32_t)(i % line->lane_count),
                          line->bs_symbols + 3 * (i / line->lane_count) + field, texts[field],
                          values[i], value);
        }
    }
    return value;
}

static uint32_t read_vb_id(const struct pf_edp_receiver *edp, const struct pf_edp_line *line) {
    const pf_stream_facts *facts = &edp->shared->facts;
    const uint32_t vb_id = read_copies(edp, line, 0);
    const uint32_t mvid = read_copies(edp, line, 1);
    const uint32_t maud = read_copies(edp, line, 2);
    const uint32_t known_bits = vb_id & PF_VB_ID_KNOWN_BITS;
    const size_t at = line->bs_symbols;
    if (vb_id != known_bits) {
        pf_edp_report(edp, line, PF_RULE_VB_ID, PF_ANY_LANE, at, "VB-ID", vb_id, known_bits);
    }
    const bool idle = (vb_id & PF_VB_ID_NO_VIDEO) != 0;
    const uint32_t expected_mvid = idle ? 0 : facts->edp_mvid & 0xFF;
    if ((idle || (facts->flags & PF_FOUND_MSA) != 0) && mvid != expected_mvid) {
        pf_edp_report(edp, line, PF_RULE_VB_ID, PF_ANY_LANE, at + 1, "Mvid's low byte", mvid,
                      expected_mvid);
    }
    if (maud != 0) {
        pf_edp_report(edp, line, PF_RULE_VB_ID, PF_ANY_LANE, at + 2, "Maud", maud, 0);
    }
    return vb_id;
}

/* Reads dummies and secondary data. Returns where BE is, or the line's length. */
static size_t read_blanking(struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                            size_t at) {
    const uint16_t *symbols = line->lanes[0];
    while (at < line->length) {
        const size_t control = pf_edp_next_control(line, at);
        pf_edp_check_dummies(edp, line, at, control);
        if (control == line->length || symbols[control] == PF_EDP_BE) {
            return control;
        }
        at = control + 1;
        if (symbols[control] != PF_EDP_SS) {
            pf_edp_report(edp, line, PF_RULE_CONTROL, 0, control,
                          "a control symbol is out of place in blanking", 0, 0);
            continue;
        }
        const bool is_msa = at < line->length && symbols[at] == PF_EDP_SS;
        const size_t end = pf_edp_next_control(line, at + is_msa);
        if (is_msa && !(line->cut && end == line->length)) {
            pf_edp_read_msa(edp, line, at + 1, end);
        }
        at = end < line->length && symbols[end] == PF_EDP_SE ? end + 1 : end;
    }
    return line->length;
}

static bool has_pixels(const struct pf_edp_line *line) {
    size_t at = pf_edp_next_control(line, 0);
    while (at < line->length && line->lanes[0][at] != PF_EDP_BE) {
        at = pf_edp_next_control(line, at + 1);
    }
    return at < line->length;
}

static void compare_with_msa(const struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                             const char *text, uint64_t found, uint64_t stated) {
    if ((edp->shared->facts.flags & PF_FOUND_MSA) != 0 && found != stated) {
        pf_edp_report(edp, line, PF_RULE_MSA, PF_ANY_LANE, 0, text, found, stated);
    }
}

static void enter_active_line(struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                              bool flagged) {
    struct pf_receiver *shared = edp->shared;
    if (shared->rows > 0) {
        if (flagged) {
            pf_edp_report(edp, line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols,
                          "vertical blanking is flagged between active lines", 0, 0);
        }
        return;
    }
    const bool spans_frame = shared->pictures > 0 && shared->saw_top && edp->saw_blanking;
    const uint64_t frame_lines = shared->line - shared->top_line;
    pf_open_picture(shared, edp->blank_lines > 0 || flagged);
    const pf_timing *timing = pf_known_timing(shared);
    if (spans_frame) {
        compare_with_msa(edp, line, "lines in the frame, against Vtotal", frame_lines,
                         pf_timing_vtotal(timing));
    }
    const bool began_at_vsync =
        timing->vsync != 0 && edp->blank_lines >= timing->vsync + timing->vback;
    if (edp->msa_count > 1 || (edp->msa_count == 0 && (edp->saw_blanking || began_at_vsync))) {
        pf_edp_report(edp, line, PF_RULE_MSA, PF_ANY_LANE, 0, "MSAs before this picture",
                      edp->msa_count, 1);
    }
    edp->msa_count = 0;
    edp->blank_lines = 0;
}

static void enter_blank_line(struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                             bool flagged) {
    struct pf_receiver *shared = edp->shared;
    if (shared->rows > 0) {
        if (shared->saw_top) {
            compare_with_msa(edp, line, "lines in the picture, against Vheight", shared->rows,
                             shared->facts.timing.vactive);
        }
        if ((shared->facts.flags & PF_FOUND_MSA) == 0 && shared->saw_top) {
            shared->facts.timing.vactive = shared->rows;
        }
        pf_close_picture(shared, true);
        edp->saw_blanking = true;
    }
    if (!flagged) {
        pf_edp_report(edp, line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols,
                      "vertical blanking is not flagged on a blank line", 0, 0);
    }
    edp->blank_lines++;
}

/* All in 1/ratio.pixels of a symbol. A rounded Mvid may be out by one, hence the slack. */
static void check_length(struct pf_edp_receiver *edp, const struct pf_edp_line *line) {
    const struct pf_clock_ratio ratio = pf_edp_clock_ratio(edp);
    const pf_timing *timing = pf_known_timing(edp->shared);
    if (ratio.pixels == 0 || timing->hsync == 0 || line->cut) {
        return;
    }
    const uint64_t due = pf_timing_htotal(timing) * ratio.symbols;
    const int64_t error = (int64_t)(line->length * ratio.pixels) - (int64_t)due;
    const uint64_t slack = ratio.exact ? 0 : line->length;
    edp->drift += error;
    edp->drift_slack += slack;
    if ((uint64_t)(error < 0 ? -error : error) >= ratio.pixels + slack) {
        pf_edp_report(edp, line, PF_RULE_LINE_LENGTH, PF_ANY_LANE, line->length,
                      "symbols in the line, against Htotal", line->length,
                      (due + ratio.pixels / 2) / ratio.pixels);
    } else if ((uint64_t)(edp->drift < 0 ? -edp->drift : edp->drift) >=
               2 * ratio.pixels + edp->drift_slack) {
        pf_edp_report(edp, line, PF_RULE_DRIFT, PF_ANY_LANE, line->length,
                      edp->drift < 0 ? "lines have run two symbols short of the pixel clock"
                                     : "lines have run two symbols over the pixel clock",
                      0, 0);
    } else {
        return;
    }
    edp->drift = 0;
    edp->drift_slack = 0;
}

void pf_edp_read_line(struct pf_edp_receiver *edp, struct pf_edp_line *line) {
    line->bs_symbols = pf_edp_bs_symbols(line->lanes[0], line->length);
    const size_t header = line->bs_symbols + 3 * (4 / line->lane_count);
    if (line->length < header) {
        if (!line->cut) {
            pf_edp_report(edp, line, PF_RULE_CONTROL, 0, line->length,
                          "a BS comes before the last one's VB-ID copies", 0, 0);
        }
        return;
    }
    if (line->offsets[0] == 0 &&
        line->bs_symbols < pf_edp_bs_symbols(line->lanes[0] + line->length, line->lookahead)) {
        return; /* the capture begins at the last symbol of an enhanced sequence */
    }
    check_bs_sequence(edp, line);
    if (!pf_edp_descramble_line(edp, line)) {
        if (line->lookahead > 0 && line->lanes[0][line->length] != PF_EDP_SR) {
            pf_edp_report(edp, line, PF_RULE_SCRAMBLER, PF_ANY_LANE, 0,
                          "no scrambler key fits the line", 0, 0);
        }
        edp->shared->line++;
        return;
    }
    check_lanes_agree(edp, line);
    const uint32_t vb_id = read_vb_id(edp, line);
    const bool flagged = (vb_id & PF_VB_ID_VERTICAL_BLANKING) != 0;
    const bool active = has_pixels(line);
    if ((vb_id & PF_VB_ID_NO_VIDEO) != 0 && !active) {
        edp->shared->facts.flags |= PF_FOUND_IDLE;
        pf_close_picture(edp->shared, true);
        edp->saw_blanking = false;
        (void)read_blanking(edp, line, header);
        return;
    }
    if (active) {
        enter_active_line(edp, line, flagged);
    } else if (!line->cut || flagged) {
        enter_blank_line(edp, line, flagged);
    }
    const size_t blanking_end = read_blanking(edp, line, header);
    if (blanking_end < line->length) {
        pf_edp_read_pixels(edp, line, blanking_end + 1);
    }
    check_length(edp, line);
    edp->shared->line++;
}

#endif
