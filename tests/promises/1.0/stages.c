/* The stages that can be called alone. */
#include "check.h"

static void check_own_dither_table(void) {
    static const uint8_t thresholds[] = {0, 3};
    pf_dither_table *table = GUARDED(pf_dither_table);
    table->width = 2;
    table->height = 1;
    table->cycle = 1;
    table->channels = 1;
    table->fraction_bits = 2;
    table->thresholds = thresholds;
    CHECK_OK(pf_dither_table_check(table));

    /* A code is min(63, (value + threshold) >> 2). */
    static const uint8_t pixels[3 * WIDTH] = {1, 130, 255, 1, 130, 255};
    static const uint8_t expected[] = {0, 32, 63, 1, 33, 63};
    pf_ditherer *ditherer = guarded(sizeof *ditherer);
    uint8_t *codes = guarded(sizeof expected);
    CHECK_OK(pf_ditherer_init(ditherer, table, PF_BYTES_RGB, PF_ISA_AUTO));
    CHECK_OK(pf_dither(ditherer, (pf_rect){0, 0, 2, 1}, 0, pixels, 6, codes, 6));
    CHECK(memcmp(codes, expected, sizeof expected) == 0);

    /* A packer takes the same table. Lane 0 holds red and the low bit of green. */
    pf_config *config = tiny_config(PF_LINK_LVDS);
    config->dither_table = table;
    CHECK(pf_config_dither_table(config) == table);
    pf_packer *packer = guarded_packer(config, PF_LVDS_WORKSPACE_SIZE);
    uint8_t line[HTOTAL][3];
    for (int i = 0; i < 3; i++) { /* sync, back porch, the first row */
        CHECK_OK(pf_pack_line(packer, pixels, line, sizeof line, NULL));
    }
    const uint32_t first_pixel = config->timing.hsync + config->timing.hback;
    CHECK(line[first_pixel][0] == 0x00 && line[first_pixel + 1][0] == 0x41);
}

static void check_lvds_words(void) {
    static const uint8_t codes[3] = {0x2A, 0x15, 0x33};
    uint8_t *words = guarded(3);
    CHECK_OK(pf_lvds_encode_pixel(PF_LVDS_JEIDA_18, codes, PF_LVDS_DE, words));
    CHECK(words[0] == 0x6A && words[1] == 0x6A && words[2] == 0x4C);

    pf_config *config = tiny_config(PF_LINK_LVDS_DUAL);
    config->lvds_inverted = PF_LVDS_LANE_BIT(1, PF_LVDS_CLOCK_LANE);
    CHECK(pf_lvds_clock_word(config, 0) == 0x63);
    CHECK(pf_lvds_clock_word(config, 1) == 0x1C);
}

static void check_edp_coding(void) {
    /* Zeros come out as the key. */
    static const uint16_t key[] = {0xFF, 0x17, 0xC0, 0x14};
    uint16_t *symbols = guarded(sizeof key);
    pf_edp_scrambler *scrambler = guarded(sizeof *scrambler);
    CHECK_OK(pf_edp_scrambler_init(scrambler, PF_EDP_SEED, PF_ISA_AUTO));
    CHECK_OK(pf_edp_scramble(scrambler, symbols, symbols, 4));
    CHECK(memcmp(symbols, key, sizeof key) == 0);

    /* K28.5, D11.6 and D10.2, from a negative disparity. */
    static const uint16_t training[] = {PF_EDP_BS, 0xCB, 0x4A};
    static const uint16_t expected[] = {0x17C, 0x18B, 0x2AA};
    uint16_t *codes = guarded(sizeof expected);
    pf_edp_encoder *encoder = guarded(sizeof *encoder);
    CHECK_OK(pf_edp_encoder_init(encoder, false, PF_ISA_AUTO));
    CHECK_OK(pf_edp_encode(encoder, training, codes, 3));
    CHECK(memcmp(codes, expected, sizeof expected) == 0);
    CHECK(pf_edp_encoder_is_positive(encoder));
}

void check_stages(void) {
    check_own_dither_table();
    check_lvds_words();
    check_edp_coding();
}
