#include "lvds_raster.h"

#include "../../core/numbers.h"

#include <packframe/lvds.h>

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

/* Edges that show a whole pulse, and those that show a whole period. */
#define EDGES_OF_PULSE 2U
#define EDGES_OF_PERIOD 3U

/* A figure of 0 is unknown. */
static void expect(struct pf_steady *steady, uint32_t value) {
    *steady = (struct pf_steady){.value = value, .last = value, .known = value != 0};
}

void pf_lvds_raster_init(struct pf_lvds_raster *raster, struct pf_receiver *receiver) {
    raster->receiver = receiver;
    raster->links = receiver->shape.links;

    const pf_timing *hint = &receiver->config.timing;
    expect(&raster->hactive, hint->hactive);
    expect(&raster->vactive, hint->vactive);
    if (pf_timing_htotal(hint) > hint->hactive) {
        expect(&raster->htotal, pf_timing_htotal(hint));
    }
    if (pf_timing_vtotal(hint) > hint->vactive) {
        expect(&raster->vtotal, pf_timing_vtotal(hint));
    }
}

static uint64_t pixels_since(const struct pf_lvds_raster *raster, uint64_t clock) {
    return (raster->clock - clock) * raster->links;
}

/* To the nearest whole line; 0 until a line's length is known. */
static uint64_t lines_in(const struct pf_lvds_raster *raster, uint64_t clocks) {
    const uint64_t htotal = raster->htotal.value;
    return htotal != 0 ? (clocks * raster->links + htotal / 2) / htotal : 0;
}

static uint64_t clocks_from_hs_to_de(const struct pf_lvds_raster *raster) {
    return (raster->hsync.value + raster->hback.value) / raster->links;
}

/* Blank lines have no DE to count, so the line number follows from the time. */
static void update_line(struct pf_lvds_raster *raster) {
    const uint64_t htotal = raster->htotal.value;
    if (htotal == 0) {
        return;
    }

    const uint64_t lines = pixels_since(raster, raster->line_start) / htotal;
    raster->receiver->line += lines;
    raster->line_start += lines * htotal / raster->links;
}

void pf_lvds_report(struct pf_lvds_raster *raster, pf_rule rule, int32_t lane, const char *text,
                    uint64_t found, uint64_t expected) {
    update_line(raster);
    pf_report(raster->receiver, rule, raster->clock, lane, text, found, expected);
}

static void measure(struct pf_lvds_raster *raster, struct pf_steady *steady, uint64_t value,
                    const char *text) {
    update_line(raster);
    pf_measure(raster->receiver, steady, value, raster->clock, text);
}

static void measure_line_period(struct pf_lvds_raster *raster, uint64_t pixels) {
    measure(raster, &raster->htotal, pixels, "pixels from line to line");
}

static uint32_t as_figure(uint64_t value) {
    return pf_clamp(value, PF_MAX_TOTAL);
}

static void publish_timing(struct pf_lvds_raster *raster) {
    pf_timing *timing = &raster->receiver->facts.timing;
    timing->hactive = as_figure(raster->hactive.value);
    timing->hsync = as_figure(raster->hsync.value);
    timing->hback = as_figure(raster->hback.value);
    timing->hfront =
        as_figure(pf_rest(raster->htotal.value, timing->hactive + timing->hsync + timing->hback));

    timing->vactive = as_figure(raster->vactive.value);
    timing->vsync = as_figure(raster->vsync.value);
    timing->vback = as_figure(raster->vback.value);
    timing->vfront =
        as_figure(pf_rest(raster->vtotal.value, timing->vactive + timing->vsync + timing->vback));

    /* A positive sync idles low. */
    timing->flags = 0;
    if (timing->hsync != 0 && (raster->idle_signals & PF_LVDS_HS) == 0) {
        timing->flags |= PF_HSYNC_POSITIVE;
    }
    if (timing->vsync != 0 && (raster->idle_signals & PF_LVDS_VS) == 0) {
        timing->flags |= PF_VSYNC_POSITIVE;
    }
}

