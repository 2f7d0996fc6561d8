#include "deep_workloads.h"

#include <stdlib.h>
#include <string.h>

#define BUFFER_SIZE ((size_t)32 << 20) /* for any frame that is timed here */

/* Only one workload runs at a time. */
static struct {
    uint8_t *in, *out;
    pf_ditherer ditherer;
    pf_packer *packer;
    uint32_t frame;
    uint8_t workspace[PF_EDP_WORKSPACE_SIZE(4, 16384)];
} job;

static const char *prepare_buffers(struct workload *workload) {
    (void)workload;
    if (job.in == NULL) {
        job.in = malloc(BUFFER_SIZE);
        job.out = malloc(BUFFER_SIZE);
        if (job.in == NULL || job.out == NULL) {
            abort();
        }
        memcpy(job.in, input_memory(), BUFFER_SIZE);
    }
    return NULL;
}

static void run_memcpy(struct workload *workload) {
    memcpy(job.out, job.in, workload->bytes);
}

struct workload *add_deep_memcpy(size_t bytes) {
    const struct workload copy = {.prepare = prepare_buffers, .run = run_memcpy, .bytes = bytes};
    return add_workload(copy, "deep/memcpy/%zu", bytes);
}

/* The dither's variant is the bits of its codes. */
static bool packs(const struct workload *workload) {
    return workload->variant == 0;
}

static void run_dither(struct workload *workload) {
    const pf_timing *timing = &workload->config.timing;
    const size_t codes_stride = (size_t)timing->hactive * (workload->variant == 10 ? 4 : 3);
    const pf_rect screen = {0, 0, timing->hactive, timing->vactive};

    const pf_status status =
        pf_dither(&job.ditherer, screen, job.frame++, job.in, source_stride(&workload->config),
                  job.out, (ptrdiff_t)codes_stride);
    workload->bytes = status == PF_OK ? codes_stride * timing->vactive : 0;
}

static void run_pack(struct workload *workload) {
    const pf_status status = pf_pack_frame(job.packer, job.in, source_stride(&workload->config),
                                           job.out, BUFFER_SIZE, &workload->bytes);
    if (status != PF_OK) {
        workload->bytes = 0;
    }
}

/* Sets a tier up, and runs its first frame. */
static bool start(struct workload *workload, pf_isa isa) {
    pf_config config = workload->config;
    config.isa = isa;
    job.frame = 0;

    const pf_status status =
        packs(workload)
            ? pf_packer_init(&job.packer, &config, job.workspace, sizeof job.workspace)
            : pf_ditherer_init_deep(&job.ditherer, pf_dither_mode_table(config.dither),
                                    config.pixel_format, config.lut, workload->variant, isa);
    if (status != PF_OK) {
        return false;
    }

    workload->run(workload);
    return workload->bytes != 0;
}

static const char *prepare(struct workload *workload) {
    static const char refusal[] = "the library refuses the configuration";
    prepare_buffers(workload);

    if (!workload->verified) {
        if (!start(workload, PF_ISA_SCALAR)) {
            return refusal;
        }
        memcpy(reference_memory(), job.out, workload->bytes);
        memset(job.out, 0xAA, workload->bytes);
    }

    if (!start(workload, workload->config.isa)) {
        return refusal;
    }
    if (!workload->verified && memcmp(job.out, reference_memory(), workload->bytes) != 0) {
        return "the output differs from the scalar tier's";
    }
    return NULL;
}

struct workload deep_dither_workload(const pf_config *config, uint32_t bits) {
    return (struct workload){
        .prepare = prepare, .run = run_dither, .config = *config, .variant = bits};
}

struct workload deep_pack_workload(const pf_config *config) {
    return (struct workload){.prepare = prepare, .run = run_pack, .config = *config};
}
