/* DE alone gives lines and pictures, as it does for a panel. The syncs are measured against it:
 * whatever level they have while DE is high is their idle one. */
#include "lvds_receiver.h"

#include <packframe/lvds.h>

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

static void expect(struct pf_steady *steady, uint32_t value) {
    *steady = (struct pf_steady){value, value, value != 0};
}

void pf_lvds_raster_init(struct pf_lvds_receiver *lvds) {
    const pf_timing *timing = &lvds->shared->config.timing;
    const uint32_t htotal = pf_timing_htotal(timing);
    const uint32_t vtotal = pf_timing_vtotal(timing);
    expect(&lvds->hactive, timing->hactive);
    expect(&lvds->htotal, htotal > timing->hactive ? htotal : 0);
    expect(&lvds->vactive, timing->vactive);
    expect(&lvds->vtotal, vtotal > timing->vactive ? vtotal : 0);
}

/* To the nearest whole line; 0 until a line's length is known. */
static uint64_t lines_in(const struct pf_lvds_receiver *lvds, uint64_t clocks) {
    const uint64_t htotal = lvds->htotal.value;
    return htotal != 0 ? (clocks * lvds->links + htotal / 2) / htotal : 0;
}

/* Blank lines have no DE to count, so the line number follows from the time. */
static void update_line(struct pf_lvds_receiver *lvds) {
    const uint64_t htotal = lvds->htotal.value;
    const uint64_t lines =
        htotal != 0 ? (lvds->clock - lvds->line_start) * lvds->links / htotal : 0;
    lvds->shared->line += lines;
    lvds->line_start += lines * htotal / lvds->links;
}

void pf_lvds_report(struct pf_lvds_receiver *lvds, pf_rule rule, int32_t lane, const char *text,
                    uint64_t found, uint64_t expected) {
    update_line(lvds);
    pf_report(lvds->shared, rule, lvds->clock, lane, text, found, expected);
}

static void measure(struct pf_lvds_receiver *lvds, struct pf_steady *steady, uint64_t value,
                    const char *text) {
    update_line(lvds);
    pf_measure(lvds->shared, steady, value, lvds->clock, text);
}

static uint32_t clamped(uint64_t value) {
    return value < PF_MAX_TOTAL ? (uint32_t)value : PF_MAX_TOTAL;
}

static uint32_t rest_of(uint64_t total, uint64_t used) {
    return total > used ? clamped(total - used) : 0;
}

static void publish_timing(struct pf_lvds_receiver *lvds) {
    pf_timing *timing = &lvds->shared->facts.timing;
    timing->hactive = clamped(lvds->hactive.value);
    timing->hsync = clamped(lvds->hsync.value);
    timing->hback = clamped(lvds->hback.value);
    timing->hfront = rest_of(lvds->htotal.value, timing->hactive + timing->hsync + timing->hback);
    timing->vactive = clamped(lvds->vactive.value);
    timing->vsync = clamped(lvds->vsync.value);
    timing->vback = clamped(lvds->vback.value);
    timing->vfront = rest_of(lvds->vtotal.value, timing->vactive + timing->vsync + timing->vback);
    timing->flags =
        (timing->hsync != 0 && !(lvds->idle_signals & PF_LVDS_HS) ? PF_HSYNC_POSITIVE : 0) |
        (timing->vsync != 0 && !(lvds->idle_signals & PF_LVDS_VS) ? PF_VSYNC_POSITIVE : 0);
}

static void measure_vertical_sync(struct pf_lvds_receiver *lvds) {
    const uint64_t to_active = (lvds->hsync.value + lvds->hback.value) / lvds->links;
    const uint64_t since_pulse = lvds->top - lvds->vs.at[0];
    if (lvds->vs.count >= 2) {
        measure(lvds, &lvds->vsync, lines_in(lvds, lvds->vs.at[0] - lvds->vs.at[1]), "lines of VS");
    } else { /* the capture began inside the pulse, so this is only the least it can be */
        lvds->vsync.value = lines_in(lvds, lvds->vs.at[0] - lvds->first_clock);
    }
    measure(lvds, &lvds->vback,
            lines_in(lvds, since_pulse > to_active ? since_pulse - to_active : 0),
            "lines from VS to the picture");
}

static void close_picture(struct pf_lvds_receiver *lvds, bool at_bottom) {
    struct pf_receiver *shared = lvds->shared;
    if (shared->rows == 0) {
        return;
    }
    /* Only now is a line's length sure to be known, and with it whether a blank line came first. */
    const uint64_t lead = (lvds->top - lvds->first_blank_clock) * lvds->links;
    shared->saw_top |= lvds->htotal.known && lead >= lvds->htotal.value;
    if (shared->saw_top && at_bottom) {
        measure(lvds, &lvds->vactive, shared->rows, "lines in the picture");
    }
    publish_timing(lvds);
    pf_close_picture(shared, at_bottom);
}

static void measure_horizontal_sync(struct pf_lvds_receiver *lvds) {
    const uint64_t *edges = lvds->hs.at;
    if (lvds->hs.count >= 2 && edges[0] < lvds->fall) {
        pf_lvds_report(lvds, PF_RULE_SYNC, PF_ANY_LANE, "the line has no HS pulse", 0, 0);
    } else if (lvds->hs.count >= 2) {
        measure(lvds, &lvds->hsync, (edges[0] - edges[1]) * lvds->links, "pixels of HS");
        measure(lvds, &lvds->hback, (lvds->clock - edges[0]) * lvds->links, "pixels from HS to DE");
    }
}

