#include "support/patterns.h"

#define WORD_BYTES ((size_t)2)
#define PICTURE_SEED 7

struct assembly {
    struct packer made;
    uint8_t *buffers[PF_MAX_BUFFERS];
    void *outs[PF_MAX_BUFFERS];
    size_t capacity, used; /* of each buffer */
};

static void advance(struct assembly *assembly, size_t written) {
    assembly->used += written;
    for (size_t i = 0; i < assembly->made.sizes.buffers; i++) {
        assembly->outs[i] = assembly->buffers[i] + assembly->used;
    }
}

static void add_part(struct assembly *assembly, const pf_config *config, struct part part,
                     uint64_t *seed) {
    pf_packer *packer = assembly->made.packer;
    uint8_t *pixels = noise_picture(config, PICTURE_SEED);

    for (size_t left = part.length; left > 0;) {
        const size_t room = assembly->capacity - assembly->used;
        size_t written = 0;
        if (part.pattern == VIDEO) {
            assert_ok(pf_pack_frame_split(packer, pixels, row_size(config), assembly->outs, room,
                                          &written));
            left--;
        } else {
            const size_t most = *seed != 0 ? 1 + random_below(seed, 40) : left;
            const size_t count = most < left ? most : left;
            assert_ok(pf_pack_edp_pattern(packer, (pf_edp_pattern)part.pattern, count,
                                          assembly->outs, room, &written));
            left -= count;
        }
        advance(assembly, written);
    }
    free(pixels);
}

static struct stream interleave(const struct assembly *assembly) {
    const size_t buffers = assembly->made.sizes.buffers;
    struct stream stream = {.size = buffers * assembly->used, .lanes = assembly->made.sizes.lanes};
    stream.bytes = allocate(stream.size + 1);

    for (size_t word = 0; word < stream.size / WORD_BYTES; word++) {
        memcpy(stream.bytes + WORD_BYTES * word,
               assembly->buffers[word % buffers] + WORD_BYTES * (word / buffers), WORD_BYTES);
    }
    return stream;
}

struct stream pack_parts(const pf_config *config, const struct part parts[], uint64_t seed) {
    struct assembly assembly = {.made = make_packer(config)};
    const pf_sizes *sizes = &assembly.made.sizes;
    assembly.capacity = sizes->line_bytes;
    for (const struct part *part = parts; part->length != 0; part++) {
        const size_t each = part->pattern == VIDEO ? sizes->frame_bytes : WORD_BYTES * sizes->lanes;
        assembly.capacity += part->length * each;
    }
    for (size_t i = 0; i < sizes->buffers; i++) {
        assembly.buffers[i] = allocate(assembly.capacity);
    }
    advance(&assembly, 0);

    for (const struct part *part = parts; part->length != 0; part++) {
        add_part(&assembly, config, *part, &seed);
    }
    size_t written = 0;
    assert_ok(pf_pack_end(assembly.made.packer, assembly.outs, sizes->line_bytes, &written));
    advance(&assembly, written);

    const struct stream stream = interleave(&assembly);
    for (size_t i = 0; i < sizes->buffers; i++) {
        free(assembly.buffers[i]);
    }
    free(assembly.made.workspace);
    return stream;
}

size_t start_of_part(const pf_config *config, const struct part parts[], size_t index) {
    uint64_t frames = 0;
    size_t symbols = 0;
    for (size_t i = 0; i < index; i++) {
        if (parts[i].pattern == VIDEO) {
            frames += parts[i].length;
        } else {
            symbols += parts[i].length;
        }
    }

    const pf_timing *timing = &config->timing;
    const uint64_t pixels = frames * pf_timing_vtotal(timing) * pf_timing_htotal(timing);
    return symbols + (size_t)(pixels * 100 * config->edp_rate_mbps / timing->pixel_clock_khz);
}

pf_config tiny_edp(uint32_t lanes, uint32_t vfront) {
    pf_config config = small_edp(lanes);
    config.timing = (pf_timing){50000, 16, 2, 2, 4, 3, vfront, 1, 1, 0};
    config.edp_stage = PF_EDP_STAGE_10B;
    return config;
}
