#include "lvds_figures.h"

#include "../../core/numbers.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

#define AFTERMATH_LINES 2U

/* Turns a horizontal PF_SHOWN_ bit into the vertical one. */
#define TO_VERTICAL (PF_SHOWN_VACTIVE / PF_SHOWN_HACTIVE)

/* Blank lines have no DE to count, so the line number follows from the time. */
static void update_line(struct pf_lvds_raster *raster) {
    const uint64_t length = pf_lvds_line_length(raster);
    if (length == 0) {
        return;
    }

    const uint64_t lines = pf_lvds_pixels_since(raster, raster->line_start) / length;
    raster->receiver->line += lines;
    raster->line_start += lines * length / raster->links;
}

void pf_lvds_report(struct pf_lvds_raster *raster, pf_rule rule, int32_t lane, const char *text,
                    uint64_t found, uint64_t expected) {
    update_line(raster);
    pf_report(raster->receiver, rule, raster->clock, lane, text, found, expected);
}

void pf_lvds_note(struct pf_lvds_raster *raster, pf_rule rule, uint64_t clock, int32_t lane,
                  const char *text) {
    update_line(raster);
    pf_note(raster->receiver, rule, clock, lane, text, 0, 0);
}

void pf_lvds_expect_aftermath(struct pf_lvds_raster *raster) {
    const uint64_t line_clocks = pf_lvds_line_length(raster) / raster->links;
    raster->quiet_until = raster->clock + AFTERMATH_LINES * line_clocks;
}

void pf_lvds_measure_pixels(struct pf_lvds_raster *raster, struct pf_steady *figure,
                            uint64_t pixels, const char *text) {
    const bool differs = figure->known && pixels != figure->value;
    const bool is_aftermath =
        raster->clock < raster->quiet_until && figure->confirmed && pixels != figure->last;
    if (differs && !is_aftermath) {
        pf_lvds_report(raster, PF_RULE_TIMING, PF_ANY_LANE, text, pixels, figure->value);
        pf_lvds_expect_aftermath(raster);
    }
    pf_follow(figure, pixels);
}

void pf_lvds_measure_line_length(struct pf_lvds_raster *raster, uint64_t pixels) {
    pf_lvds_measure_pixels(raster, &raster->horizontal.total, pixels, "pixels from line to line");
}

void pf_lvds_measure_lines(struct pf_lvds_raster *raster, struct pf_steady *figure, uint64_t lines,
                           const char *text) {
    update_line(raster);
    pf_measure(raster->receiver, figure, lines, raster->clock, text);
}

void pf_lvds_check_part(struct pf_lvds_raster *raster, uint64_t part, uint64_t expected,
                        const char *text) {
    if (part > expected) {
        pf_lvds_report(raster, PF_RULE_TIMING, PF_ANY_LANE, text, part, expected);
    }
}

uint64_t pf_lvds_lines_in(const struct pf_lvds_raster *raster, uint64_t pixels) {
    const uint64_t length = pf_lvds_line_length(raster);
    return length != 0 ? (pixels + length / 2) / length : 0;
}

/* Such a stretch is whole lines and up to one horizontal blanking more, wherever in that blanking
 * the transmitter moves VS. Half a row is the margin on either side. */
uint64_t pf_lvds_lines_beside_row(const struct pf_lvds_raster *raster, uint64_t pixels) {
    const uint64_t length = pf_lvds_line_length(raster);
    const struct pf_steady *row = &raster->horizontal.active;
    const uint64_t margin = row->measured ? pf_steady_best(row) / 2 : 0;
    return length != 0 ? (pixels + margin) / length : 0;
}

/* True once for each stretch that has been seen. */
static bool take_stretch(struct pf_stretch *stretch) {
    const bool was_waiting = stretch->waiting;
    stretch->waiting = false;
    return was_waiting;
}