static void close_picture(struct pf_lvds_raster *raster, bool at_bottom) {
    struct pf_receiver *receiver = raster->receiver;
    if (receiver->rows == 0) {
        return;
    }

    /* Only now is a line's length sure to be known, and with it whether a blank line came first. */
    const uint64_t blank_before = (raster->top - raster->first_blank_clock) * raster->links;
    if (raster->htotal.known && blank_before >= raster->htotal.value) {
        receiver->saw_top = true;
    }

    if (receiver->saw_top && at_bottom) {
        measure(raster, &raster->vactive, receiver->rows, "lines in the picture");
    }
    publish_timing(raster);
    pf_close_picture(receiver, at_bottom);
}

/* Whether the gap before this row was vertical blanking: VS moved in it, or it lasted over a line
 * and a half. */
static bool follows_vertical_blanking(const struct pf_lvds_raster *raster) {
    const uint64_t period = pixels_since(raster, raster->rise);
    const bool long_gap = raster->htotal.known && 2 * period > 3 * raster->htotal.value;
    return raster->vs_moved || (raster->receiver->pictures > 0 && long_gap);
}

/* Until HS shows a whole period, which with DE alone is never, a line is from rise to rise. */
static void measure_line_by_de(struct pf_lvds_raster *raster) {
    const struct pf_receiver *receiver = raster->receiver;
    if (receiver->pictures == 0 || raster->hs.count >= EDGES_OF_PERIOD) {
        return;
    }

    /* A capture that began on a picture's last row took vertical blanking for its first line. The
     * second line, at most half as long, shows that. */
    const uint64_t period = pixels_since(raster, raster->rise);
    const bool second_line = receiver->pictures == 1 && receiver->rows == 2;
    if (second_line && receiver->config.timing.hactive == 0 && 2 * period <= raster->htotal.value) {
        raster->htotal.known = false;
        raster->first_blank_clock = raster->top;
    }
    measure_line_period(raster, period);
}

static void end_frame(struct pf_lvds_raster *raster) {
    close_picture(raster, true);
    if (raster->receiver->saw_top && raster->htotal.known) {
        const uint64_t lines = lines_in(raster, raster->clock - raster->top);
        measure(raster, &raster->vtotal, lines, "lines in the frame");
    }
}

static void begin_row(struct pf_lvds_raster *raster, bool after_blanking) {
    struct pf_receiver *receiver = raster->receiver;
    raster->idle_signals = raster->signals;
    raster->line_start = pf_rest(raster->clock, clocks_from_hs_to_de(raster));

    if (receiver->rows == 0) {
        raster->top = raster->clock;
        pf_open_picture(receiver, after_blanking);
    }
    receiver->line = receiver->top_line + receiver->rows;
}

static void measure_horizontal_sync(struct pf_lvds_raster *raster) {
    const struct pf_edges *hs = &raster->hs;
    if (hs->count < EDGES_OF_PULSE) {
        return;
    }
    if (hs->latest < raster->fall) {
        pf_lvds_report(raster, PF_RULE_SYNC, PF_ANY_LANE, "the line has no HS pulse", 0, 0);
        return;
    }

    measure(raster, &raster->hsync, (hs->latest - hs->previous) * raster->links, "pixels of HS");
    measure(raster, &raster->hback, pixels_since(raster, hs->latest), "pixels from HS to DE");
}

static void measure_vertical_sync(struct pf_lvds_raster *raster) {
    const struct pf_edges *vs = &raster->vs;
    if (vs->count >= EDGES_OF_PULSE) {
        measure(raster, &raster->vsync, lines_in(raster, vs->latest - vs->previous), "lines of VS");
    } else {
        /* The capture began inside the pulse, so this is only the least that it can be. */
        raster->vsync.value = lines_in(raster, vs->latest - raster->first_clock);
    }

    const uint64_t porch = pf_rest(raster->top - vs->latest, clocks_from_hs_to_de(raster));
    measure(raster, &raster->vback, lines_in(raster, porch), "lines from VS to the picture");
}

