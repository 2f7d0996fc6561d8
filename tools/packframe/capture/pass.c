#include "capture/pass.h"

#include "cli/progress.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define CHUNK_SIZE ((size_t)24 * 2048) /* whole clocks of any link */

struct pass pass_over(const struct capture *capture) {
    return (struct pass){
        .config = capture->config,
        .setup = {.size = sizeof(pf_decoder_setup),
                  .flags = capture->decoder_flags,
                  .lvds_lanes = capture->lvds_lanes},
        .byte_limit = capture->size,
    };
}

static bool feed(struct pass *pass, const struct capture *capture, uint64_t *bytes_read) {
    const uint64_t limit = pass->byte_limit < capture->size ? pass->byte_limit : capture->size;
    const uint64_t total = limit - limit % capture_clock_size(capture);
    struct progress progress = progress_begin("MB", total / 1000000);
    uint8_t words[CHUNK_SIZE];
    bool ok = fseeko(capture->file, capture->start, SEEK_SET) == 0;
    for (uint64_t at = 0; ok && at < total && !pass->done; at += CHUNK_SIZE) {
        const size_t size = total - at < CHUNK_SIZE ? (size_t)(total - at) : CHUNK_SIZE;
        ok = fread(words, 1, size, capture->file) == size;
        if (ok && pass->alter != NULL) {
            pass->alter(pass->alter_context, words, size);
        }
        ok = ok && pf_decode(pass->decoder, words, size) == PF_OK;
        *bytes_read = at + size;
        if (pass->shows_progress) {
            progress_update(&progress, at / 1000000);
        }
    }
    progress_end(&progress);
    return ok || failure("cannot read %s: %s", capture->name,
                         ferror(capture->file) ? strerror(errno) : "it shrank while it was read");
}

bool pass_run(struct pass *pass, const struct capture *capture) {
    size_t size = 0;
    pf_status status = pf_decoder_workspace_size(&pass->config, &pass->setup, &size);
    void *workspace = status == PF_OK ? malloc(size) : NULL;
    if (workspace != NULL) {
        status = pf_decoder_init(&pass->decoder, &pass->config, &pass->setup, workspace, size);
    }
    pass->done = false;
    uint64_t bytes_read = 0;
    const bool ok = status == PF_OK && workspace != NULL
                        ? feed(pass, capture, &bytes_read)
                        : failure("%s", status != PF_OK ? pf_status_text(status) : "out of memory");
    if (ok && !pass->done) {
        (void)pf_decode_end(pass->decoder);
    }
    if (ok && bytes_read >= pass->bytes_read) {
        pass->bytes_read = bytes_read;
        pass->facts.size = sizeof pass->facts;
        (void)pf_decoder_get_facts(pass->decoder, &pass->facts);
    }
    free(workspace);
    pass->decoder = NULL;
    return ok;
}

static void stop_once_known(void *context, const pf_decoded_row *row) {
    struct pass *pass = context;
    pf_stream_facts facts = {.size = sizeof facts};
    (void)pf_decoder_get_facts(pass->decoder, &facts);
    const bool has_frame = facts.timing.vactive != 0 &&
                           pf_timing_vtotal(&facts.timing) >
                               facts.timing.vactive + facts.timing.vsync + facts.timing.vback;
    pass->done |= (facts.flags & PF_FOUND_MSA) != 0 || (has_frame && row->y > 0);
}

/* The named screen's clock counts only if the MSA bears it out. */
static uint32_t confirmed_clock(const struct capture *capture, const pf_stream_facts *facts) {
    const uint64_t clock = capture->screen.timing.pixel_clock_khz;
    const uint64_t symbol_clock = 100ULL * capture->config.edp_rate_mbps;
    const uint64_t mvid = symbol_clock != 0 ? clock * facts->edp_nvid / symbol_clock : 0;
    return mvid != 0 && (facts->edp_mvid == mvid || facts->edp_mvid == mvid + 1) ? (uint32_t)clock
                                                                                 : 0;
}

static bool is_usable_hint(const pf_config *config, const pf_decoder_setup *setup) {
    size_t size = 0;
    return pf_decoder_workspace_size(config, setup, &size) == PF_OK;
}

bool pass_survey(struct pass *pass, const struct capture *capture) {
    if (capture->has_header) {
        return true;
    }
    struct pass survey = *pass;
    survey.setup = (pf_decoder_setup){sizeof survey.setup,
                                      pass->setup.flags,
                                      pass->setup.lvds_lanes,
                                      0,
                                      &survey,
                                      stop_once_known,
                                      NULL,
                                      NULL};
    if (!pass_run(&survey, capture)) {
        return false;
    }
    pass->facts = survey.facts;
    pass->bytes_read = survey.bytes_read;
    pf_config *config = &pass->config;
    const bool takes_named = survey.facts.timing.vactive == 0 && capture->has_screen;
    config->timing = takes_named ? capture->screen.timing : survey.facts.timing;
    config->timing.pixel_clock_khz = confirmed_clock(capture, &survey.facts);
    config->edp_bpc = config->edp_bpc != 0 ? config->edp_bpc : survey.facts.bits;
    if (!is_usable_hint(config, &pass->setup)) {
        config->timing = (pf_timing){0};
    }
    return true;
}
