#include "lvds_raster.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "lvds_figures.h"
#include "lvds_syncs.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

/* How far one wrong bit can move an edge of DE: the bit beside it then looks like the glitch. */
#define STRAY_EDGE_CLOCKS 2U

/* What lies between two rows. */
enum gap {
    GAP_HORIZONTAL,
    GAP_VERTICAL,
    GAP_IN_DOUBT
};

static void take_hints(struct pf_axis *axis, uint32_t active, uint32_t total) {
    axis->active = pf_steady_from_hint(active);
    axis->total = pf_steady_from_hint(total > active ? total : 0);
}

void pf_lvds_raster_init(struct pf_lvds_raster *raster, struct pf_receiver *receiver) {
    raster->receiver = receiver;
    raster->links = receiver->shape.links;

    const pf_timing *hint = &receiver->config.timing;
    take_hints(&raster->horizontal, hint->hactive, pf_timing_htotal(hint));
    take_hints(&raster->vertical, hint->vactive, pf_timing_vtotal(hint));
}

static uint64_t pixels_before_first_row(const struct pf_lvds_raster *raster) {
    return (raster->first_rise - raster->first_clock) * raster->links;
}

static void close_picture(struct pf_lvds_raster *raster, bool at_bottom) {
    struct pf_receiver *receiver = raster->receiver;
    if (receiver->rows == 0) {
        return;
    }

    /* Only now is a line's length sure to be known, and with it whether a blank line came first. */
    if (receiver->pictures == 1 && raster->top == raster->first_rise &&
        pf_lvds_lines_beside_row(raster, pixels_before_first_row(raster)) > 0) {
        receiver->saw_top = true;
    }

    struct pf_steady *height = &raster->vertical.active;
    if (receiver->saw_top && at_bottom) {
        pf_lvds_measure_lines(raster, height, receiver->rows, "lines in the picture");
    } else if (height->known) {
        pf_lvds_check_part(raster, receiver->rows, pf_steady_best(height),
                           "lines of the picture that the capture holds");
    }
    pf_lvds_publish(raster);
    pf_close_picture(receiver, at_bottom);
}

static void end_frame(struct pf_lvds_raster *raster) {
    close_picture(raster, true);
    raster->vblank = (struct pf_stretch){.pixels = raster->gap, .waiting = true};

    if (raster->receiver->saw_top && raster->horizontal.total.measured) {
        const uint64_t lines =
            pf_lvds_lines_in(raster, (raster->rise - raster->top) * raster->links);
        pf_lvds_measure_lines(raster, &raster->vertical.total, lines, "lines in the frame");
    }
}

/* Gives the row that began at raster->rise its place in a picture. */
static void place_row(struct pf_lvds_raster *raster, bool at_top) {
    struct pf_receiver *receiver = raster->receiver;
    const struct pf_axis *axis = &raster->horizontal;
    const uint64_t hs_to_de = (axis->sync.value + axis->back.value) / raster->links;
    raster->line_start = pf_rest(raster->rise, hs_to_de);

    if (receiver->rows == 0) {
        raster->top = raster->rise;
        pf_open_picture(receiver, at_top);
    }
    receiver->line = receiver->top_line + receiver->rows;
}

/* A gap that stays in doubt parts two pictures, but shows neither's edge. */
static void cross_gap(struct pf_lvds_raster *raster, enum gap gap) {
    if (gap == GAP_HORIZONTAL) {
        pf_follow(&raster->horizontal.blank, raster->gap);
    } else if (gap == GAP_VERTICAL) {
        end_frame(raster);
    } else {
        close_picture(raster, false);
    }

    raster->gap_in_doubt = false;
    place_row(raster, gap == GAP_VERTICAL);
}

static void deliver_row(struct pf_lvds_raster *raster, uint32_t flags) {
    pf_lvds_publish(raster);
    pf_deliver_row(raster->receiver, (pf_decoded_row){.width = raster->width,
                                                      .bits = raster->receiver->facts.bits,
                                                      .offset = raster->rise,
                                                      .flags = flags});
}

