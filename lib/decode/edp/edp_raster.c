#include "edp_raster.h"

#include "edp_mend.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* Reads a packet from the SS at `at`, and returns where blanking goes on. SS SS opens the MSA. */
static size_t read_packet(struct pf_edp_raster *raster, const struct pf_edp_line *line, size_t at) {
    const bool is_msa = pf_edp_has_at(line, at + 1, PF_EDP_SS);
    const size_t content = at + (is_msa ? 2 : 1);
    const size_t end = pf_edp_next_control(line, content);
    const size_t after = pf_edp_has_at(line, end, PF_EDP_SE) ? end + 1 : end;
    if (!is_msa || (line->cut && end == line->length)) {
        return after;
    }

    raster->msa_count++;
    raster->msa_line = line->receiver->line;
    const size_t due_end = content + pf_edp_msa_length(line->lane_count);
    if (end < due_end && pf_edp_has_at(line, due_end, PF_EDP_SE)) {
        pf_edp_report(line, PF_RULE_CONTROL, 0, end, "a control symbol is out of place in the MSA");
        return due_end + 1;
    }

    pf_edp_read_msa(line, content, end);
    pf_edp_offer_tail(&raster->pixels, line->receiver);
    return after;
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

static void compare_with_msa(const struct pf_edp_line *line, const char *text, uint64_t found,
                             uint64_t stated) {
    if (pf_found(line->receiver, PF_FOUND_MSA) && found != stated) {
        pf_edp_report_figure(line, PF_RULE_MSA, PF_ANY_LANE, 0, text, found, stated);
        line->msa->contradicted |= line->msa->is_confirmed ? 0 : 1U << PF_RULE_TIMING;
    }
}

/* At a picture's first BE. An MSA may be on any line of the blanking, so it is missing only if the
 * capture holds all of that. Ours is on the first line of vertical sync. */
static void check_msas(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    static const char count_text[] = "MSAs before this picture";
    const pf_timing *timing = pf_known_timing(line->receiver);
    const uint64_t lines_since_msa = line->receiver->line - raster->msa_line;

    if (raster->msa_count == 0 && raster->saw_blanking) {
        pf_edp_report_figure(line, PF_RULE_MSA, PF_ANY_LANE, 0, count_text, 0, 1);
        raster->reported_no_msa = true;
    } else if (raster->msa_count > 1) {
        pf_edp_note(line, PF_RULE_MSA, PF_ANY_LANE, 0, count_text, raster->msa_count, 1);
    } else if (raster->msa_count == 1 && lines_since_msa != timing->vsync + timing->vback) {
        pf_edp_note(line, PF_RULE_MSA, PF_ANY_LANE, 0, "lines from the MSA to the picture",
                    lines_since_msa, timing->vsync + timing->vback);
    }
    raster->msa_count = 0;
}

static void open_picture(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                         bool flagged) {
    struct pf_receiver *receiver = line->receiver;
    const bool saw_last_top = receiver->pictures > 0 && receiver->saw_top;
    const uint64_t frame_lines = receiver->line - receiver->top_line;
    pf_open_picture(receiver, raster->blank_lines > 0 || flagged);

    const pf_timing *timing = pf_known_timing(receiver);
    if (raster->saw_blanking && saw_last_top) {
        compare_with_msa(line, "lines in the frame, against Vtotal", frame_lines,
                         pf_timing_vtotal(timing));
    } else if (raster->saw_blanking) {
        compare_with_msa(line, "blank lines, against Vtotal", raster->blank_lines,
                         pf_timing_vtotal(timing) - timing->vactive);
    }

    /* The end of an earlier picture's row that has found no width by now never will. */
    if (receiver->saw_top) {
        raster->pixels.tail_waits = false;
    }
    raster->blank_lines = 0;
}

static void check_part_of_picture(const struct pf_receiver *receiver, uint64_t offset) {
    const uint32_t height = pf_known_timing(receiver)->vactive;
    if (height != 0 && receiver->rows > height) {
        pf_report(receiver, PF_RULE_TIMING, offset, PF_ANY_LANE,
                  "lines of the picture that the capture holds", receiver->rows, height);
    }
}

static void close_picture(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    struct pf_receiver *receiver = line->receiver;
    pf_stream_facts *facts = &receiver->facts;
    if (!receiver->saw_top) {
        check_part_of_picture(receiver, line->offsets[0]);
    } else if (pf_found(receiver, PF_FOUND_MSA)) {
        compare_with_msa(line, "lines in the picture, against Vheight", receiver->rows,
                         facts->timing.vactive);
    } else {
        facts->timing.vactive = receiver->rows;
        facts->shown |= PF_SHOWN_VACTIVE;
    }

    pf_close_picture(receiver, true);
    raster->saw_blanking = true;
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

    raster->pixels.tail_ends_picture = true;
    raster->blank_lines++;

    /* No BS ends a stream's last line, even if it is whole. */
    const bool is_whole =
        !line->cut || (raster->last_length != 0 && line->length + 1 >= raster->last_length);
    raster->whole_blank_lines += is_whole;
}

static size_t header_length(const struct pf_edp_line *line) {
    return line->bs_symbols + pf_edp_copies_length(line->lane_count);
}

static bool has_whole_header(const struct pf_edp_line *line) {
    if (line->length < header_length(line) && !line->cut) {
        pf_edp_report(line, PF_RULE_CONTROL, 0, line->length,
                      "a BS comes before the last one's VB-ID copies");
    }
    return line->length >= header_length(line);
}

static void read_idle_line(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    pf_set_found(line->receiver, PF_FOUND_IDLE, true);
    pf_close_picture(line->receiver, true);
    raster->saw_blanking = false;
    raster->pixels.tail_waits = false;
    (void)read_blanking(raster, line, header_length(line));
}

/* `flagged` if VB-ID says vertical blanking, which it still may on a picture's first line. */
static void read_active_line(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                             bool flagged) {
    const bool opens_picture = line->receiver->rows == 0;
    if (opens_picture) {
        open_picture(raster, line, flagged);
    } else if (flagged) {
        pf_edp_report(line, PF_RULE_VB_ID, PF_ANY_LANE, line->bs_symbols,
                      "vertical blanking is flagged between active lines");
    }

    const size_t blanking_end = read_blanking(raster, line, header_length(line));
    if (opens_picture) {
        check_msas(raster, line);
    }
    if (blanking_end < line->length) {
        pf_edp_read_pixels(&raster->pixels, line, blanking_end + 1);
    }
}

static void read_video_line(struct pf_edp_raster *raster, const struct pf_edp_line *line,
                            bool active, bool flagged) {
    if (active) {
        read_active_line(raster, line, flagged);
    } else {
        /* A line that is cut before any BE may have been about to send pixels. */
        if (!line->cut || flagged) {
            enter_blank_line(raster, line, flagged);
        }
        (void)read_blanking(raster, line, header_length(line));
    }

    pf_edp_check_pace(&raster->pace, &raster->history, line);
    raster->last_length = line->length;
    line->receiver->line++;
}

void pf_edp_read_line(struct pf_edp_raster *raster, const struct pf_edp_line *line) {
    if (!has_whole_header(line)) {
        return;
    }

    pf_edp_make_lanes_agree(line);
    pf_edp_check_bs_sequence(&raster->history, line);
    if (!pf_edp_descramble_line(&raster->descrambler, line)) {
        /* The rows before and after a line that cannot be read are no neighbours. */
        raster->pixels.tail_waits = false;
        pf_close_picture(line->receiver, false);
        line->receiver->line++;
        return;
    }
    pf_edp_check_skew(line);

    const uint32_t vb_id = pf_edp_read_vb_id(&raster->history, line);
    const bool active = pf_edp_find_be(line, header_length(line));
    if ((vb_id & PF_VB_ID_NO_VIDEO) != 0 && !active) {
        read_idle_line(raster, line);
    } else {
        read_video_line(raster, line, active, (vb_id & PF_VB_ID_VERTICAL_BLANKING) != 0);
    }
}

void pf_edp_raster_restart(struct pf_edp_raster *raster, struct pf_receiver *receiver,
                           uint64_t offset) {
    const uint32_t height = pf_known_timing(receiver)->vactive;
    if (receiver->saw_top && receiver->rows > 0 && receiver->rows < height) {
        pf_note(receiver, PF_RULE_PATTERN, offset, PF_ANY_LANE,
                "rows of the picture that training breaks off", receiver->rows, height);
    }
    check_part_of_picture(receiver, offset);
    pf_close_picture(receiver, false);

    raster->history.saw_reset = false;
    raster->history.since_reset = 0;
    raster->descrambler.locked = false;
    raster->pace = (struct pf_edp_pace){0};
    raster->pixels.tail_waits = false;
    raster->saw_blanking = false;
    raster->blank_lines = 0;
    raster->msa_count = 0;
}

void pf_edp_raster_end(struct pf_edp_raster *raster, struct pf_receiver *receiver,
                       uint64_t offset) {
    check_part_of_picture(receiver, offset);
    pf_close_picture(receiver, false);

    /* The blank lines before and after one picture may make up a whole blanking between them. */
    const pf_timing *stated = &receiver->config.timing;
    const bool saw_every_blank_line =
        stated->vsync != 0 && receiver->pictures > 0 &&
        raster->whole_blank_lines >= pf_timing_vtotal(stated) - stated->vactive;
    if (saw_every_blank_line && !pf_found(receiver, PF_FOUND_MSA) && !raster->reported_no_msa) {
        pf_report(receiver, PF_RULE_MSA, offset, PF_ANY_LANE, "MSAs in a frame's blank lines", 0,
                  1);
    }
}

#endif