/* A change in the front porch or in all blanking is reported as one in the total. */
static void measure_stretches(struct pf_lvds_raster *raster) {
    struct pf_axis *axis = &raster->vertical;
    if (take_stretch(&raster->vfront)) {
        pf_follow(&axis->front, pf_lvds_lines_beside_row(raster, raster->vfront.pixels));
    }
    if (take_stretch(&raster->vblank)) {
        pf_follow(&axis->blank, pf_lvds_lines_beside_row(raster, raster->vblank.pixels));
    }
    if (take_stretch(&raster->vsync)) {
        const uint64_t lines = pf_lvds_lines_in(raster, raster->vsync.pixels);
        pf_lvds_measure_lines(raster, &axis->sync, lines, "lines of VS");
    }
    if (take_stretch(&raster->vback)) {
        const uint64_t lines = pf_lvds_lines_beside_row(raster, raster->vback.pixels);
        pf_lvds_measure_lines(raster, &axis->back, lines, "lines from VS to the picture");
    }
}

/* The blanking, whole or from its three parts, even if they come from different lines or frames. */
static bool find_blanking(const struct pf_axis *axis, uint64_t *blanking) {
    if (axis->blank.measured) {
        *blanking = pf_steady_best(&axis->blank);
        return true;
    }

    *blanking =
        pf_steady_best(&axis->front) + pf_steady_best(&axis->sync) + pf_steady_best(&axis->back);
    return axis->front.measured && axis->sync.measured && axis->back.measured;
}

/* For a capture that holds no whole period. 0 if it holds one, or does not show all the parts. */
static uint64_t total_from_parts(const struct pf_axis *axis) {
    uint64_t blanking = 0;
    if (axis->total.measured || !axis->active.measured || !find_blanking(axis, &blanking)) {
        return 0;
    }
    return pf_steady_best(&axis->active) + blanking;
}

/* One direction of a pf_timing. */
struct figures {
    uint32_t active, front, sync, back;
    uint32_t shown; /* the horizontal bits */
};

static uint32_t figure_of(const struct pf_steady *steady) {
    return pf_clamp(pf_steady_best(steady), PF_MAX_TOTAL);
}

static struct figures figures_of(const struct pf_axis *axis) {
    struct figures figures = {.active = figure_of(&axis->active),
                              .front = figure_of(&axis->front),
                              .sync = figure_of(&axis->sync),
                              .back = figure_of(&axis->back)};
    figures.shown |= axis->active.measured ? PF_SHOWN_HACTIVE : 0;
    figures.shown |= axis->sync.measured ? PF_SHOWN_HSYNC : 0;
    figures.shown |= axis->back.measured ? PF_SHOWN_HBACK : 0;
    const bool shows_the_others =
        figures.shown == (PF_SHOWN_HACTIVE | PF_SHOWN_HSYNC | PF_SHOWN_HBACK);

    /* A hint gives way to a measurement: the total's to the front porch, the size's to the total.
     */
    if (!axis->total.measured && axis->front.measured) {
        figures.shown |= PF_SHOWN_HFRONT;
        return figures;
    }
    const uint32_t total = figure_of(&axis->total);
    if (axis->total.measured && !axis->active.measured &&
        figures.active + figures.sync + figures.back > total) {
        figures.active = 0;
    }

    /* A pf_timing has no member for the total, so the front porch makes it up. */
    const uint32_t others = figures.active + figures.sync + figures.back;
    figures.front = (uint32_t)pf_rest(total, others);
    if (axis->total.measured && others <= total) {
        figures.shown |= PF_SHOWN_HTOTAL;
        figures.shown |= shows_the_others ? PF_SHOWN_HFRONT : 0;
    }
    return figures;
}

/* A sync's level while DE is high is its idle one, and a positive sync idles low. */
static void publish_polarity(const struct pf_lvds_raster *raster, const struct pf_edges *edges,
                             uint32_t signal, uint32_t positive, uint32_t shown) {
    pf_stream_facts *facts = &raster->receiver->facts;
    if (edges->count == 0 || !raster->saw_de) {
        return;
    }
    facts->shown |= shown;
    facts->timing.flags |= (raster->idle_signals & signal) == 0 ? positive : 0;
}

