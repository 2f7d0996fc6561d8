#include "analysis/survey.h"

#include "analysis/figures.h"
#include "analysis/stated.h"
#include "dither/coding.h"
#include "setup/edp_link.h"

static void stop_once_known(void *context, const pf_decoded_row *row) {
    struct pass *pass = context;
    census_add(&pass->census, row);

    pf_stream_facts facts = {.size = sizeof facts};
    (void)pf_decoder_get_facts(pass->decoder, &facts);

    /* A raster has shown all that it will once a row follows a frame's worth of lines. */
    const uint32_t frame = PF_SHOWN_VACTIVE | PF_SHOWN_VTOTAL;
    const bool has_frame = (facts.shown & frame) == frame;
    if ((facts.flags & PF_FOUND_MSA) != 0 || (has_frame && row->y > 0)) {
        pass->done = true;
    }
}

/* The named screen's clock if the MSA bears it out, with Mvid rounded either way; else 0. */
static uint32_t confirmed_clock(const struct capture *capture, const pf_stream_facts *facts) {
    const uint64_t symbol_clock = edp_symbol_clock_khz(&capture->config);
    if (symbol_clock == 0) {
        return 0;
    }

    const uint32_t clock = capture->screen.timing.pixel_clock_khz;
    const uint64_t mvid = (uint64_t)clock * facts->edp_nvid / symbol_clock;
    const bool confirmed = mvid != 0 && (facts->edp_mvid == mvid || facts->edp_mvid == mvid + 1);
    return confirmed ? clock : 0;
}

/* A total that is known stands as a front porch until the syncs' figures are known too. */
static uint32_t blanking_of(uint32_t total, uint32_t active, bool knows_total) {
    return knows_total && total > active ? total - active : 0;
}

/* The decoder faults whatever outlasts a figure that it is given, so it gets only those that are
 * known. `size` has the sizes to take where the stream shows none. */
static pf_timing known_timing(const pf_stream_facts *facts, const pf_timing *size) {
    const pf_timing *found = &facts->timing;
    const uint32_t known = facts->shown | facts->suggested;
    pf_timing timing = *found;
    if ((known & PF_SHOWN_HACTIVE) == 0) {
        timing.hactive = size->hactive;
    }
    if ((known & PF_SHOWN_VACTIVE) == 0) {
        timing.vactive = timing.hactive == size->hactive ? size->vactive : 0;
    }

    if ((known & HORIZONTAL_FIGURES) != HORIZONTAL_FIGURES) {
        timing.hfront =
            blanking_of(pf_timing_htotal(found), timing.hactive, (known & PF_SHOWN_HTOTAL) != 0);
        timing.hsync = 0;
        timing.hback = 0;
    }
    if ((known & VERTICAL_FIGURES) != VERTICAL_FIGURES) {
        timing.vfront =
            blanking_of(pf_timing_vtotal(found), timing.vactive, (known & PF_SHOWN_VTOTAL) != 0);
        timing.vsync = 0;
        timing.vback = 0;
    }
    return timing;
}

/* A named timing, unless that is already known to be wrong. A panel's name states only a size. */
static pf_timing timing_to_expect(const struct capture *capture, const pf_stream_facts *facts) {
    const pf_timing named = named_timing(capture);
    const bool agrees = differing_figures(&facts->timing, &named, facts->shown) == 0;
    if (capture->screen.own_timing && agrees) {
        return named;
    }
    return known_timing(facts, &named);
}

/* With no MSA the depth was a guess, which a named screen's width lets the decoder better. */
static uint32_t depth_to_expect(const struct capture *capture, const pf_stream_facts *facts) {
    const bool has_msa = (facts->flags & PF_FOUND_MSA) != 0;
    const bool is_supported = facts->bits <= DEEP_LINK_BITS;
    return is_supported && (has_msa || !capture->has_screen) ? facts->bits : 0;
}

static void take_hints(struct pass *pass, const struct capture *capture) {
    const pf_stream_facts *facts = &pass->facts;
    pf_config *config = &pass->config;

    config->timing = timing_to_expect(capture, facts);
    config->timing.pixel_clock_khz = confirmed_clock(capture, facts);
    if (config->edp_bpc == 0) {
        config->edp_bpc = depth_to_expect(capture, facts);
    }

    /* A damaged stream can show a timing that the decoder would refuse. */
    size_t size = 0;
    if (pf_decoder_workspace_size(config, &pass->setup, &size) != PF_OK) {
        config->timing = (pf_timing){0};
    }
}

bool pass_survey(struct pass *pass, const struct capture *capture) {
    if (capture->has_header) {
        return true;
    }

    struct pass survey = *pass;
    survey.setup.context = &survey;
    survey.setup.on_row = stop_once_known;
    survey.setup.on_picture = NULL;
    survey.setup.on_fault = NULL;
    if (!pass_run(&survey, capture)) {
        return false;
    }

    pass->facts = survey.facts;
    pass->bytes_read = survey.bytes_read;
    pass->census = survey.census;
    take_hints(pass, capture);
    return true;
}