static void de_rose(struct pf_lvds_receiver *lvds) {
    const uint64_t period = (lvds->clock - lvds->rise) * lvds->links;
    const bool long_gap = lvds->htotal.known && 2 * period > 3 * lvds->htotal.value;
    const bool after_blanking = lvds->vs_moved || (lvds->shared->pictures > 0 && long_gap);
    if (!after_blanking && lvds->shared->pictures > 0 && lvds->hs.count < 3) {
        /* With DE alone, a capture that began on a last line took vertical blanking for a line. */
        const bool misread = lvds->shared->pictures == 1 && lvds->shared->rows == 2 &&
                             lvds->shared->config.timing.hactive == 0 &&
                             2 * period <= lvds->htotal.value;
        lvds->htotal.known &= !misread;
        lvds->first_blank_clock = misread ? lvds->top : lvds->first_blank_clock;
        measure(lvds, &lvds->htotal, period, "pixels from line to line");
    }
    if (after_blanking) {
        close_picture(lvds, true);
        if (lvds->shared->saw_top && lvds->htotal.known) {
            measure(lvds, &lvds->vtotal, lines_in(lvds, lvds->clock - lvds->top),
                    "lines in the frame");
        }
    }
    lvds->idle_signals = lvds->signals;
    const uint64_t lead = (lvds->hsync.value + lvds->hback.value) / lvds->links;
    lvds->line_start = lvds->clock - (lead < lvds->clock ? lead : lvds->clock);
    if (lvds->shared->rows == 0) {
        lvds->top = lvds->clock;
        pf_open_picture(lvds->shared, after_blanking);
    }
    lvds->shared->line = lvds->shared->top_line + lvds->shared->rows;
    measure_horizontal_sync(lvds);
    if (lvds->vs_moved && lvds->htotal.known) {
        measure_vertical_sync(lvds);
    }
    const bool pulse_level = (lvds->signals & PF_LVDS_HS) == 0;
    if (lvds->vs_strayed[pulse_level] != 0 && lvds->hs.count > 0) {
        pf_report(lvds->shared, PF_RULE_SYNC, lvds->vs_strayed[pulse_level], PF_ANY_LANE,
                  "VS changes apart from HS's leading edge", 0, 0);
    }
    lvds->vs_strayed[0] = lvds->vs_strayed[1] = 0;
    lvds->vs_moved = false;
    lvds->rise = lvds->clock;
}

static void de_fell(struct pf_lvds_receiver *lvds) {
    if (lvds->row_is_cut) {
        lvds->first_blank_clock = lvds->clock;
    } else {
        measure(lvds, &lvds->hactive, (lvds->clock - lvds->rise) * lvds->links, "pixels of DE");
        publish_timing(lvds);
        pf_deliver_row(lvds->shared, lvds->width, lvds->shared->facts.bits);
    }
    lvds->row_is_cut = false;
    lvds->width = 0;
    lvds->fall = lvds->clock;
}

static void add_edge(struct pf_edges *edges, uint64_t clock) {
    *edges = (struct pf_edges){{clock, edges->at[0]}, edges->count + (edges->count < 3)};
}

void pf_lvds_signals_changed(struct pf_lvds_receiver *lvds, uint32_t signals) {
    const uint32_t changed = signals ^ lvds->signals;
    lvds->signals = signals;
    if (!lvds->started) {
        lvds->started = true;
        lvds->first_clock = lvds->first_blank_clock = lvds->line_start = lvds->clock;
        lvds->row_is_cut = (signals & PF_LVDS_DE) != 0;
        return;
    }
    if ((changed & ~signals & PF_LVDS_DE) != 0) {
        de_fell(lvds);
    }
    if ((signals & ~changed & PF_LVDS_DE) != 0) {
        pf_lvds_report(lvds, PF_RULE_SYNC, PF_ANY_LANE, "HS or VS changes while DE is high", 0, 0);
        return;
    }
    if ((changed & PF_LVDS_HS) != 0) {
        if (lvds->hs.count >= 2) {
            measure(lvds, &lvds->htotal, (lvds->clock - lvds->hs.at[1]) * lvds->links,
                    "pixels from line to line");
        }
        add_edge(&lvds->hs, lvds->clock);
    }
    if ((changed & PF_LVDS_VS) != 0) {
        add_edge(&lvds->vs, lvds->clock);
        lvds->vs_moved = true;
        /* Which edge of HS leads is not known until DE rises, so both readings are kept. */
        for (uint32_t level = 0; level < 2; level++) {
            if ((changed & PF_LVDS_HS) == 0 || (signals & PF_LVDS_HS) != level) {
                lvds->vs_strayed[level] = lvds->clock;
            }
        }
    }
    if ((changed & signals & PF_LVDS_DE) != 0) {
        de_rose(lvds);
    }
}

void pf_lvds_raster_end(struct pf_lvds_receiver *lvds) {
    const bool in_row = (lvds->signals & PF_LVDS_DE) != 0;
    if (in_row && (lvds->width == lvds->hactive.value || !lvds->hactive.known)) {
        de_fell(lvds);
    }
    const uint64_t length = (lvds->clock - lvds->first_clock) * lvds->links;
    const uint64_t tail = in_row ? 0 : (lvds->clock - lvds->fall) * lvds->links;
    const uint64_t htotal = lvds->htotal.value;
    close_picture(lvds, lvds->vs_moved || (htotal != 0 && tail >= htotal));
    /* A capture of whole lines that holds one whole picture is taken to be one frame. */
    if (lvds->shared->pictures == 1 && lvds->vactive.known && !lvds->vtotal.known && htotal != 0 &&
        length % htotal == 0) {
        lvds->vtotal.value = length / htotal;
    }
    publish_timing(lvds);
}

#endif
