#include "edp_finish.h"

#include "../../core/numbers.h"
#include "edp_opening.h"
#include "edp_starts.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* From each lane's start, as long as the shortest lane. */
static struct pf_edp_line line_until(struct pf_edp_lanes *lanes, const size_t ends[], bool cut) {
    const size_t length_on_lane_0 = ends[0] - lanes->starts[0];
    struct pf_edp_line line = {.receiver = lanes->receiver,
                               .msa = &lanes->raster.msa,
                               .lane_count = lanes->lane_count,
                               .length = length_on_lane_0,
                               .cut = cut};

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        const size_t start = pf_min(lanes->starts[lane], lanes->count);
        const size_t end = pf_min(ends[lane], lanes->count);
        line.lanes[lane] = lanes->held[lane] + start;
        line.offsets[lane] = lanes->held_offset + start;
        if (end - start < line.length) {
            line.length = end - start;
            line.cut |= end == lanes->count;
        }
    }

    if (!cut && line.length == length_on_lane_0) {
        line.lookahead = lanes->count - ends[0];
    }
    return line;
}

void pf_edp_finish_line(struct pf_edp_lanes *lanes, const size_t ends[], bool cut) {
    struct pf_edp_line line = line_until(lanes, ends, cut);
    line.bs_symbols = pf_edp_bs_symbols(lanes->held[0] + lanes->starts[0], line.length);
    pf_edp_read_line(&lanes->raster, &line);
}

void pf_edp_finish_opening(struct pf_edp_lanes *lanes, const size_t marks[], const size_t ends[],
                           bool cut) {
    size_t before_mark = marks[0];
    for (size_t lane = 1; lane < lanes->lane_count; lane++) {
        before_mark = pf_min(before_mark, marks[lane]);
    }
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->starts[lane] = marks[lane] - before_mark;
    }

    const struct pf_edp_line line = line_until(lanes, ends, cut);
    pf_edp_read_opening(&lanes->raster.pixels, &line);
}

/* The first BE of a lane in from..to, or `to`. */
static size_t find_be(const struct pf_edp_lanes *lanes, size_t lane, size_t from, size_t to) {
    while (from < to && lanes->held[lane][from] != PF_EDP_BE) {
        from++;
    }
    return from;
}

void pf_edp_finish_capture_without_bs(struct pf_edp_lanes *lanes, const size_t ends[]) {
    size_t marks[PF_EDP_MAX_LANES] = {find_be(lanes, 0, 0, lanes->count)};
    const size_t from = (size_t)pf_rest(marks[0], PF_MAX_SKEW);
    const size_t to = pf_min(marks[0] + PF_MAX_SKEW + 1, lanes->count);
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        marks[lane] = find_be(lanes, lane, from, to);
        if (marks[lane] == to) {
            return;
        }
    }

    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        lanes->receiver->facts.edp_skew[lane] =
            (int32_t)((ptrdiff_t)marks[lane] - (ptrdiff_t)marks[0]);
    }
    pf_edp_finish_opening(lanes, marks, ends, true);
}

void pf_edp_finish_before_training(struct pf_edp_lanes *lanes, size_t end) {
    const size_t length = (size_t)pf_rest(end, lanes->starts[0]);
    size_t ends[PF_EDP_MAX_LANES] = {0};
    uint64_t offsets[PF_EDP_MAX_LANES] = {0};
    for (size_t lane = 0; lane < lanes->lane_count; lane++) {
        ends[lane] = lanes->starts[lane] + length;
        offsets[lane] = lanes->held_offset + ends[lane];
        pf_edp_training_resume(&lanes->training, lane, offsets[lane]);
    }
    pf_edp_report_bad_words(&lanes->symbols, offsets);

    /* Only a line of video sets the raster's last length, and lines differ by a symbol at most. */
    struct pf_edp_raster *raster = &lanes->raster;
    const size_t usual_length = raster->last_length;
    pf_edp_finish_line(lanes, ends, true);
    if (usual_length != 0 && raster->last_length > usual_length + 1) {
        pf_report(lanes->receiver, PF_RULE_LINE_LENGTH, offsets[0], PF_ANY_LANE,
                  "symbols in the line before training", raster->last_length, usual_length);
    }

    pf_edp_raster_restart(raster, lanes->receiver, offsets[0]);
    lanes->in_line = false;
    lanes->usual_length = 0;
}

#endif
