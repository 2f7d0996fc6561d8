#include "capture/regrouped/stream_end.h"

#include "capture/regrouped/trial.h"

#include <string.h>

static size_t clocks_in_tail(const struct tail *tail) {
    return tail->whole + (tail->spare_bits != 0);
}

/* The tail's clocks up to the last that has a bit set; the unfinished one counts too. */
static size_t clocks_with_bits(const struct tail *tail) {
    static const struct tail_clock zeros;
    size_t count = clocks_in_tail(tail);
    while (count > 0 && memcmp(&tail->clocks[count - 1], &zeros, sizeof zeros) == 0) {
        count--;
    }
    return count;
}

/* The same for the clock lanes alone. */
static size_t clocks_that_beat(const struct tail *tail) {
    static const uint8_t zeros[MAX_LINKS];
    size_t count = clocks_in_tail(tail);
    while (count > 0 && memcmp(tail->clocks[count - 1].clock_words, zeros, sizeof zeros) == 0) {
        count--;
    }
    return count;
}

static struct stream_end known_end(const struct tail *tail, size_t clocks) {
    const bool is_clean = clocks_with_bits(tail) <= clocks;
    return (struct stream_end){clocks, is_clean ? LEFTOVER_ZEROS : LEFTOVER_BAD_PADDING};
}

/* Whether the tail reaches the end of a period of so many clocks, with `least` of its own or more.
 */
static bool find_period_end(const struct ungrouped *ungrouped, uint64_t period, size_t least,
                            size_t *clocks) {
    for (size_t count = least; period != 0 && count <= ungrouped->tail.whole; count++) {
        if ((ungrouped->clocks + count) % period == 0) {
            *clocks = count;
            return true;
        }
    }
    return false;
}

/* An LVDS stream in a pfs file is whole frames. */
static bool find_end_by_header(const struct capture *capture, const struct ungrouped *ungrouped,
                               struct stream_end *end) {
    if (!capture->has_header || link_family_of(capture->config.link) != FAMILY_LVDS) {
        return false;
    }

    const pf_timing *timing = &capture->header.config.timing;
    const uint64_t pixels = (uint64_t)pf_timing_htotal(timing) * pf_timing_vtotal(timing);
    size_t clocks = 0;
    if (!find_period_end(ungrouped, pixels / capture_shape(capture).links, 0, &clocks)) {
        return false;
    }

    *end = known_end(&ungrouped->tail, clocks);
    return true;
}

/* A clock lane stops with the stream. In an unfinished clock, its first bits may be 0 anyway,
 * unless it is upright and aligned. */
static bool find_end_by_clock(const struct ungrouped *ungrouped, struct stream_end *end) {
    const struct tail *tail = &ungrouped->tail;
    const struct clock_slip slip = slip_of_census(&ungrouped->censuses[0]);
    const size_t clocks = clocks_that_beat(tail);
    const bool opens_high = !slip.inverted && slip.bits == 0;
    if (!slip.seen || clocks > tail->whole || (clocks == tail->whole && !opens_high)) {
        return false;
    }

    *end = known_end(tail, clocks);
    return true;
}

/* With no vertical front porch, an eDP stream ends on pixels, whose symbols may be 0. */
static bool keep_last_pixels(const struct capture *capture, const struct ungrouped *ungrouped,
                             struct stream_end *end) {
    uint64_t most_pictures = 0;
    for (size_t clocks = end->tail_clocks; clocks <= ungrouped->tail.whole; clocks++) {
        const struct capture view =
            view_of_ungrouped(capture, ungrouped, ungrouped->clocks + clocks);
        struct decoding_trial trial;
        if (!try_all_rows(&view, &trial)) {
            return false;
        }

        if (trial.whole_pictures > most_pictures) {
            most_pictures = trial.whole_pictures;
            end->tail_clocks = clocks;
        }
    }
    return true;
}

/* Blanking may be zeros too. They are kept as far as the raster shows them to be the stream's,
 * since a capture that stops early breaks no rule, and one that runs on does. */
static bool keep_real_zeros(const struct capture *capture, const struct ungrouped *ungrouped,
                            struct stream_end *end) {
    const struct capture view =
        view_of_ungrouped(capture, ungrouped, ungrouped->clocks + end->tail_clocks);
    struct decoding_trial trial;
    if (!try_first_rows(&view, &trial)) {
        return false;
    }

    const pf_stream_facts *facts = &trial.facts;
    if (link_family_of(capture->config.link) == FAMILY_EDP) {
        const bool ends_on_pixels = (facts->flags & PF_FOUND_MSA) != 0 && facts->timing.vfront == 0;
        return ends_on_pixels ? keep_last_pixels(capture, ungrouped, end) : true;
    }

    if ((facts->shown & PF_SHOWN_HTOTAL) != 0) {
        const uint32_t line = pf_timing_htotal(&facts->timing) / capture_shape(capture).links;
        (void)find_period_end(ungrouped, line, end->tail_clocks, &end->tail_clocks);
    }
    return true;
}

bool find_stream_end(const struct capture *capture, struct word_form form,
                     const struct ungrouped *ungrouped, struct stream_end *end) {
    if (find_end_by_header(capture, ungrouped, end)) {
        return true;
    }
    if (has_clock_lane(form) && find_end_by_clock(ungrouped, end)) {
        return true;
    }

    const struct tail *tail = &ungrouped->tail;
    *end = (struct stream_end){clocks_with_bits(tail), LEFTOVER_ZEROS};
    if (end->tail_clocks > tail->whole) {
        end->tail_clocks = tail->whole;
        end->leftover = capture->has_header ? LEFTOVER_BAD_PADDING : LEFTOVER_CUT_CLOCK;
    }

    const pf_link_shape shape = capture_shape(capture);
    const bool zero_is_a_word = (shape.flags & (PF_SHAPE_CLOCK_LANE | PF_SHAPE_K_FLAG)) != 0;
    if (end->tail_clocks == tail->whole || !zero_is_a_word) {
        return true;
    }
    return keep_real_zeros(capture, ungrouped, end);
}
