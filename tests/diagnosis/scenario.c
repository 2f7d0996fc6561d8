#include "diagnosis/scenario.h"

#define FRAMES 3U
#define MID_PICTURE_LINES 8U

static pf_config random_link(struct scenario *scenario) {
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing = (pf_timing){.pixel_clock_khz = 50000 + pick(scenario, 20000),
                                .hactive = 64 + 4 * pick(scenario, 17),
                                .hfront = 2 + 2 * pick(scenario, 8),
                                .hsync = 2 + 2 * pick(scenario, 8),
                                .hback = 40 + 2 * pick(scenario, 8),
                                .vactive = 20 + pick(scenario, 12),
                                .vfront = 1 + pick(scenario, 3),
                                .vsync = 1 + pick(scenario, 3),
                                .vback = 1 + pick(scenario, 3),
                                .flags = pick(scenario, 4)};
    config.dither = pick(scenario, PF_DITHER_SPATIAL);

    const uint32_t link = pick(scenario, 5);
    if (link < 2) {
        config.link = link;
        config.lvds_mapping = pick(scenario, 2) != 0 ? PF_LVDS_JEIDA_18 : 1 + pick(scenario, 2);
        return config;
    }

    config.link = PF_LINK_EDP;
    config.edp_lanes = 1U << (link - 2);
    config.edp_rate_mbps = PF_EDP_HBR;
    config.edp_bpc = 6 + 2 * pick(scenario, 2);
    config.edp_tu = 32 + pick(scenario, 33);
    config.edp_flags = pick(scenario, 4);
    config.edp_stage = pick(scenario, 4) != 0 ? PF_EDP_STAGE_10B : 1 + pick(scenario, 2);
    return config;
}

/* The kinds that this link can have, and that a capture of this extent can show. */
static kind_set showable_kinds(const struct scenario *scenario) {
    const pf_config *config = &scenario->config;
    const pf_link_shape shape = pf_link_shape_of(config);
    kind_set kinds = KIND(MAPPING) | KIND(STUCK_BIT) | KIND(COLOUR_ORDER) | KIND(BIT_ORDER) |
                     KIND(SHIFT) | KIND(FLIP) | KIND(LAST_PIXEL);
    const bool is_edp = config->link == PF_LINK_EDP;
    const bool is_scrambled = is_edp && config->edp_stage != PF_EDP_STAGE_FRAMED;

    if ((shape.flags & PF_SHAPE_K_FLAG) == 0) {
        kinds |= KIND(INVERTED) | KIND(SLIP) | KIND(MIRRORED);
    }
    if (is_scrambled) {
        kinds |= KIND(INVERTED);
    }
    if (shape.lanes > 1) {
        kinds |= KIND(LANE_ORDER) | KIND(LANE_DELAY);
    }
    if (shape.links == 2) {
        kinds |= KIND(LINKS_SWAPPED) | KIND(MISSING_LANES);
    }
    if (is_edp && shape.lanes > 1) {
        kinds |= KIND(MISSING_LANES);
    }
    if (is_scrambled && scenario->extent == WHOLE_FRAMES) {
        kinds |= KIND(SEED); /* the only SR opens the stream */
    }
    if (shape.colour_bits == 6) {
        kinds |= KIND(DITHER);
    }
    return kinds;
}

/* The kinds that leave nothing for `kind` to show in. */
static kind_set hidden_by(const struct scenario *scenario, enum mistake_kind kind) {
    const bool is_edp = scenario->config.link == PF_LINK_EDP;
    const kind_set between_lanes =
        KIND(LINKS_SWAPPED) | (is_edp ? KIND(LANE_ORDER) | KIND(LANE_DELAY) : 0);
    if (kind == MISTAKE_MISSING_LANES) {
        return between_lanes | KIND(LAST_PIXEL);
    }
    if (has_kind(between_lanes | KIND(LAST_PIXEL), kind)) {
        return KIND(MISSING_LANES);
    }
    if (kind == MISTAKE_MAPPING || kind == MISTAKE_DITHER) {
        return KIND(MAPPING) | KIND(DITHER); /* the other depth has no dither */
    }
    return 0;
}

static void choose_kinds(struct scenario *scenario, unsigned mistakes) {
    kind_set left = showable_kinds(scenario);
    while (count_bits(scenario->kinds) < mistakes) {
        const enum mistake_kind kind = pick(scenario, MISTAKE_KIND_COUNT);
        if (has_kind(left, kind)) {
            scenario->kinds |= 1U << kind;
            left &= ~hidden_by(scenario, kind);
        }
    }
}

/* With enough near-white for a dither that wraps to show. */
static uint8_t noise(struct scenario *scenario) {
    const bool is_bright = pick(scenario, 16) == 0;
    return (uint8_t)(is_bright ? 253 + pick(scenario, 3) : pick(scenario, 256));
}

static struct picture random_picture(struct scenario *scenario, enum subject subject) {
    const uint32_t width = scenario->config.timing.hactive;
    const uint32_t height = scenario->config.timing.vactive;
    struct picture picture;
    assert_true(picture_create(&picture, "the picture", width, height, PF_BYTES_RGB));