/* Vertical blanking holds a whole line, so it is longer than any row or horizontal blanking. */
static enum gap kind_of_gap(const struct pf_lvds_raster *raster) {
    if (raster->vs.in_gap > 0) {
        return GAP_VERTICAL;
    }

    const struct pf_steady *total = &raster->horizontal.total;
    if (!total->measured && (raster->hs.in_gap > 0 || raster->gap <= raster->width)) {
        return GAP_HORIZONTAL;
    }
    if (!total->known) {
        return GAP_IN_DOUBT;
    }
    return raster->gap >= pf_lvds_line_length(raster) ? GAP_VERTICAL : GAP_HORIZONTAL;
}

/* With DE alone and no hint, the first gap may be of either kind. The second one tells. */
static void settle_doubt(struct pf_lvds_raster *raster, uint64_t second_gap) {
    if (raster->gap >= second_gap + raster->width) {
        pf_lvds_measure_line_length(raster, second_gap + raster->width);
        cross_gap(raster, GAP_VERTICAL);
    } else {
        cross_gap(raster, GAP_HORIZONTAL);
    }
    deliver_row(raster, 0);
}

static void enter_later_row(struct pf_lvds_raster *raster) {
    const uint64_t gap = pf_lvds_pixels_since(raster, raster->fall);
    if (raster->gap_in_doubt) {
        settle_doubt(raster, gap);
    }

    const uint64_t period = pf_lvds_pixels_since(raster, raster->rise);
    raster->gap = gap;
    raster->rise = raster->clock;

    const enum gap kind = kind_of_gap(raster);
    if (kind == GAP_IN_DOUBT) {
        raster->gap_in_doubt = true;
        return;
    }

    /* Until HS shows a whole period, which with DE alone is never, a line is from rise to rise. */
    if (kind == GAP_HORIZONTAL && !raster->row_is_cut && raster->hs.count < PF_EDGES_OF_PERIOD) {
        pf_lvds_measure_line_length(raster, period);
    }
    cross_gap(raster, kind);
}

static void enter_first_row(struct pf_lvds_raster *raster) {
    raster->saw_de = true;
    raster->first_rise = raster->clock;
    raster->rise = raster->clock;
}

static void de_rose(struct pf_lvds_raster *raster) {
    raster->idle_signals = raster->signals;
    if (raster->saw_de) {
        enter_later_row(raster);
    } else {
        enter_first_row(raster);
        place_row(raster, raster->vs.in_gap > 0);
    }
    pf_lvds_measure_syncs(raster);
    if (raster->vback.waiting) {
        pf_lvds_publish(raster);
    }

    raster->row_is_cut = false;
    raster->width = 0;
}

/* A row that ends on time, but whose DE rose a little early or late, keeps its pixels in place. */
static void realign_row(struct pf_lvds_raster *raster) {
    const struct pf_axis *axis = &raster->horizontal;
    const uint64_t usual = axis->active.value;
    const uint64_t reach = (uint64_t)STRAY_EDGE_CLOCKS * raster->links;
    const uint64_t width = raster->width;
    if (width == usual || width + reach < usual || width > usual + reach || usual > PF_MAX_ACTIVE) {
        return;
    }

    const uint64_t period = pf_lvds_pixels_since(raster, raster->fall);
    if (!axis->active.confirmed || !axis->total.confirmed || period % axis->total.value != 0) {
        return;
    }

    uint8_t *rgb = raster->receiver->rgb;
    const size_t kept = pf_min((size_t)width, (size_t)usual);
    const size_t missed = (size_t)usual - kept;
    memmove(rgb + 3 * missed, rgb + 3 * (width - kept), 3 * kept);
    memset(rgb, 0, 3 * missed);
    raster->width = (uint32_t)usual;
}

/* Whether the gap before this row can now be seen to be too short for vertical blanking. */
static bool gap_proves_horizontal(const struct pf_lvds_raster *raster, uint64_t blanking_after) {
    return raster->gap <= raster->width || raster->gap < blanking_after ||
           raster->gap < pixels_before_first_row(raster);
}