static void publish_timing(const struct pf_lvds_raster *raster) {
    const struct figures horizontal = figures_of(&raster->horizontal);
    const struct figures vertical = figures_of(&raster->vertical);

    pf_stream_facts *facts = &raster->receiver->facts;
    facts->timing = (pf_timing){.hactive = horizontal.active,
                                .hfront = horizontal.front,
                                .hsync = horizontal.sync,
                                .hback = horizontal.back,
                                .vactive = vertical.active,
                                .vfront = vertical.front,
                                .vsync = vertical.sync,
                                .vback = vertical.back};
    facts->shown = horizontal.shown | vertical.shown * TO_VERTICAL;

    publish_polarity(raster, &raster->hs, PF_LVDS_HS, PF_HSYNC_POSITIVE, PF_SHOWN_HPOLARITY);
    publish_polarity(raster, &raster->vs, PF_LVDS_VS, PF_VSYNC_POSITIVE, PF_SHOWN_VPOLARITY);
}

void pf_lvds_publish(struct pf_lvds_raster *raster) {
    const uint64_t htotal = total_from_parts(&raster->horizontal);
    if (htotal != 0) {
        pf_lvds_measure_line_length(raster, htotal);
    }
    if (raster->horizontal.total.measured) {
        measure_stretches(raster);
    }
    publish_timing(raster);
}

/* Where the capture shows no total, its blanking may still differ from the caller's. */
static void compare_blanking(struct pf_lvds_raster *raster, const struct pf_axis *axis,
                             uint32_t stated_active, const char *text) {
    uint64_t blanking = 0;
    if (axis->total.measured || !axis->total.known || stated_active == 0 ||
        !find_blanking(axis, &blanking)) {
        return;
    }

    const uint64_t stated = axis->total.value - stated_active;
    if (blanking != stated) {
        pf_lvds_report(raster, PF_RULE_TIMING, PF_ANY_LANE, text, blanking, stated);
    }
}

/* Our frames open with both sync pulses, and VS does not move again before the next frame. */
static bool opens_and_ends_like_a_frame(const struct pf_lvds_raster *raster) {
    const uint64_t first_pulse = (raster->hs.first - raster->first_clock) * raster->links;
    if (raster->hs.count > 0 && first_pulse != pf_steady_best(&raster->horizontal.sync)) {
        return false;
    }
    return raster->vs.count <= 1 && raster->vs.count == raster->vs_edges_before_de;
}

/* One whole frame proves no vertical total: it may be the middle of a longer one. */
static void suggest_one_frame(const struct pf_lvds_raster *raster) {
    const struct pf_axis *axis = &raster->vertical;
    const bool one_picture = raster->receiver->pictures == 1 && axis->active.measured;
    if (!one_picture || axis->total.measured || !opens_and_ends_like_a_frame(raster)) {
        return;
    }

    const uint64_t pixels = pf_lvds_pixels_since(raster, raster->first_clock);
    const uint64_t lines = pf_lvds_lines_in(raster, pixels);
    const bool whole_lines = lines * pf_lvds_line_length(raster) == pixels;
    if (!whole_lines || lines > PF_MAX_TOTAL || (axis->total.known && lines != axis->total.value)) {
        return;
    }

    pf_stream_facts *facts = &raster->receiver->facts;
    pf_timing *timing = &facts->timing;
    facts->suggested = PF_SHOWN_VTOTAL;
    if (axis->back.measured) {
        const uint64_t pulse = (raster->vs.first - raster->first_clock) * raster->links;
        timing->vsync = (uint32_t)pf_lvds_lines_in(raster, pulse);
        facts->suggested |= PF_SHOWN_VSYNC | PF_SHOWN_VFRONT;
    }
    timing->vfront = (uint32_t)pf_rest(lines, timing->vactive + timing->vsync + timing->vback);
}

void pf_lvds_publish_at_end(struct pf_lvds_raster *raster) {
    pf_lvds_publish(raster);

    const uint64_t vtotal = total_from_parts(&raster->vertical);
    if (vtotal != 0) {
        pf_lvds_measure_lines(raster, &raster->vertical.total, vtotal, "lines in the frame");
    }

    const pf_timing *stated = &raster->receiver->config.timing;
    compare_blanking(raster, &raster->horizontal, stated->hactive, "pixels of blanking");
    compare_blanking(raster, &raster->vertical, stated->vactive, "lines of blanking");

    publish_timing(raster);
    suggest_one_frame(raster);
}

#endif
