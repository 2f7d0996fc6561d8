#include "analysis/survey.h"

#include "setup/edp_link.h"

static void stop_once_known(void *context, const pf_decoded_row *row) {
    struct pass *pass = context;
    pf_stream_facts facts = {.size = sizeof facts};
    (void)pf_decoder_get_facts(pass->decoder, &facts);

    /* The vertical front porch is the last figure that a raster shows. */
    const bool has_frame = facts.timing.vactive != 0 && facts.timing.vfront != 0;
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

static void take_hints(struct pass *pass, const struct capture *capture) {
    const pf_stream_facts *facts = &pass->facts;
    pf_config *config = &pass->config;

    const bool too_short = facts->timing.vactive == 0;
    config->timing = too_short && capture->has_screen ? capture->screen.timing : facts->timing;
    config->timing.pixel_clock_khz = confirmed_clock(capture, facts);
    if (config->edp_bpc == 0) {
        config->edp_bpc = facts->bits;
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
    take_hints(pass, capture);
    return true;
}