static void end_whole_row(struct pf_lvds_raster *raster) {
    pf_lvds_measure_pixels(raster, &raster->horizontal.active,
                           pf_lvds_pixels_since(raster, raster->rise), "pixels of DE");
    realign_row(raster);

    if (raster->gap_in_doubt && gap_proves_horizontal(raster, 0)) {
        cross_gap(raster, GAP_HORIZONTAL);
    }
    if (!raster->gap_in_doubt) {
        deliver_row(raster, 0);
    }
}

/* `cuts` are the ends at which DE was not seen to change. */
static void end_cut_row(struct pf_lvds_raster *raster, uint32_t cuts) {
    const struct pf_steady *usual = &raster->horizontal.active;
    if (usual->known) {
        pf_lvds_check_part(raster, pf_lvds_pixels_since(raster, raster->rise),
                           pf_steady_best(usual), "pixels of DE that the capture holds");
    }

    const bool is_complete = raster->width == pf_steady_best(usual);
    const bool may_be_whole = cuts == PF_ROW_CUT_AT_END && (is_complete || !usual->known);
    if (pf_wants_cut_rows(raster->receiver) || may_be_whole) {
        deliver_row(raster, is_complete ? 0 : cuts);
    }
}

static void de_fell(struct pf_lvds_raster *raster) {
    if (raster->row_is_cut) {
        end_cut_row(raster, PF_ROW_CUT_AT_START);
    } else {
        end_whole_row(raster);
    }
    raster->saw_fall = true;
    raster->fall = raster->clock;
}

static void begin_capture(struct pf_lvds_raster *raster) {
    raster->started = true;
    raster->first_clock = raster->clock;
    raster->line_start = raster->clock;
    if ((raster->signals & PF_LVDS_DE) == 0) {
        return;
    }

    raster->row_is_cut = true;
    raster->idle_signals = raster->signals;
    enter_first_row(raster);
    if (pf_wants_cut_rows(raster->receiver)) {
        place_row(raster, false);
    }
}

void pf_lvds_signals_changed(struct pf_lvds_raster *raster, uint32_t signals) {
    const uint32_t changed = signals ^ raster->signals;
    const bool was_active = (raster->signals & PF_LVDS_DE) != 0;
    const bool is_active = (signals & PF_LVDS_DE) != 0;
    raster->signals = signals;
    if (!raster->started) {
        begin_capture(raster);
        return;
    }
    if (was_active && is_active) {
        pf_lvds_report(raster, PF_RULE_SYNC, PF_ANY_LANE, "HS or VS changes while DE is high", 0,
                       0);
        return;
    }

    /* With a porch of zero, a sync changes in the same clock as DE and belongs to the blanking. */
    if (was_active) {
        de_fell(raster);
    }
    pf_lvds_follow_syncs(raster, changed);
    if (is_active) {
        de_rose(raster);
    }
}

static void end_inside_row(struct pf_lvds_raster *raster) {
    if (raster->gap_in_doubt) {
        cross_gap(raster, gap_proves_horizontal(raster, 0) ? GAP_HORIZONTAL : GAP_IN_DOUBT);
    }
    end_cut_row(raster, PF_ROW_CUT_AT_END | (raster->row_is_cut ? PF_ROW_CUT_AT_START : 0));
    close_picture(raster, false);
}

static void end_inside_blanking(struct pf_lvds_raster *raster) {
    const uint64_t blanking = pf_lvds_pixels_since(raster, raster->fall);
    if (raster->gap_in_doubt) {
        cross_gap(raster, gap_proves_horizontal(raster, blanking) ? GAP_HORIZONTAL : GAP_IN_DOUBT);
        deliver_row(raster, 0);
    }
    close_picture(raster, raster->vs.in_gap > 0 || pf_lvds_lines_beside_row(raster, blanking) > 0);
}

void pf_lvds_raster_end(struct pf_lvds_raster *raster) {
    if ((raster->signals & PF_LVDS_DE) != 0) {
        end_inside_row(raster);
    } else {
        end_inside_blanking(raster);
    }
    pf_lvds_end_syncs(raster);
    pf_lvds_publish_at_end(raster);
}

#endif
