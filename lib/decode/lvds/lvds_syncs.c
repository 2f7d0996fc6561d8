#include "lvds_syncs.h"

#include "../../core/numbers.h"
#include "lvds_figures.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

static void add_edge(struct pf_edges *edges, uint64_t clock) {
    if (edges->count == 0) {
        edges->first = clock;
    }
    edges->previous = edges->latest;
    edges->latest = clock;
    edges->count = pf_clamp(edges->count + 1, PF_EDGES_OF_PERIOD);
    edges->in_gap = pf_clamp(edges->in_gap + 1, PF_EDGES_OF_PERIOD);
}

static uint64_t pixels_between(const struct pf_lvds_raster *raster, uint64_t from, uint64_t to) {
    return pf_rest(to, from) * raster->links;
}

static uint64_t last_pulse(const struct pf_lvds_raster *raster, const struct pf_edges *edges) {
    return pixels_between(raster, edges->previous, edges->latest);
}

static struct pf_stretch stretch_of(uint64_t pixels) {
    return (struct pf_stretch){.pixels = pixels, .waiting = true};
}

static void hs_changed(struct pf_lvds_raster *raster) {
    if (raster->hs.count >= PF_EDGES_OF_PULSE) {
        pf_lvds_measure_line_length(raster, pf_lvds_pixels_since(raster, raster->hs.previous));
    }
    if (raster->hs.in_gap == 0 && raster->saw_fall) {
        pf_follow(&raster->horizontal.front, pf_lvds_pixels_since(raster, raster->fall));
    }
    add_edge(&raster->hs, raster->clock);
}

static void vs_changed(struct pf_lvds_raster *raster, bool with_hs) {
    if (raster->vs.in_gap == 0 && raster->saw_fall) {
        raster->vfront = stretch_of(pf_lvds_pixels_since(raster, raster->fall));
    }
    add_edge(&raster->vs, raster->clock);

    /* Which edge of HS leads is not known until DE rises, so both readings are kept. */
    const bool hs_level = (raster->signals & PF_LVDS_HS) != 0;
    raster->vs_strayed[!hs_level] = raster->clock;
    if (!with_hs) {
        raster->vs_strayed[hs_level] = raster->clock;
    }
}

void pf_lvds_follow_syncs(struct pf_lvds_raster *raster, uint32_t changed) {
    if ((changed & PF_LVDS_HS) != 0) {
        hs_changed(raster);
    }
    if ((changed & PF_LVDS_VS) != 0) {
        vs_changed(raster, (changed & PF_LVDS_HS) != 0);
    }
}

/* A lone first edge may be a design leaving reset, so it counts only if nothing better comes. */
static void measure_horizontal_sync(struct pf_lvds_raster *raster) {
    struct pf_edges *hs = &raster->hs;
    if (hs->count < PF_EDGES_OF_PULSE) {
        return;
    }
    if (hs->in_gap == 0) {
        pf_lvds_report(raster, PF_RULE_SYNC, PF_ANY_LANE, "the line has no HS pulse", 0, 0);
        if (hs->count == PF_EDGES_OF_PULSE) {
            hs->count = 0; /* the one pulse so far was the stray */
        }
        return;
    }

    struct pf_axis *axis = &raster->horizontal;
    pf_lvds_measure_pixels(raster, &axis->sync, last_pulse(raster, hs), "pixels of HS");
    pf_lvds_measure_pixels(raster, &axis->back, pf_lvds_pixels_since(raster, hs->latest),
                           "pixels from HS to DE");
}

/* A panel samples VS once a line at most, so it takes an edge anywhere. */
static void check_vs_kept_to_hs(struct pf_lvds_raster *raster) {
    const bool pulse_level = (raster->idle_signals & PF_LVDS_HS) == 0;
    if (raster->vs_strayed[pulse_level] != 0 && raster->hs.count > 0) {
        pf_lvds_note(raster, PF_RULE_SYNC, raster->vs_strayed[pulse_level], PF_ANY_LANE,
                     "VS changes apart from HS's leading edge");
    }
    raster->vs_strayed[0] = 0;
    raster->vs_strayed[1] = 0;
}

void pf_lvds_measure_syncs(struct pf_lvds_raster *raster) {
    measure_horizontal_sync(raster);

    if (raster->vs.in_gap >= PF_EDGES_OF_PULSE) {
        raster->vsync = stretch_of(last_pulse(raster, &raster->vs));
    }
    if (raster->vs.in_gap > 0) {
        raster->vback = stretch_of(pf_lvds_pixels_since(raster, raster->vs.latest));
    }
    check_vs_kept_to_hs(raster);

    if (!raster->saw_fall) {
        raster->vs_edges_before_de = raster->vs.in_gap;
    }
    raster->hs.in_gap = 0;
    raster->vs.in_gap = 0;
}

static void measure_outer_pulses(struct pf_lvds_raster *raster) {
    struct pf_axis *axis = &raster->horizontal;
    const struct pf_edges *hs = &raster->hs;
    if (!axis->back.measured && hs->count > 0 && hs->first <= raster->first_rise) {
        pf_follow(&axis->back, pixels_between(raster, hs->first, raster->first_rise));
    }

    if (!axis->sync.measured && hs->in_gap >= PF_EDGES_OF_PULSE) {
        const bool is_idle = ((raster->signals ^ raster->idle_signals) & PF_LVDS_HS) == 0;
        const uint64_t run = last_pulse(raster, hs);
        pf_follow(&axis->sync, is_idle ? run : pf_rest(pf_lvds_line_length(raster), run));
    }

    if (raster->vs.in_gap == PF_EDGES_OF_PULSE) {
        raster->vsync = stretch_of(last_pulse(raster, &raster->vs));
    }
}

