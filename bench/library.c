#include "library.h"

#include "second_thread.h"

#include <stdlib.h>
#include <string.h>

/* Only one workload runs at a time. */
static struct {
    pf_config config;
    enum way way;
    pf_ditherer ditherer;
    pf_packer *packer;
    pf_sizes sizes;
    uint8_t *out;
    size_t written;
    uint32_t frame;
    uint8_t workspace[PF_EDP_WORKSPACE_SIZE(4, 16384)];
} job;

static bool start_job(const struct workload *workload, pf_isa isa, enum way way, uint8_t *out) {
    job.config = workload->config;
    job.config.isa = isa;
    job.way = way;
    job.out = out;
    job.frame = 0;
    job.sizes.size = sizeof job.sizes;
    return pf_ditherer_init(&job.ditherer, pf_dither_mode_table(job.config.dither),
                            job.config.pixel_format, isa) == PF_OK &&
           pf_get_sizes(&job.config, &job.sizes) == PF_OK &&
           pf_packer_init(&job.packer, &job.config, job.workspace, sizeof job.workspace) == PF_OK &&
           (way != ON_TWO_THREADS || second_thread_start());
}

static const char *prepare(struct workload *workload) {
    if (!workload->verified && start_job(workload, PF_ISA_SCALAR, BY_FRAME, reference_memory())) {
        workload->run(workload);
        workload->bytes = job.written;
        memset(output_memory(), 0xAA, job.written);
    }
    if (!start_job(workload, workload->config.isa, (enum way)workload->variant, output_memory())) {
        return "the library refuses the configuration";
    }
    workload->run(workload);
    const bool right =
        workload->verified ||
        (job.written > 0 && memcmp(output_memory(), reference_memory(), job.written) == 0);
    return right ? NULL : "the output differs from the scalar tier's";
}

static void release(struct workload *workload) {
    (void)workload;
    second_thread_stop();
}

static void dither_rows(uint32_t first, uint32_t end) {
    const ptrdiff_t stride = source_stride(&job.config);
    (void)pf_dither(&job.ditherer, (pf_rect){0, first, job.config.timing.hactive, end - first},
                    job.frame, input_memory() + first * stride, stride, job.out + first * stride,
                    stride);
}

static void dither_half(void *unused, unsigned half) {
    (void)unused;
    dither_rows(job.config.timing.vactive * half / 2, job.config.timing.vactive * (half + 1) / 2);
}

static void run_dither(struct workload *workload) {
    (void)workload;
    if (job.way == ON_TWO_THREADS) {
        run_halves(dither_half, NULL);
    } else {
        dither_rows(0, job.config.timing.vactive);
    }

    job.written = source_bytes(&job.config);
    job.frame++;
}

static void pack_half(void *unused, unsigned half) {
    (void)unused;
    const uint32_t first = pf_timing_vtotal(&job.config.timing) * half / 2;
    const uint32_t end = pf_timing_vtotal(&job.config.timing) * (half + 1) / 2;
    (void)pf_pack_lvds_strip(
        job.packer, job.frame, first, end - first, input_memory(), source_stride(&job.config),
        (void *[]){job.out + (size_t)first * job.sizes.line_bytes}, SIZE_MAX, NULL);
}

static void pack_lines(void) {
    const uint8_t *pixels = input_memory();
    const ptrdiff_t stride = source_stride(&job.config);
    size_t written = 0;
    job.written = 0;
    do {
        const int32_t y = pf_packer_row(job.packer);
        (void)pf_pack_line(job.packer, y < 0 ? NULL : pixels + y * stride, job.out + job.written,
                           job.sizes.line_bytes, &written);
        job.written += written;
    } while (pf_packer_line(job.packer) != 0 && written != 0);
}

static void run_pack(struct workload *workload) {
    (void)workload;
    const size_t size = (size_t)job.sizes.frame_bytes;
    void *outs[PF_MAX_BUFFERS];
    for (size_t i = 0; i < job.sizes.buffers; i++) {
        outs[i] = job.out + i * size;
    }
    if (job.way == BY_LINE) {
        pack_lines();
    } else if (job.way == ON_TWO_THREADS) {
        run_halves(pack_half, NULL);
        job.written = size;
        job.frame++;
    } else {
        (void)pf_pack_frame_split(job.packer, input_memory(), source_stride(&job.config), outs,
                                  size, &job.written);
        job.written *= job.sizes.buffers;
    }
}

struct workload dither_workload(const pf_config *config, enum way way) {
    return (struct workload){.prepare = prepare,
                             .run = run_dither,
                             .release = release,
                             .config = *config,
                             .variant = way};
}

struct workload pack_workload(const pf_config *config, enum way way) {
    return (struct workload){
        .prepare = prepare, .run = run_pack, .release = release, .config = *config, .variant = way};
}

static struct {
    uint8_t *stream;
    size_t pictures, faults;
} decoding;

static void count_picture(void *unused, const pf_decoded_picture *picture) {
    (void)unused;
    decoding.pictures += picture->whole;
}

static void count_fault(void *unused, const pf_fault *fault) {
    (void)unused;
    (void)fault;
    decoding.faults++;
}

static void run_decode(struct workload *workload) {
    static uint8_t workspace[1 << 20];
    const pf_decoder_setup setup = {.size = sizeof setup,
                                    .edp_line_symbols = 16384,
                                    .on_picture = count_picture,
                                    .on_fault = count_fault};
    pf_decoder *decoder = NULL;
    decoding.pictures = decoding.faults = 0;
    if (pf_decoder_init(&decoder, &workload->config, &setup, workspace, sizeof workspace) ==
        PF_OK) {
        (void)pf_decode(decoder, decoding.stream, workload->bytes);
        (void)pf_decode_end(decoder);
    }
}

static const char *prepare_decode(struct workload *workload) {
    decoding.stream = start_job(workload, PF_ISA_AUTO, BY_FRAME, NULL)
                          ? malloc((size_t)job.sizes.frame_bytes * workload->variant)
                          : NULL;
    if (decoding.stream == NULL) {
        return "out of memory";
    }
    workload->bytes = 0;
    for (unsigned frame = 0; frame < workload->variant; frame++) {
        job.out = decoding.stream + workload->bytes;
        run_pack(workload);
        workload->bytes += job.written;
    }
    if (!workload->verified) {
        run_decode(workload);
    }
    return workload->verified || (decoding.pictures == workload->variant && decoding.faults == 0)
               ? NULL
               : "frames are lost, or faults found";
}

static void release_decode(struct workload *workload) {
    (void)workload;
    free(decoding.stream);
}

struct workload decode_workload(const pf_config *config, unsigned frames) {
    return (struct workload){.prepare = prepare_decode,
                             .run = run_decode,
                             .release = release_decode,
                             .config = *config,
                             .variant = frames};
}
