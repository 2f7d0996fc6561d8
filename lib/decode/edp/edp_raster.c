#include "edp_raster.h"

#include "edp_msa.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* Reads a packet from the SS at `at`, and returns where blanking goes on. SS SS opens the MSA. */
static size_t read_packet(struct pf_edp_raster *raster, const struct pf_edp_line *line, size_t at) {
    const bool is_msa = pf_edp_has_at(line, at + 1, PF_EDP_SS);
    const size_t content = at + (is_msa ? 2 : 1);
    const size_t end = pf_edp_next_control(line, content);

    const bool is_cut = line->cut && end == line->length;
    if (is_msa && !is_cut) {
        raster->msa_count++;
        pf_edp_read_msa(line, content, end);
    }
    return pf_edp_has_at(line, end, PF_EDP_SE) ? end + 1 : end;
}

/* Reads dummies and secondary data. Returns where BE is, or the line's length. */
static size_t read_blanking(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                            size_t at) {
    while (at < line->length) {
        const size_t control = pf_edp_next_control(line, at);
        pf_edp_check_dummies(line, at, control);
        if (control == line->length || pf_edp_has_at(line, control, PF_EDP_BE)) {
            return control;
        }

        if (pf_edp_has_at(line, control, PF_EDP_SS)) {
            at = read_packet(raster, line, control);
        } else {
            pf_edp_report(line, PF_RULE_CONTROL, 0, control,
                          "a control symbol is out of place in blanking");
            at = control + 1;
        }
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

static void compare_with_msa(const struct pf_edp_line *line, const char *text, uint64_t found,
                             uint64_t stated) {
    if (pf_found(line->receiver, PF_FOUND_MSA) && found != stated) {
        pf_edp_report_figure(line, PF_RULE_MSA, PF_ANY_LANE, 0, text, found, stated);
    }
}

/* An MSA is missing only if the capture holds the blanking in which it should have come. */
static void check_msa_count(const struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    const pf_timing *timing = pf_known_timing(line->receiver);
    const bool began_at_vsync =
        timing->vsync != 0 && raster->blank_lines >= timing->vsync + timing->vback;
    const bool is_missing = raster->msa_count == 0 && (raster->saw_blanking || began_at_vsync);

    if (is_missing || raster->msa_count > 1) {
        pf_edp_report_figure(line, PF_RULE_MSA, PF_ANY_LANE, 0, "MSAs before this picture",
                             raster->msa_count, 1);
    }
}

static void open_picture(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                         bool flagged) {
    struct pf_receiver *receiver = line->receiver;
    const bool saw_whole_frame =
        receiver->pictures > 0 && receiver->saw_top && raster->saw_blanking;
    const uint64_t frame_lines = receiver->line - receiver->top_line;
    pf_open_picture(receiver, raster->blank_lines > 0 || flagged);

    if (saw_whole_frame) {
        compare_with_msa(line, "lines in the frame, against Vtotal", frame_lines,
                         pf_timing_vtotal(pf_known_timing(receiver)));
    }
    check_msa_count(raster, line);

    raster->msa_count = 0;
    raster->blank_lines = 0;
}

static void close_picture(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    struct pf_receiver *receiver = line->receiver;
    if (receiver->saw_top) {
        pf_timing *timing = &receiver->facts.timing;
        compare_with_msa(line, "lines in the picture, against Vheight", receiver->rows,
                         timing->vactive);
        if (!pf_found(receiver, PF_FOUND_MSA)) {
            timing->vactive = receiver->rows;
        }
    }

    pf_close_picture(receiver, true);
    raster->saw_blanking = true;
}

/* `flagged` if VB-ID says vertical blanking, which it still may on a picture's first line. */
static void enter_active_line(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                              bool flagged) {
    if (line->receiver->rows == 0) {
        open_picture(raster, line, flagged);
    } else if (flagged) {
        pf_edp_report(line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols,
                      "vertical blanking is flagged between active lines");
    }
}

static void enter_blank_line(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                             bool flagged) {
    if (line->receiver->rows > 0) {
        close_picture(raster, line);
    }
    if (!flagged) {
        pf_edp_report(line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols,
                      "vertical blanking is not flagged on a blank line");
    }
    raster->blank_lines++;
}

static uint64_t magnitude(int64_t value) {
    return (uint64_t)(value < 0 ? -value : value);
}

static void forget_drift(struct pf_edp_raster *raster) {
    raster->drift = 0;
    raster->drift_slack = 0;
}

/* A line may be out by less than a symbol, and all lines together by less than two. */
static void check_length(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    const struct pf_clock_ratio ratio = pf_edp_clock_ratio(line->receiver);
    const pf_timing *timing = pf_known_timing(line->receiver);
    if (ratio.pixels == 0 || timing->hsync == 0 || line->cut) {
        return;
    }

    /* All amounts are scaled by `one_symbol`. A rounded Mvid may be out by one, hence the slack. */
    const uint64_t one_symbol = ratio.pixels;
    const uint64_t due = pf_timing_htotal(timing) * ratio.symbols;
    const int64_t error = (int64_t)(line->length * one_symbol) - (int64_t)due;
    const uint64_t slack = ratio.exact ? 0 : line->length;
    if (magnitude(error) >= one_symbol + slack) {
        pf_edp_report_figure(line, PF_RULE_LINE_LENGTH, PF_ANY_LANE, line->length,
                             "symbols in the line, against Htotal", line->length,
                             (due + one_symbol / 2) / one_symbol);
        forget_drift(raster);
        return;
    }

    raster->drift += error;
    raster->drift_slack += slack;
    if (magnitude(raster->drift) >= 2 * one_symbol + raster->drift_slack) {
        const char *text = raster->drift < 0 ? "lines have run two symbols short of the pixel clock"
                                             : "lines have run two symbols over the pixel clock";
        pf_edp_report(line, PF_RULE_DRIFT, PF_ANY_LANE, line->length, text);
        forget_drift(raster);
    }
}

static size_t header_length(const struct pf_edp_line *line) {
    return line->bs_symbols + pf_edp_copies_length(line->lane_count);
}

static bool has_whole_header(const struct pf_edp_line *line) {
    if (line->length < header_length(line)) {
        if (!line->cut) {
            pf_edp_report(line, PF_RULE_CONTROL, 0, line->length,
                          "a BS comes before the last one's VB-ID copies");
        }
        return false;
    }

    /* A capture may begin at the last symbol of an enhanced sequence, which looks like a lone BS.
     */
    const size_t next_bs_symbols = pf_edp_bs_symbols(pf_edp_next_line(line), line->lookahead);
    return line->offsets[0] != 0 || line->bs_symbols >= next_bs_symbols;
}

static void pass_over_scrambled_line(const struct pf_edp_line *line) {
    /* At the capture's end and before an SR, the evidence may simply be too little. */
    const bool had_next_line = line->lookahead > 0 && *pf_edp_next_line(line) != PF_EDP_SR;
    if (had_next_line) {
        pf_edp_report(line, PF_RULE_SCRAMBLER, PF_ANY_LANE, 0, "no scrambler key fits the line");
    }
    line->receiver->line++;
}

static void read_idle_line(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    pf_set_found(line->receiver, PF_FOUND_IDLE, true);
    pf_close_picture(line->receiver, true);
    raster->saw_blanking = false;
    (void)read_blanking(raster, line, header_length(line));
}

static void read_video_line(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                            bool active, bool flagged) {
    /* A line that is cut before any BE may have been about to send pixels. */
    if (active) {
        enter_active_line(raster, line, flagged);
    } else if (!line->cut || flagged) {
        enter_blank_line(raster, line, flagged);
    }

    const size_t blanking_end = read_blanking(raster, line, header_length(line));
    if (blanking_end < line->length) {
        pf_edp_read_pixels(&raster->pixels, line, blanking_end + 1);
    }

    check_length(raster, line);
    line->receiver->line++;
}

void pf_edp_read_line(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    if (!has_whole_header(line)) {
        return;
    }

    pf_edp_check_bs_sequence(&raster->history, line);
    if (!pf_edp_descramble_line(&raster->descrambler, line)) {
        pass_over_scrambled_line(line);
        return;
    }
    pf_edp_check_lanes_agree(line);

    const uint32_t vb_id = pf_edp_read_vb_id(line);
    const bool active = has_pixels(line);
    if ((vb_id & PF_VB_ID_NO_VIDEO) != 0 && !active) {
        read_idle_line(raster, line);
    } else {
        read_video_line(raster, line, active, (vb_id & PF_VB_ID_VERTICAL_BLANKING) != 0);
    }
}

#endif