    const uint8_t flat[3] = {noise(scenario), noise(scenario), noise(scenario)};
    for (uint32_t i = 0; i < picture_size(&picture); i++) {
        const uint32_t colour = i % 3;
        const uint32_t x = i / 3 % width;
        const uint32_t y = i / 3 / width;
        const bool in_margin = x < 8 || x >= width - 8 || y < 2 || y >= height - 2;
        const uint32_t values[SUBJECT_COUNT] = {
            [SUBJECT_NOISE] = noise(scenario),
            [SUBJECT_SMOOTH] = (flat[colour] + 255 * x / width * colour + 255 * y / height) / 4,
            [SUBJECT_BARS] = (~(8 * x / width) >> colour & 1) * 255,
            [SUBJECT_LETTERBOX] = in_margin ? 0 : pick(scenario, 256),
            [SUBJECT_FLAT] = flat[colour],
        };
        picture.pixels[i] = (uint8_t)values[subject];
    }
    return picture;
}

/* The mistakes that are options of the packer. */
static pf_config misconfigure(struct scenario *scenario) {
    pf_config *stated = &scenario->config;
    pf_config sent = *stated;
    if (has(scenario, KIND(MAPPING))) {
        sent.edp_bpc = stated->edp_bpc == 6 ? 8 : 6;
        sent.lvds_mapping =
            stated->lvds_mapping == PF_LVDS_VESA_24 ? PF_LVDS_JEIDA_24 : PF_LVDS_VESA_24;
    }
    if (has(scenario, KIND(LINKS_SWAPPED))) {
        sent.lvds_flags |= PF_LVDS_SWAP_LINKS;
    }

    /* The command line can state ASSR, but not its absence. */
    if (has(scenario, KIND(SEED))) {
        stated->edp_flags |= PF_EDP_ASSR;
        sent.edp_flags &= ~PF_EDP_ASSR;
    }
    scenario->states_seed = (stated->edp_flags & PF_EDP_ASSR) != 0;

    const bool is_dithered = pf_config_link_bits(stated) == 6;
    scenario->states_dither =
        is_dithered && (has(scenario, KIND(DITHER)) || pick(scenario, 4) == 0);
    return sent;
}

static void cut_capture(struct scenario *scenario, size_t clock_size) {
    struct stream *capture = &scenario->capture;
    const pf_timing *timing = &scenario->config.timing;
    const size_t clocks = capture->size / clock_size;
    const size_t lines = (size_t)FRAMES * pf_timing_vtotal(timing);
    const uint32_t line_clocks = (uint32_t)(clocks / lines);

    size_t first = 0;
    size_t count = clocks;
    if (scenario->extent == FROM_ANYWHERE) {
        first = pick(scenario, (uint32_t)(clocks / FRAMES));
        count = clocks - first;
    } else if (scenario->extent == MID_PICTURE) {
        const size_t row = 1 + pick(scenario, timing->vactive - MID_PICTURE_LINES - 2);
        first =
            (timing->vsync + timing->vback + row) * clocks / lines + pick(scenario, line_clocks);
        count = (size_t)MID_PICTURE_LINES * line_clocks;
    }

    capture->size = count * clock_size;
    memmove(capture->bytes, capture->bytes + first * clock_size, capture->size);
}

static void add_stray_error(struct scenario *scenario, const pf_link_shape *shape) {
    const size_t word = pick(scenario, (uint32_t)(scenario->capture.size / shape->word_bytes));
    const uint32_t bit = pick(scenario, shape->word_bits);
    scenario->capture.bytes[word * shape->word_bytes + bit / 8] ^= (uint8_t)(1U << bit % 8);
}

struct scenario make_scenario(uint64_t seed, unsigned mistakes, enum subject subject) {
    struct scenario scenario = {.seed = seed};
    scenario.config = random_link(&scenario);
    scenario.extent = pick(&scenario, EXTENT_COUNT);
    scenario.has_stray_error = pick(&scenario, 2) != 0;
    choose_kinds(&scenario, mistakes);
    scenario.picture = random_picture(&scenario, subject);

    /* With its only lane stuck, a capture has nothing else to show. */
    const pf_config sent = misconfigure(&scenario);
    const pf_link_shape shape = pf_link_shape_of(&sent);
    const bool has_other_lanes =
        shape.lanes > 1 && !(has(&scenario, KIND(MISSING_LANES)) && shape.links == 1);
    const bool is_stuck = has(&scenario, KIND(STUCK_BIT));
    const bool sticks_a_lane = is_stuck && has_other_lanes && pick(&scenario, 2) != 0;

    scenario.capture = transmit(&scenario, &sent, FRAMES, is_stuck && !sticks_a_lane);
    miswire(&scenario, &sent, sticks_a_lane);
    cut_capture(&scenario, scenario.capture.lanes * shape.word_bytes);
    if (scenario.has_stray_error) {
        add_stray_error(&scenario, &shape);
    }
    return scenario;
}

void free_scenario(struct scenario *scenario) {
    picture_free(&scenario->picture);
    free(scenario->capture.bytes);
}
