#include "support/streams.h"

pf_config small_lvds(pf_link link) {
    pf_config config;
    assert_ok(pf_config_init(&config));
    config.timing = (pf_timing){50000, 96, 8, 8, 48, 12, 2, 2, 3, 0};
    config.link = link;
    return config;
}

pf_config small_edp(uint32_t lanes) {
    pf_config config = small_lvds(PF_LINK_EDP);
    config.edp_lanes = lanes;
    config.edp_rate_mbps = PF_EDP_HBR;
    config.edp_stage = PF_EDP_STAGE_FRAMED;
    return config;
}

struct packer make_packer(const pf_config *config) {
    struct packer made = {.sizes.size = sizeof made.sizes};
    assert_ok(pf_get_sizes(config, &made.sizes));
    made.workspace = allocate(made.sizes.workspace_bytes + 1);
    memset(made.workspace, 0xA5, made.sizes.workspace_bytes + 1);
    assert_ok(pf_packer_init(&made.packer, config, (uint8_t *)made.workspace + 1,
                             made.sizes.workspace_bytes));
    return made;
}

ptrdiff_t row_size(const pf_config *config) {
    return (ptrdiff_t)(config->timing.hactive * pf_pixel_size(config->pixel_format));
}

uint8_t *noise_picture(const pf_config *config, uint64_t seed) {
    const size_t size = (size_t)row_size(config) * config->timing.vactive;
    uint8_t *pixels = allocate(size);
    random_fill(&seed, pixels, size);
    return pixels;
}

struct stream pack_frames(const pf_config *config, const uint8_t *pixels, uint32_t frames) {
    const struct packer made = make_packer(config);
    const size_t capacity = (size_t)made.sizes.frame_bytes * frames + made.sizes.line_bytes;
    struct stream stream = {allocate(capacity), 0, made.sizes.lanes};
    size_t written = 0;
    for (uint32_t frame = 0; frame < frames; frame++, stream.size += written) {
        assert_ok(pf_pack_frame(made.packer, pixels, row_size(config), stream.bytes + stream.size,
                                (size_t)made.sizes.frame_bytes, &written));
    }
    assert_ok(pf_pack_end(made.packer, (void *[]){stream.bytes + stream.size},
                          made.sizes.line_bytes, &written));
    stream.size += written;
    free(made.workspace);
    return stream;
}

struct stream pack_noise(const pf_config *config, uint32_t frames) {
    uint8_t *pixels = noise_picture(config, 1);
    const struct stream stream = pack_frames(config, pixels, frames);
    free(pixels);
    return stream;
}

uint32_t symbol_at(const struct stream *stream, size_t time, size_t lane) {
    const uint8_t *word = stream->bytes + 2 * (time * stream->lanes + lane);
    return word[0] | (uint32_t)word[1] << 8;
}

void set_symbol(struct stream *stream, size_t time, size_t lane, uint32_t symbol) {
    uint8_t *word = stream->bytes + 2 * (time * stream->lanes + lane);
    word[0] = (uint8_t)symbol;
    word[1] = (uint8_t)(symbol >> 8);
}

void set_on_all_lanes(struct stream *stream, size_t time, uint32_t symbol) {
    for (size_t lane = 0; lane < stream->lanes; lane++) {
        set_symbol(stream, time, lane, symbol);
    }
}

void delay_lane(struct stream *stream, size_t lane, size_t delay) {
    for (size_t time = symbol_times(stream); time-- > 0;) {
        set_symbol(stream, time, lane, time >= delay ? symbol_at(stream, time - delay, lane) : 0);
    }
}

size_t symbol_times(const struct stream *stream) {
    return stream->size / 2 / stream->lanes;
}

size_t find_symbol(const struct stream *stream, uint32_t symbol, size_t n) {
    size_t time = 0;
    while (time < symbol_times(stream) && (symbol_at(stream, time, 0) != symbol || n-- > 0)) {
        time++;
    }
    assert_true(time < symbol_times(stream));
    return time;
}

uint8_t *dithered_picture(const pf_config *config, const uint8_t *pixels, uint32_t frame) {
    const pf_rect rect = {0, 0, config->timing.hactive, config->timing.vactive};
    const uint32_t bits = pf_config_link_bits(config);
    const size_t stride = rect.width * pf_pixel_size(bits == 10 ? PF_XRGB2101010_LE : PF_BYTES_RGB);
    uint8_t *codes = allocate(stride * rect.height);

    const pf_dither_table *table = pf_config_dither_table(config);
    if (table == NULL) {
        memcpy(codes, pixels, stride * rect.height);
        return codes;
    }

    pf_ditherer ditherer;
    assert_ok(pf_ditherer_init_deep(&ditherer, table, config->pixel_format, config->lut, bits,
                                    PF_ISA_SCALAR));
    assert_ok(
        pf_dither(&ditherer, rect, frame, pixels, row_size(config), codes, (ptrdiff_t)stride));
    return codes;
}
