/* Whole frames against a model that spells out each slot of each clock. */
#include "support/streams.h"

static const char *const slot_tables[3][4] = {
    [PF_LVDS_JEIDA_18] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2"},
    [PF_LVDS_JEIDA_24] = {"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "DE VS HS B7 B6 B5 B4",
                          "-- B1 B0 G1 G0 R1 R0"},
    [PF_LVDS_VESA_24] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
                         "-- B7 B6 G7 G6 R7 R6"},
};

static unsigned spell_word(const char *slots, const uint8_t rgb[3], uint32_t signals,
                           bool mirrored) {
    unsigned word = 0;
    for (size_t slot = 0; slot < 7; slot++) {
        const char *name = slots + 3 * (mirrored ? 6 - slot : slot);
        const char *colour = strchr("RGB", name[0]);
        const uint32_t signal = name[0] == 'D'   ? PF_LVDS_DE
                                : name[0] == 'V' ? PF_LVDS_VS
                                : name[0] == 'H' ? PF_LVDS_HS
                                                 : 0;
        word = word << 1 | (colour != NULL ? rgb[name[0] == 'R'   ? 0
                                                 : name[0] == 'G' ? 1
                                                                  : 2] >>
                                                     (name[1] - '0') &
                                                 1U
                                           : (signals & signal) != 0);
    }
    return word;
}

static void each_bit_lands_in_its_slot(void **state) {
    (void)state;
    for (pf_lvds_mapping mapping = PF_LVDS_JEIDA_18; mapping < COUNT(slot_tables); mapping++) {
        const uint32_t lanes = mapping == PF_LVDS_JEIDA_18 ? 3 : 4;
        assert_int_equal(pf_lvds_mapping_lanes(mapping), lanes);
        for (uint32_t bit = 0; bit < 6 * lanes + 3; bit++) {
            uint8_t rgb[3] = {0};
            uint8_t words[4] = {0};
            rgb[bit % 3] = (uint8_t)(bit < 6 * lanes ? 1U << bit / 3 : 0);
            const uint32_t signals = bit < 6 * lanes ? 0 : 1U << bit % 3;
            assert_ok(pf_lvds_encode_pixel(mapping, rgb, signals, words));
            for (uint32_t lane = 0; lane < lanes; lane++) {
                assert_int_equal(words[lane],
                                 spell_word(slot_tables[mapping][lane], rgb, signals, false));
            }
        }
    }
    assert_int_equal(
        pf_lvds_encode_pixel(PF_LVDS_JEIDA_18, (uint8_t[]){64, 0, 0}, 0, (uint8_t[4]){0}),
        PF_ERROR_ARGUMENT);
}

static unsigned model_word(const pf_config *config, const uint8_t *codes, uint32_t line,
                           uint32_t clock, uint32_t link, uint32_t lane) {
    const pf_timing *t = &config->timing;
    const uint32_t flags = config->lvds_flags;
    const uint32_t column = config->link == PF_LINK_LVDS
                                ? clock
                                : 2 * clock + ((flags & PF_LVDS_SWAP_LINKS) != 0 ? 1 - link : link);
    const uint32_t x = column - t->hsync - t->hback;
    const uint32_t y = line - t->vsync - t->vback;
    const bool active = x < t->hactive && y < t->vactive;
    uint8_t rgb[3] = {0};
    for (size_t c = 0; active && c < 3; c++) {
        rgb[(flags & PF_LVDS_SWAP_RED_BLUE) != 0 ? 2 - c : c] =
            codes[3 * ((size_t)y * t->hactive + x) + c];
    }
    const bool hs = (t->flags & PF_HSYNC_POSITIVE) != 0 ? column < t->hsync : column >= t->hsync;
    const bool vs = (t->flags & PF_VSYNC_POSITIVE) != 0 ? line < t->vsync : line >= t->vsync;
    uint32_t signals = (flags & PF_LVDS_DE_ONLY) != 0 ? 0 : hs * PF_LVDS_HS + vs * PF_LVDS_VS;
    signals |= active == ((flags & PF_LVDS_INVERT_DE) == 0) ? PF_LVDS_DE : 0;
    const unsigned word = spell_word(slot_tables[config->lvds_mapping][lane], rgb, signals,
                                     (flags & PF_LVDS_MIRROR) != 0);
    return (config->lvds_inverted & PF_LVDS_LANE_BIT(link, lane)) != 0 ? word ^ 0x7F : word;
}

