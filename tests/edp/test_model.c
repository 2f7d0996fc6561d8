/* Whole streams against a model that follows docs/wire.md a symbol and a bit at a time. */
#include "support/streams.h"

struct model {
    const pf_config *config;
    const uint8_t *codes;
    uint32_t lane;
    uint16_t *out;
    size_t count, bs_count;
};

static void put(struct model *model, uint64_t symbol) {
    model->out[model->count++] = (uint16_t)symbol;
}

static void put_bytes(struct model *model, uint64_t value, int bytes) {
    while (bytes-- > 0) {
        put(model, value >> 8 * bytes & 0xFF);
    }
}

static uint64_t symbol_clock(const pf_config *config) {
    return 100ULL * config->edp_rate_mbps;
}

static uint64_t mvid(const pf_config *config) {
    return (uint64_t)((double)config->timing.pixel_clock_khz * 32768 /
                          (double)symbol_clock(config) +
                      0.5);
}

static void put_msa(struct model *model) {
    const pf_config *config = model->config;
    const pf_timing *t = &config->timing;
    static const uint32_t misc0_by_depth[] = {[6] = 0x00, [8] = 0x20, [10] = 0x40};
    const uint64_t groups[4] = {
        (uint64_t)pf_timing_htotal(t) << 32 | pf_timing_vtotal(t) << 16 | (~t->flags & 1) << 15 |
            t->hsync,
        (uint64_t)(t->hsync + t->hback) << 32 | (t->vsync + t->vback) << 16 |
            (~t->flags >> 1 & 1) << 15 | t->vsync,
        (uint64_t)t->hactive << 32 | t->vactive << 16,
        32768ULL << 24 | misc0_by_depth[config->edp_bpc] << 16,
    };
    put(model, 0x15C);
    put(model, 0x15C);
    for (uint32_t group = model->lane; group < 4; group += config->edp_lanes) {
        put_bytes(model, mvid(config), 3);
        put_bytes(model, groups[group], 6);
    }
    put(model, 0x1FD);
}

static uint32_t pixel_symbol(const struct model *model, uint32_t y, size_t index) {
    const pf_config *config = model->config;
    uint32_t symbol = 0;
    for (size_t bit = 8 * index; bit < 8 * index + 8; bit++) {
        const size_t value = bit / config->edp_bpc;
        const size_t x = value / 3 * config->edp_lanes + model->lane;
        const uint32_t code =
            x < config->timing.hactive
                ? deep_code_at(model->codes, config->edp_bpc,
                               3 * ((size_t)y * config->timing.hactive + x) + value % 3)
                : 0;
        symbol = symbol << 1 | (code >> (config->edp_bpc - 1 - bit % config->edp_bpc) & 1);
    }
    return symbol;
}

static void put_units(struct model *model, uint32_t y) {
    const pf_config *config = model->config;
    const uint64_t lanes = config->edp_lanes;
    const uint64_t total =
        ((config->timing.hactive + lanes - 1) / lanes * 3 * config->edp_bpc + 7) / 8;
    put(model, 0x1FB);
    for (uint64_t unit = 1, sent = 0; sent < total; unit++) {
        const uint64_t due = unit * config->edp_tu * config->timing.pixel_clock_khz * 3 *
                             config->edp_bpc / (8 * lanes * symbol_clock(config));
        const uint64_t stuffing = config->edp_tu - (due - sent);
        while (sent < due && sent < total) {
            put(model, pixel_symbol(model, y, sent++));
        }
        for (uint64_t i = 0; sent < total && i < stuffing; i++) {
            put(model, i + 1 == stuffing ? 0x1F7 : i == 0 ? 0x1FE : 0);
        }
    }
}

static void put_line(struct model *model, uint32_t line, size_t end) {
    const pf_config *config = model->config;
    const uint32_t y = line - config->timing.vsync - config->timing.vback;
    const uint32_t opener = model->bs_count++ % 512 == 0 ? 0x11C : 0x1BC;
    put(model, opener);
    if ((config->edp_flags & PF_EDP_DEFAULT_FRAMING) == 0) {
        put(model, 0x17C);
        put(model, 0x17C);
        put(model, opener);
    }
    for (uint32_t copy = 0; copy < 4 / config->edp_lanes; copy++) {
        const uint32_t line_before = y - 1;
        put_bytes(model,
                  (line_before < config->timing.vactive - 1 ? 0 : 1U << 16) | (mvid(config) & 0xFF)
                                                                                  << 8,
                  3);
    }
    if (line == 0) {
        put_msa(model);
    }
    const size_t start = model->count;
    if (y < config->timing.vactive) {
        put_units(model, y);
    }
    const size_t active = model->count - start;
    assert_true(model->count <= end);
    memmove(model->out + end - active, model->out + start, 2 * active);
    memset(model->out + start, 0, 2 * (end - active - start));
    model->count = end;
}

static void scramble_and_skew(struct model *model) {
    uint32_t lfsr = 0;
    for (size_t i = 0; i < model->count; i++) {
        for (int bit = 0; bit < 8; bit++) {
            model->out[i] ^= (uint16_t)(model->out[i] < 0x100 ? lfsr >> 15 << bit : 0);
            lfsr = (lfsr << 1 & 0xFFFF) ^ (lfsr >> 15 != 0 ? 0x39 : 0);
        }
        lfsr = model->out[i] != 0x11C                          ? lfsr
               : (model->config->edp_flags & PF_EDP_ASSR) != 0 ? 0xFFFE
                                                               : 0xFFFF;
    }
    memmove(model->out + (size_t)2 * model->lane, model->out, 2 * model->count);
    memset(model->out, 0, (size_t)4 * model->lane);
}