/* Now that HS is known to be idle, its leading edge is the one to the other level. */
static void check_vs_kept_to_hs(struct pf_lvds_raster *raster) {
    const bool pulse_level = (raster->signals & PF_LVDS_HS) == 0;
    if (raster->vs_strayed[pulse_level] != 0 && raster->hs.count > 0) {
        pf_report(raster->receiver, PF_RULE_SYNC, raster->vs_strayed[pulse_level], PF_ANY_LANE,
                  "VS changes apart from HS's leading edge", 0, 0);
    }
    raster->vs_strayed[0] = 0;
    raster->vs_strayed[1] = 0;
}

static void de_rose(struct pf_lvds_raster *raster) {
    const bool after_blanking = follows_vertical_blanking(raster);
    if (after_blanking) {
        end_frame(raster);
    } else {
        measure_line_by_de(raster);
    }
    begin_row(raster, after_blanking);

    measure_horizontal_sync(raster);
    if (raster->vs_moved && raster->htotal.known) {
        measure_vertical_sync(raster);
    }
    check_vs_kept_to_hs(raster);

    raster->vs_moved = false;
    raster->rise = raster->clock;
}

static void de_fell(struct pf_lvds_raster *raster) {
    if (raster->row_is_cut) {
        raster->first_blank_clock = raster->clock;
    } else {
        measure(raster, &raster->hactive, pixels_since(raster, raster->rise), "pixels of DE");
        publish_timing(raster);
        pf_deliver_row(raster->receiver, raster->width, raster->receiver->facts.bits);
    }

    raster->row_is_cut = false;
    raster->width = 0;
    raster->fall = raster->clock;
}

static void add_edge(struct pf_edges *edges, uint64_t clock) {
    edges->previous = edges->latest;
    edges->latest = clock;
    if (edges->count < EDGES_OF_PERIOD) {
        edges->count++;
    }
}

static void hs_changed(struct pf_lvds_raster *raster) {
    if (raster->hs.count >= EDGES_OF_PULSE) {
        measure_line_period(raster, pixels_since(raster, raster->hs.previous));
    }
    add_edge(&raster->hs, raster->clock);
}

static void vs_changed(struct pf_lvds_raster *raster, bool with_hs) {
    add_edge(&raster->vs, raster->clock);
    raster->vs_moved = true;

    /* Which edge of HS leads is not known until DE rises, so both readings are kept. */
    const bool hs_level = (raster->signals & PF_LVDS_HS) != 0;
    raster->vs_strayed[!hs_level] = raster->clock;
    if (!with_hs) {
        raster->vs_strayed[hs_level] = raster->clock;
    }
}

static void begin_capture(struct pf_lvds_raster *raster) {
    raster->started = true;
    raster->first_clock = raster->clock;
    raster->first_blank_clock = raster->clock;
    raster->line_start = raster->clock;
    raster->row_is_cut = (raster->signals & PF_LVDS_DE) != 0;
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
    if ((changed & PF_LVDS_HS) != 0) {
        hs_changed(raster);
    }
    if ((changed & PF_LVDS_VS) != 0) {
        vs_changed(raster, (changed & PF_LVDS_HS) != 0);
    }
    if (is_active) {
        de_rose(raster);
    }
}

/* A capture of whole lines that holds one whole picture is taken to be one frame. */
static void take_capture_as_frame(struct pf_lvds_raster *raster) {
    const uint64_t length = pixels_since(raster, raster->first_clock);
    const uint64_t htotal = raster->htotal.value;
    const bool one_picture = raster->receiver->pictures == 1 && raster->vactive.known;
    if (one_picture && !raster->vtotal.known && htotal != 0 && length % htotal == 0) {
        raster->vtotal.value = length / htotal;
    }
}

void pf_lvds_raster_end(struct pf_lvds_raster *raster) {
    const bool in_row = (raster->signals & PF_LVDS_DE) != 0;
    const bool row_may_be_whole = raster->width == raster->hactive.value || !raster->hactive.known;
    if (in_row && row_may_be_whole) {
        de_fell(raster);
    }

    const uint64_t htotal = raster->htotal.value;
    const bool blank_line_follows =
        !in_row && htotal != 0 && pixels_since(raster, raster->fall) >= htotal;
    close_picture(raster, raster->vs_moved || blank_line_follows);

    take_capture_as_frame(raster);
    publish_timing(raster);
}

#endif
