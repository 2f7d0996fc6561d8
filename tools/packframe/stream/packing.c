#include "stream/packing.h"

#include "cli/progress.h"
#include "setup/word_form.h"
#include "stream/link_stream.h"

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

static void pack_pattern(struct packing *packing, pf_edp_pattern pattern, size_t symbols) {
    /* One word's bits may be carried in from the batch before. */
    const pf_word_shape *words = &packing->writer->words;
    const size_t rows = BATCH_SIZE / size_of_row(*words) - 1;
    const size_t per_batch = rows * words->data_bits / words->bits_per_clock;
    void *buffers[] = {packing->batch};

    while (symbols > 0 && can_continue(packing)) {
        const size_t count = symbols < per_batch ? symbols : per_batch;
        packing->status = pf_pack_edp_pattern(packing->packer, pattern, count, buffers,
                                              packing->capacity, &packing->used);
        flush(packing);
        symbols -= count;
    }
}

static void pack_line(struct packing *packing, struct screen *screen) {
    const int32_t y = pf_packer_row(packing->packer); /* negative in vertical blanking */
    const uint8_t *row = y >= 0 ? screen_row(screen, (uint32_t)y) : NULL;

    size_t written = 0;
    packing->status = pf_pack_line(packing->packer, row, packing->batch + packing->used,
                                   packing->capacity - packing->used, &written);
    packing->used += written;
    if (packing->used >= BATCH_SIZE) {
        flush(packing);
    }
}

static void pack_frame(struct packing *packing, struct screen *screen) {
    do {
        pack_line(packing, screen);
    } while (pf_packer_line(packing->packer) != 0 && can_continue(packing));

    flush(packing);
    writer_end_frame(packing->writer);
}

/* 0 frames means until the footage ends. False if the footage fails. */
static bool pack_frames(struct packing *packing, struct footage *footage, uint64_t frames) {
    const bool counted = frames != 0;
    struct progress progress = progress_begin("frames", frames);
    enum picture_result next = PICTURE_READY;

    for (uint64_t done = 1; next == PICTURE_READY && can_continue(packing); done++) {
        pack_frame(packing, &footage->screen);
        if (!counted) {
            progress.total = footage_expected_length(footage);
        }
        progress_update(&progress, done);

        if (done == frames || !can_continue(packing)) {
            break;
        }
        next = footage_advance(footage, done, counted);
    }

    progress_end(&progress);
    return next != PICTURE_FAILED;
}

static void pack_end(struct packing *packing) {
    if (can_continue(packing)) {
        void *buffers[] = {packing->batch};
        packing->status = pf_pack_end(packing->packer, buffers, packing->capacity, &packing->used);
        flush(packing);
    }
}

static void pack_preamble(struct packing *packing, const struct pfs_header *header) {
    static const pf_edp_pattern order[PFS_PREAMBLE_PATTERNS] = {
        PF_EDP_TPS1, PF_EDP_TPS2, PF_EDP_TPS3, PF_EDP_TPS4, PF_EDP_IDLE};
    for (size_t i = 0; i < PFS_PREAMBLE_PATTERNS; i++) {
        pack_pattern(packing, order[i], header->preamble_symbols[order[i]]);
    }
}

static void pack_test_pattern(struct packing *packing, const struct pfs_header *header) {
    const struct test_pattern test = pfs_test_pattern(header);
    if (packing->status == PF_OK) {
        packing->status = pf_packer_set_edp_80_bits(packing->packer, test.bits);
    }
    pack_pattern(packing, test.pattern, header->test_symbols);
}

/* `footage` is NULL for a test pattern. */
static bool pack_all(struct packing *packing, const struct pfs_header *header,
                     struct footage *footage, uint64_t frames) {
    bool footage_held = true;
    if (footage == NULL) {
        pack_test_pattern(packing, header);
    } else {
        pack_preamble(packing, header);
        footage_held = pack_frames(packing, footage, frames);
    }
    pack_end(packing);

    if (packing->status != PF_OK) {
        return failure("%s", pf_status_text(packing->status));
    }
    return footage_held;
}

static uint32_t dither_cycle(const pf_config *config) {
    const pf_dither_table *table = pf_config_dither_table(config);
    return table != NULL ? table->cycle : 1;
}

/* After how many frames the stream's bytes repeat; 0 if they do not. */
static uint32_t stream_period(const pf_config *config, const struct footage *footage,
                              uint64_t frames) {
    if (footage->kind != FOOTAGE_STILL || !link_stream_of(config)->frames_stand_alone) {
        return 0;
    }

    if (is_regrouped(word_form_of(config))) {
        return 0; /* a word may span two frames */
    }

    /* When the 32-bit frame number wraps, only a cycle that divides 2^32 keeps its phase. */
    const uint32_t cycle = dither_cycle(config);
    const bool is_power_of_two = (cycle & (cycle - 1)) == 0;
    const bool wraps = config->first_frame + frames > UINT32_MAX;
    return wraps && !is_power_of_two ? 0 : cycle;
}

static bool run_packer(const struct pfs_header *header, struct footage *footage, uint64_t frames,
                       struct writer *writer) {
    const pf_config *config = &header->config;
    const size_t workspace_bytes = writer->sizes.workspace_bytes;
    void *workspace = malloc(workspace_bytes);
    struct packing packing = {.writer = writer, .capacity = BATCH_SIZE + writer->sizes.line_bytes};
    packing.batch = malloc(packing.capacity);

    bool packed = false;
    if (workspace == NULL || packing.batch == NULL) {
        failure("out of memory");
    } else {
        packing.status = pf_packer_init(&packing.packer, config, workspace, workspace_bytes);
        packed = pack_all(&packing, header, footage, frames);
    }

    free(packing.batch);
    free(workspace);
    return packed;
}

bool pack_stream(const struct pfs_header *header, struct footage *footage, uint64_t frames,
                 struct writer *writer) {
    const pf_config *config = &header->config;
    if (frames == 0) {
        frames = footage_natural_length(footage, dither_cycle(config));
    }
    writer->period = stream_period(config, footage, frames);

    return run_packer(header, footage, frames, writer);
}

bool pack_pattern_alone(const struct pfs_header *header, struct writer *writer) {
    return run_packer(header, NULL, 0, writer);
}
