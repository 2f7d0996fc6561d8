#include "analysis/pass.h"

#include "cli/progress.h"
#include "io/seek.h"
#include "setup/edp_link.h"
#include "setup/link_setup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define CHUNK_SIZE ((size_t)24 * 2048) /* whole clocks of any link: they have 2 to 8 bytes */
#define MEGABYTE 1000000U

struct pass pass_over(const struct capture *capture) {
    /* Only with a mapping can the stream's lanes differ from the configuration's. */
    const bool has_mappings = link_setup_of(capture->config.link)->has_mappings;
    return (struct pass){
        .config = capture->config,
        .setup = {.size = sizeof(pf_decoder_setup),
                  .flags = capture->decoder_flags | PF_DECODE_DEEP,
                  .lvds_lanes = has_mappings ? capture->lanes : 0},
        .byte_limit = capture->size,
    };
}

static bool feed_chunk(struct pass *pass, FILE *file, size_t size) {
    uint8_t words[CHUNK_SIZE];
    if (fread(words, 1, size, file) != size) {
        return false;
    }
    return pf_decode(pass->decoder, words, size) == PF_OK;
}

/* Adds to *fed until the limit, or until a callback has seen enough. */
static bool feed(struct pass *pass, const struct capture *capture, uint64_t *fed) {
    const uint64_t limit = pass->byte_limit < capture->size ? pass->byte_limit : capture->size;
    const uint64_t total = limit - limit % capture_clock_size(capture);
    struct progress progress = progress_begin("MB", total / MEGABYTE);

    bool readable = file_seek(capture->file, capture->start);
    while (readable && *fed < total && !pass->done) {
        const size_t size = total - *fed < CHUNK_SIZE ? (size_t)(total - *fed) : CHUNK_SIZE;
        readable = feed_chunk(pass, capture->file, size);
        *fed += size;
        if (pass->shows_progress) {
            progress_update(&progress, *fed / MEGABYTE);
        }
    }
    progress_end(&progress);

    if (!readable) {
        return failure("cannot read %s: %s", capture->name,
                       ferror(capture->file) ? strerror(errno) : "it shrank while it was read");
    }
    return true;
}

static bool run_decoder(struct pass *pass, const struct capture *capture, void *workspace,
                        size_t size) {
    const pf_status status =
        pf_decoder_init(&pass->decoder, &pass->config, &pass->setup, workspace, size);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }

    pass->done = false;
    uint64_t fed = 0;
    if (!feed(pass, capture, &fed)) {
        return false;
    }
    if (!pass->done) {
        (void)pf_decode_end(pass->decoder);
    }

    if (fed >= pass->bytes_read) {
        pass->bytes_read = fed;
        pass->facts.size = sizeof pass->facts;
        (void)pf_decoder_get_facts(pass->decoder, &pass->facts);
    }
    return true;
}

bool pass_run(struct pass *pass, const struct capture *capture) {
    size_t size = 0;
    const pf_status status = pf_decoder_workspace_size(&pass->config, &pass->setup, &size);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    void *workspace = malloc(size);
    if (workspace == NULL) {
        return failure("out of memory");
    }

    const bool ran = run_decoder(pass, capture, workspace, size);
    free(workspace);
    pass->decoder = NULL;
    return ran;
}

uint32_t pass_depth(const struct pass *pass) {
    const bool forced = (pass->setup.flags & PF_DECODE_FORCE_DEPTH) != 0;
    return forced ? pass->config.edp_bpc : pass->facts.bits;
}

static uint32_t clock_in_msa(const struct pass *pass, uint64_t symbol_clock_khz) {
    const uint64_t mvid = pass->facts.edp_mvid;
    const uint64_t nvid = pass->facts.edp_nvid;
    if (nvid == 0) {
        return 0;
    }

    const uint64_t khz = (symbol_clock_khz * mvid + nvid / 2) / nvid;
    return khz < UINT32_MAX ? (uint32_t)khz : UINT32_MAX;
}

static uint32_t measured_clock(const struct pass *pass, const struct capture *capture) {
    if (link_family_of(capture->config.link) == FAMILY_EDP) {
        return clock_in_msa(pass, capture->measured_clock_khz);
    }
    return capture->measured_clock_khz * capture_shape(capture).links;
}

struct pixel_clock pass_pixel_clock(const struct pass *pass, const struct capture *capture) {
    const uint32_t given = pass->config.timing.pixel_clock_khz;
    if (capture->has_header) {
        return (struct pixel_clock){given, CLOCK_FROM_HEADER};
    }

    const uint32_t measured = measured_clock(pass, capture);
    if (measured != 0) {
        return (struct pixel_clock){measured, CLOCK_MEASURED};
    }

    /* The survey gives a clock only if the MSA bears it out. */
    const uint32_t khz =
        given != 0 ? given : clock_in_msa(pass, edp_symbol_clock_khz(&pass->config));
    return (struct pixel_clock){khz, khz != 0 ? CLOCK_FROM_STATED_RATE : CLOCK_UNKNOWN};
}