static void check_stream(const pf_config *config, uint32_t frames) {
    uint8_t *pixels = noise_picture(config, 11);
    const struct stream stream = pack_frames(config, pixels, frames);
    const uint64_t vtotal = pf_timing_vtotal(&config->timing);
    const uint64_t line_length = pf_timing_htotal(&config->timing) * symbol_clock(config);
    const size_t length = frames * vtotal * line_length / config->timing.pixel_clock_khz;
    const bool holds_pixels =
        config->timing.vfront == 0 && config->edp_stage != PF_EDP_STAGE_FRAMED;
    assert_int_equal(symbol_times(&stream),
                     length + (holds_pixels ? 2 * (config->edp_lanes - 1) : 0));
    for (uint32_t lane = 0; lane < config->edp_lanes; lane++) {
        struct model model = {config, NULL, lane, allocate(4 * length + 64), 0, 0};
        for (uint64_t line = 0; line <= frames * vtotal; line++) {
            if (line % vtotal == 0) {
                free((void *)model.codes);
                model.codes = dithered_picture(config, pixels,
                                               (uint32_t)(config->first_frame + line / vtotal));
            }
            put_line(&model, (uint32_t)(line % vtotal),
                     (line + 1) * line_length / config->timing.pixel_clock_khz);
        }
        if (config->edp_stage != PF_EDP_STAGE_FRAMED) {
            scramble_and_skew(&model);
        }
        pf_edp_encoder encoder;
        assert_ok(pf_edp_encoder_init(&encoder, false, PF_ISA_SCALAR));
        assert_ok(pf_edp_encode(&encoder, model.out, model.out,
                                config->edp_stage == PF_EDP_STAGE_10B ? model.count : 0));
        size_t time = 0;
        while (time < symbol_times(&stream) && symbol_at(&stream, time, lane) == model.out[time]) {
            time++;
        }
        assert_int_equal(time, symbol_times(&stream));
        free((void *)model.codes);
        free(model.out);
    }
    free(stream.bytes);
    free(pixels);
}

static void random_links_give_the_models_stream(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int checked = 0; checked < 300;) {
        pf_config config = small_edp(1U << random_below(&seed, 3));
        config.timing = (pf_timing){20000 + random_below(&seed, 400000),
                                    1 + random_below(&seed, 600),
                                    random_below(&seed, 40),
                                    1 + random_below(&seed, 40),
                                    random_below(&seed, 40),
                                    1 + random_below(&seed, 3),
                                    random_below(&seed, 2),
                                    1,
                                    random_below(&seed, 2),
                                    random_below(&seed, 4)};
        config.edp_rate_mbps = pf_edp_link_rate(random_below(&seed, 8));
        config.edp_bpc = 6 + 2 * random_below(&seed, 3);
        config.pixel_format = random_below(&seed, 2) == 0 ? PF_BYTES_RGB : PF_XRGB2101010_LE;
        config.edp_tu = 32 + random_below(&seed, 33);
        config.edp_stage = random_below(&seed, 3);
        config.edp_flags = random_below(&seed, 4);
        config.dither = random_below(&seed, 5);
        config.first_frame = random_next(&seed);
        config.isa = checked % 2 == 0 ? PF_ISA_SCALAR : PF_ISA_AUTO;
        if (pf_config_check(&config) == PF_OK) {
            check_stream(&config, checked++ % 30 == 0 ? 300 : 3);
        }
    }
}

static void widths_around_1366_are_padded_on_each_lane_count(void **state) {
    (void)state;
    static const uint32_t symbols_at_1366[3][3] = {
        {3074, 1537, 770}, {4098, 2049, 1026}, {5123, 2562, 1283}};
    for (uint32_t i = 0; i < 36; i++) {
        pf_config config = small_edp(1U << i % 3);
        config.timing = (pf_timing){76300, 1365 + i / 9, 16, 16, 178, 2, 1, 1, 1, 0};
        config.edp_bpc = 6 + 2 * (i / 3 % 3);
        config.edp_rate_mbps = config.edp_bpc == 10 ? PF_EDP_HBR2 : PF_EDP_HBR;
        check_stream(&config, 1);
        pf_edp_budget budget = {.size = sizeof budget};
        assert_ok(pf_edp_get_budget(&config, &budget));
        assert_true(config.timing.hactive != 1366 ||
                    budget.pixel_symbols == symbols_at_1366[i / 3 % 3][i % 3]);
    }
}

static void the_built_in_panels_give_the_models_stream(void **state) {
    (void)state;
    static const char *const panels[] = {"b140xtt01", "b140xtn02", "g156han02"};
    for (size_t i = 0; i < COUNT(panels); i++) {
        pf_config config;
        assert_ok(pf_config_for_panel(&config, pf_panel_find(panels[i])));
        check_stream(&config, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_links_give_the_models_stream),
        cmocka_unit_test(widths_around_1366_are_padded_on_each_lane_count),
        cmocka_unit_test(the_built_in_panels_give_the_models_stream),
    };
    return RUN_TESTS(tests);
}