/* A simulation may begin in reset and end at rest. Where there is an HS, it shows from when until
 * when the raster runs. */
static uint64_t running_from(const struct pf_lvds_raster *raster) {
    const uint64_t line_clocks = pf_lvds_line_length(raster) / raster->links;
    const bool was_still = raster->hs.first > raster->first_clock + line_clocks;
    return was_still ? raster->hs.first : raster->first_clock;
}

static uint64_t running_until(const struct pf_lvds_raster *raster) {
    const bool is_still =
        pf_lvds_pixels_since(raster, raster->hs.latest) > pf_lvds_line_length(raster);
    return raster->hs.count > 0 && is_still ? raster->hs.latest : raster->clock;
}

static uint64_t lines_before_first_row(const struct pf_lvds_raster *raster) {
    const uint64_t pixels = pixels_between(raster, running_from(raster), raster->first_rise);
    return pf_lvds_lines_beside_row(raster, pixels);
}

static uint64_t lines_after_last_row(const struct pf_lvds_raster *raster) {
    if ((raster->signals & PF_LVDS_DE) != 0) {
        return 0;
    }
    const uint64_t pixels = pixels_between(raster, raster->fall, running_until(raster));
    return pf_lvds_lines_beside_row(raster, pixels);
}

static void check_cut_figure(struct pf_lvds_raster *raster, const struct pf_steady *figure,
                             uint64_t part, uint32_t stated, const char *text) {
    if (!figure->measured) {
        pf_lvds_check_part(raster, part, stated, text);
    }
}

/* The capture's first and last level of VS each belong to a figure that it cuts. */
static void check_cut_vertical_figures(struct pf_lvds_raster *raster, const pf_timing *stated) {
    static const char front_text[] = "lines of the front porch that the capture holds";
    static const char sync_text[] = "lines of VS that the capture holds";
    static const char back_text[] = "lines of the back porch that the capture holds";
    const struct pf_axis *axis = &raster->vertical;
    const struct pf_edges *vs = &raster->vs;

    if (raster->vs_edges_before_de == 0) {
        check_cut_figure(raster, &axis->back, lines_before_first_row(raster), stated->vback,
                         back_text);
    } else {
        const uint64_t pixels = pixels_between(raster, running_from(raster), vs->first);
        if (raster->vs_edges_before_de == 1) {
            check_cut_figure(raster, &axis->sync, pf_lvds_lines_in(raster, pixels), stated->vsync,
                             sync_text);
        } else {
            check_cut_figure(raster, &axis->front, pixels / pf_lvds_line_length(raster),
                             stated->vfront, front_text);
        }
    }

    const uint64_t pixels = pixels_between(raster, vs->latest, running_until(raster));
    if (vs->in_gap == 0) {
        check_cut_figure(raster, &axis->front, lines_after_last_row(raster), stated->vfront,
                         front_text);
    } else if (vs->in_gap == 1) {
        check_cut_figure(raster, &axis->sync, pf_lvds_lines_in(raster, pixels), stated->vsync,
                         sync_text);
    } else {
        check_cut_figure(raster, &axis->back, pf_lvds_lines_beside_row(raster, pixels),
                         stated->vback, back_text);
    }
}

static bool spans_hs(const struct pf_lvds_raster *raster, const pf_timing *stated) {
    const bool saw_whole_gap = raster->gap != 0;
    const bool ends_in_gap = raster->saw_fall && (raster->signals & PF_LVDS_DE) == 0;
    const bool passed_front_porch =
        ends_in_gap && pf_lvds_pixels_since(raster, raster->fall) > stated->hfront;
    return saw_whole_gap || (stated->hsync != 0 && passed_front_porch);
}

static bool spans_vs(const struct pf_lvds_raster *raster, const pf_timing *stated) {
    if (raster->vertical.blank.measured || raster->vblank.waiting) {
        return true;
    }
    return stated->vsync != 0 && (lines_before_first_row(raster) > stated->vback ||
                                  lines_after_last_row(raster) > stated->vfront);
}

void pf_lvds_end_syncs(struct pf_lvds_raster *raster) {
    if (!raster->saw_de) {
        return; /* nothing tells a pulse from the time between two */
    }
    measure_outer_pulses(raster);
    check_vs_kept_to_hs(raster);
    pf_lvds_publish(raster);

    struct pf_receiver *receiver = raster->receiver;
    const pf_timing *stated = &receiver->config.timing;
    pf_set_found(receiver, PF_FOUND_DEAD_HS, raster->hs.count == 0 && spans_hs(raster, stated));
    pf_set_found(receiver, PF_FOUND_DEAD_VS, raster->vs.count == 0 && spans_vs(raster, stated));

    if (stated->vsync == 0 || !raster->horizontal.total.measured) {
        return;
    }
    if (raster->vs.count > 0) {
        check_cut_vertical_figures(raster, stated);
    } else {
        check_cut_figure(raster, &raster->vertical.blank, lines_after_last_row(raster),
                         pf_timing_vtotal(stated) - stated->vactive,
                         "lines of blanking that the capture holds");
    }
}

#endif
