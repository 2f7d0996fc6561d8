#include "stream/packing.h"

#include "cli/progress.h"

#include <stdlib.h>

/* Enough for a write to be worth its cost, and small enough to stay in cache. */
#define BATCH_SIZE ((size_t)256 << 10)

struct packing {
    pf_packer *packer;
    struct writer *writer;
    uint8_t *batch;
    size_t capacity, used;
    pf_status status;
};

static void flush(struct packing *packing) {
    writer_write(packing->writer, packing->batch, packing->used);
    packing->used = 0;
}

static bool can_continue(const struct packing *packing) {
    return packing->status == PF_OK && writer_wants_more(packing->writer);
}

static void pack_preamble(struct packing *packing, const uint32_t symbols[3]) {
    const size_t most = packing->capacity / ((size_t)2 * PF_EDP_MAX_LANES);
    for (unsigned pattern = PF_EDP_TPS1; pattern <= PF_EDP_IDLE; pattern++) {
        for (size_t left = symbols[pattern]; left > 0 && can_continue(packing);) {
            const size_t count = left < most ? left : most;
            packing->status =
                pf_pack_edp_pattern(packing->packer, pattern, count, (void *[]){packing->batch},
                                    packing->capacity, &packing->used);
            flush(packing);
            left -= count;
        }
    }
}

static void pack_frame(struct packing *packing, struct screen *screen) {
    do {
        const int32_t y = pf_packer_row(packing->packer);
        size_t written = 0;
        packing->status = pf_pack_line(
            packing->packer, y >= 0 ? screen_row(screen, (uint32_t)y) : NULL,
            packing->batch + packing->used, packing->capacity - packing->used, &written);
        packing->used += written;
        if (packing->used >= BATCH_SIZE) {
            flush(packing);
        }
    } while (pf_packer_line(packing->packer) != 0 && can_continue(packing));
    flush(packing);
    writer_end_frame(packing->writer);
}

static bool pack_frames(struct packing *packing, struct footage *footage, uint64_t frames) {
    struct progress progress = progress_begin("frames", frames);
    enum footage_result result = FOOTAGE_READY;
    for (uint64_t frame = 0; result == FOOTAGE_READY && can_continue(packing);) {
        pack_frame(packing, &footage->screen);
        progress_update(&progress, ++frame);
        result = frame == frames || !can_continue(packing) ? FOOTAGE_ENDED
                                                           : footage_advance(footage, frame);
    }
    progress_end(&progress);
    if (can_continue(packing)) {
        packing->status = pf_pack_end(packing->packer, (void *[]){packing->batch},
                                      packing->capacity, &packing->used);
        flush(packing);
    }
    return result != FOOTAGE_FAILED;
}

bool pack_stream(const struct pfs_header *header, struct footage *footage, uint64_t frames,
                 struct writer *writer) {
    const pf_sizes *sizes = &writer->sizes;
    struct packing packing = {.writer = writer, .capacity = BATCH_SIZE + sizes->line_bytes};
    const pf_dither_table *table = pf_config_dither_table(&header->config);
    if (footage_is_still(footage) && header->config.link != PF_LINK_EDP) {
        const uint32_t cycle = table != NULL ? table->cycle : 1;
        const bool phase_jumps =
            (cycle & (cycle - 1)) != 0 && header->config.first_frame + frames > UINT32_MAX;
        writer->period = phase_jumps ? 0 : cycle;
    }
    void *workspace = malloc(sizes->workspace_bytes);
    packing.batch = malloc(packing.capacity);
    bool ok = (workspace != NULL && packing.batch != NULL) || failure("out of memory");
    if (ok) {
        packing.status =
            pf_packer_init(&packing.packer, &header->config, workspace, sizes->workspace_bytes);
        pack_preamble(&packing, header->preamble_symbols);
        ok = pack_frames(&packing, footage, frames) &&
             (packing.status == PF_OK || failure("%s", pf_status_text(packing.status)));
    }
    free(packing.batch);
    free(workspace);
    return ok;
}