static void check_frame(const pf_config *config, uint64_t seed) {
    const struct packer made = make_packer(config);
    assert_true(made.sizes.buffers != 0);
    uint8_t *pixels = noise_picture(config, seed);
    uint8_t *codes = dithered_picture(config, pixels, config->first_frame);
    const size_t size = (size_t)made.sizes.frame_bytes;
    uint8_t *all = allocate(size * made.sizes.buffers);
    void *outs[PF_MAX_BUFFERS];
    for (size_t i = 0; i < made.sizes.buffers; i++) {
        outs[i] = all + i * size;
    }
    size_t written = 0;
    assert_ok(pf_pack_frame_split(made.packer, pixels, row_size(config), outs, size, &written));
    assert_int_equal(written * made.sizes.buffers, pf_timing_htotal(&config->timing) *
                                                       pf_timing_vtotal(&config->timing) *
                                                       pf_lvds_mapping_lanes(config->lvds_mapping));
    const uint32_t lanes = config->lvds_mapping == PF_LVDS_JEIDA_18 ? 3 : 4;
    const uint32_t a_buffer = made.sizes.lanes / made.sizes.buffers;
    const uint32_t clocks = made.sizes.line_bytes / a_buffer;
    for (size_t i = 0; i < size * made.sizes.buffers; i++) {
        const uint32_t column = (uint32_t)(i / size * a_buffer + i % a_buffer);
        const uint32_t time = (uint32_t)(i % size / a_buffer);
        assert_int_equal(all[i], model_word(config, codes, time / clocks, time % clocks,
                                            column / lanes, column % lanes));
    }
    free(all);
    free(codes);
    free(pixels);
    free(made.workspace);
}

static void any_options_and_layout_give_the_models_raster(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int round = 0; round < 400; round++) {
        const uint32_t links = 1 + random_below(&seed, 2);
        pf_config config = small_lvds(links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS);
        config.timing = (pf_timing){50000,
                                    links * (1 + random_below(&seed, 150)),
                                    links * random_below(&seed, 30),
                                    links * (1 + random_below(&seed, 30)),
                                    links * random_below(&seed, 30),
                                    3,
                                    random_below(&seed, 2),
                                    1 + random_below(&seed, 2),
                                    random_below(&seed, 2),
                                    random_below(&seed, 4)};
        config.lvds_mapping = random_below(&seed, 3);
        config.layout = random_below(&seed, 3);
        config.dither = random_below(&seed, 5);
        config.first_frame = random_next(&seed);
        config.isa = round % 2 == 0 ? PF_ISA_SCALAR : PF_ISA_AUTO;
        if (round % 3 != 0) {
            config.lvds_flags = random_below(&seed, 32) & (links == 2 ? ~0U : ~PF_LVDS_SWAP_LINKS);
            config.lvds_inverted = random_next(&seed) &
                                   (config.lvds_mapping == PF_LVDS_JEIDA_18 ? 0x1717U : 0x1F1FU) &
                                   (links == 2 ? ~0U : 0xFF);
        }
        check_frame(&config, seed);
    }
}

static void the_clock_lane_is_1100011(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    config.lvds_inverted = PF_LVDS_LANE_BIT(1, PF_LVDS_CLOCK_LANE);
    assert_int_equal(pf_lvds_clock_word(&config, 0), 0x63);
    assert_int_equal(pf_lvds_clock_word(&config, 1), 0x1C);
}

static void odd_timings_move_to_the_nearest_even_one(void **state) {
    (void)state;
    for (uint32_t i = 0; i < 64; i++) {
        const pf_timing odd = {1000, 8, i % 4, 1 + i / 4 % 4, i / 16, 1, 1, 1, 1, 0};
        pf_timing even = odd;
        assert_ok(pf_lvds_even_timing(&even));
        assert_int_equal((even.hfront | even.hsync | even.hback) % 2, 0);
        assert_int_equal(pf_timing_htotal(&even), (pf_timing_htotal(&odd) + 1) / 2 * 2);
        assert_in_range(even.hfront + 1 - odd.hfront, 0, 2);
        assert_in_range(even.hsync - odd.hsync, 0, 1);
        assert_in_range(even.hback + 1 - odd.hback, 0, 2);
    }
    assert_int_equal(pf_lvds_even_timing(&(pf_timing){1000, 7, 2, 2, 2, 1, 1, 1, 1, 0}),
                     PF_ERROR_LVDS_ODD_WIDTH);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_bit_lands_in_its_slot),
        cmocka_unit_test(any_options_and_layout_give_the_models_raster),
        cmocka_unit_test(the_clock_lane_is_1100011),
        cmocka_unit_test(odd_timings_move_to_the_nearest_even_one),
    };
    return RUN_TESTS(tests);
}
