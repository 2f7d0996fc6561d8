#include "words.h"

#include "each_tier.h"

#include <stdlib.h>
#include <string.h>

#define INPUT_SIZE ((size_t)1920 * 1080 * 3)
#define OUTPUT_SIZE ((size_t)64 << 20)
#define MAX_STREAMS 64U

/* Only one workload runs at a time. Its buffers are wherever malloc puts them. */
static struct {
    uint8_t *pixels, *out;
    void *workspace;
    pf_packer *packer;
    pf_sizes sizes;
    size_t written; /* to each buffer */
} job;

/* What the tiers of one configuration share: the scalar tier's first frame, which is slow. */
struct stream {
    bool is_known;
    uint64_t hash;
};

static void release(struct workload *workload) {
    (void)workload;
    free(job.workspace);
    job.workspace = NULL;
}

static bool start_job(pf_config config, pf_isa isa) {
    if (job.pixels == NULL) {
        job.pixels = malloc(INPUT_SIZE);
        job.out = malloc(OUTPUT_SIZE);
        if (job.pixels == NULL || job.out == NULL) {
            abort();
        }
        memcpy(job.pixels, input_memory(), INPUT_SIZE);
    }

    config.isa = isa;
    job.sizes.size = sizeof job.sizes;
    if (pf_get_sizes(&config, &job.sizes) != PF_OK ||
        job.sizes.frame_bytes * job.sizes.buffers > OUTPUT_SIZE) {
        return false;
    }

    release(NULL);
    job.workspace = malloc(job.sizes.workspace_bytes);
    return pf_packer_init(&job.packer, &config, job.workspace, job.sizes.workspace_bytes) == PF_OK;
}

static void run(struct workload *workload) {
    const size_t size = (size_t)job.sizes.frame_bytes;
    void *outs[PF_WORDS_MAX_LANES];
    for (size_t i = 0; i < job.sizes.buffers; i++) {
        outs[i] = job.out + i * size;
    }

    (void)pf_pack_frame_split(job.packer, job.pixels, source_stride(&workload->config), outs, size,
                              &job.written);
    workload->bytes = job.written * job.sizes.buffers;
}

/* FNV-1a of the next frame, packed over other bytes. */
static uint64_t hash_of_frame(struct workload *workload) {
    const size_t size = (size_t)job.sizes.frame_bytes * job.sizes.buffers;
    memset(job.out, 0xAA, size);
    run(workload);

    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ job.out[i]) * 0x100000001B3U;
    }
    return hash;
}

static const char *prepare(struct workload *workload) {
    struct stream *stream = workload->state;
    if (!stream->is_known && start_job(workload->config, PF_ISA_SCALAR)) {
        stream->hash = hash_of_frame(workload);
        stream->is_known = job.written > 0;
    }

    if (!stream->is_known || !start_job(workload->config, workload->config.isa)) {
        return "the library refuses the configuration";
    }
    if (!workload->verified && hash_of_frame(workload) != stream->hash) {
        return "the output differs from the scalar tier's";
    }
    return NULL;
}

static struct tiers stream_tiers(const char *link, const pf_config *config) {
    static struct stream streams[MAX_STREAMS];
    static size_t count;
    if (count == MAX_STREAMS) {
        abort();
    }

    char name[80];
    snprintf(name, sizeof name, "words/%s/layout%u/bits%u/flags%u", link, config->layout,
             config->word_bits, config->word_flags);
    const struct workload workload = {.prepare = prepare,
                                      .run = run,
                                      .release = release,
                                      .config = *config,
                                      .state = &streams[count++]};
    return on_each_tier(workload, name);
}

/* Against the same stream in the same layout, as the link's own words. */
static void add_width(const char *link, const pf_config *plain, uint32_t bits, uint32_t flags,
                      const char *remark) {
    pf_config config = *plain;
    config.word_bits = bits;
    config.word_flags = flags;

    const uint32_t shown_bits = bits != 0 ? bits : pf_link_shape_of(plain).word_bits;
    compare(add_row("%u bit%s%s", shown_bits, bits == 1 ? "" : "s", remark),
            stream_tiers(link, &config), stream_tiers(link, plain), 1);
}

static void add_lvds_words(void) {
    pf_config config = screen_config(1920, 1080);
    begin_table("Dither and dual LVDS to words, over the same unregrouped");
    add_width("lvds", &config, 32, 0, "");
    add_width("lvds", &config, 32, PF_WORDS_MSB_FIRST, ", MSB first");
    add_width("lvds", &config, 32, PF_WORDS_CLOCK_LANE, ", with clock lanes");

    config.layout = PF_LAYOUT_PER_LINK;
    add_width("lvds", &config, 32, 0, ", one buffer per link");
    config.layout = PF_LAYOUT_PER_LANE;
    add_width("lvds", &config, 32, 0, ", one buffer per lane");
    add_width("lvds", &config, 8, 0, ", one buffer per lane");

    config.layout = PF_LAYOUT_INTERLEAVED;
    for (uint32_t i = 0; pf_word_width(i) != 0; i++) {
        if (pf_word_width(i) != 32) {
            add_width("lvds", &config, pf_word_width(i), 0, "");
        }
    }
    add_width("lvds", &config, 0, PF_WORDS_CLOCK_LANE, ", with clock lanes");

    config.lvds_mapping = PF_LVDS_VESA_24;
    add_width("vesa-24", &config, 32, 0, ", vesa-24");
}

static void add_edp_words(void) {
    pf_config config = panel_config("g156han02");
    begin_table("g156han02 to words, over the same unregrouped");
    add_width("edp", &config, 40, 0, "");
    add_width("edp", &config, 40, PF_WORDS_MSB_FIRST, ", MSB first");

    config.layout = PF_LAYOUT_PER_LANE;
    add_width("edp", &config, 40, 0, ", one buffer per lane");

    config.layout = PF_LAYOUT_INTERLEAVED;
    add_width("edp", &config, 20, 0, "");
    add_width("edp", &config, 32, 0, "");
    add_width("edp", &config, 64, 0, "");

    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    add_width("scrambled", &config, 16, 0, " and K flags");
    add_width("scrambled", &config, 32, 0, " and K flags");
}

void add_words(void) {
    add_lvds_words();
    add_edp_words();
}
