#include "deep.h"

#include "deep_workloads.h"
#include "each_tier.h"
#include "peer_workload.h"

#include <math.h>

#define NAME_SIZE 80

struct source {
    const char *name;
    pf_pixel_format format;
    bool has_lut;
};

static const struct source rgb48 = {"RGB48", PF_RGB48_LE, false};
static const struct source xrgb2101010 = {"XRGB2101010", PF_XRGB2101010_LE, false};
static const struct source rgb565 = {"RGB565", PF_RGB565_LE, false};
static const struct source rgb = {"RGB", PF_BYTES_RGB, false};
static const struct source rgb_and_lut = {"RGB with a LUT", PF_BYTES_RGB, true};
static const struct source bgrx_and_lut = {"BGRX with a LUT", PF_BYTES_BGRX, true};

/* A gamma for each colour. */
static const pf_lut *gamma_lut(void) {
    static pf_lut lut;
    for (unsigned colour = 0; colour < 3; colour++) {
        for (unsigned value = 0; value < 256; value++) {
            lut.levels[colour][value] = (uint16_t)(65535 * pow(value / 255.0, 1.1 + 0.1 * colour));
        }
    }
    return &lut;
}

static pf_config with_source(pf_config config, struct source source, pf_dither_mode mode) {
    config.pixel_format = source.format;
    config.lut = source.has_lut ? gamma_lut() : NULL;
    config.dither = mode;
    return config;
}

static struct tiers dither_tiers(struct source source, uint32_t bits, pf_dither_mode mode) {
    const pf_config config = with_source(screen_config(1920, 1080), source, mode);

    char name[NAME_SIZE];
    snprintf(name, sizeof name, "deep/dither/%s/%u/%s", source.name, bits,
             pf_dither_mode_name(mode));
    return on_each_tier(deep_dither_workload(&config, bits), name);
}

static struct tiers pack_tiers(const pf_config *config, struct source source) {
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "deep/%s/%s/%s", pf_link_name(config->link), source.name,
             pf_dither_mode_name(config->dither));
    return on_each_tier(deep_pack_workload(config), name);
}

static void add_dither_row(struct source source, uint32_t bits, pf_dither_mode mode) {
    const pf_config config = with_source(screen_config(1920, 1080), source, mode);
    compare(add_row("%s to %u bits, %s", source.name, bits, pf_dither_mode_name(mode)),
            dither_tiers(source, bits, mode), everywhere(add_deep_memcpy(source_bytes(&config))),
            1);
}

/* The other modes run the same loop as `fine`. */
static void add_dither_rows(struct source source) {
    add_dither_row(source, 6, PF_DITHER_FINE);
    add_dither_row(source, 8, PF_DITHER_FINE);
    add_dither_row(source, 6, PF_DITHER_HIFRC);
}

static void add_dither(void) {
    begin_table("Deep dither alone, over a memcpy of the source");
    add_dither_rows(rgb48);
    add_dither_rows(xrgb2101010);
    add_dither_row(rgb48, 10, PF_DITHER_FINE);
    add_dither_row(rgb565, 6, PF_DITHER_FINE);
    add_dither_row(rgb_and_lut, 6, PF_DITHER_FINE);
}

/* NULL without zimg. */
static const struct workload *add_zimg(uint32_t source_bits, uint32_t bits, bool blue_noise) {
    static struct peer peers_by_case[2][2][2];
    struct peer *peer = &peers_by_case[source_bits == 16][bits == 8][blue_noise];

    *peer = deep_peer(source_bits, bits, blue_noise);
    if (peer->name == NULL) {
        return NULL;
    }
    return add_workload(peer_workload(peer), "deep/%s/%u/%u", peer->name, source_bits, bits);
}

static void add_zimg_row(struct source source, uint32_t bits) {
    const uint32_t source_bits = pf_pixel_bits(source.format, 0);
    const struct workload *ordered = add_zimg(source_bits, bits, false);
    const struct workload *blue_noise = add_zimg(source_bits, bits, true);

    struct ratio_row *row = add_row("%s to %u bits", source.name, bits);
    compare(row, dither_tiers(source, bits, PF_DITHER_FINE), everywhere(ordered), 1);
    for (size_t tier = PF_ISA_SCALAR; tier < TIER_COUNT; tier++) {
        row->by_tier[tier].or_if_faster = blue_noise;
    }
}

static void add_zimg_rows(void) {
    begin_table("Deep dither alone, over zimg's time for the same depths");
    add_zimg_row(rgb48, 6);
    add_zimg_row(rgb48, 8);
    add_zimg_row(xrgb2101010, 6);
    add_zimg_row(xrgb2101010, 8);
}

static void add_lvds_row(struct source source, pf_dither_mode mode) {
    const pf_config config = with_source(screen_config(1920, 1080), source, mode);
    compare(add_row("%s, %s", source.name, pf_dither_mode_name(mode)), pack_tiers(&config, source),
            everywhere(add_deep_memcpy(output_bytes(&config))), 1);
}

static void add_lvds(void) {
    begin_table("Deep dither and dual LVDS, over a memcpy of the output");
    add_lvds_row(rgb_and_lut, PF_DITHER_FINE);
    add_lvds_row(rgb_and_lut, PF_DITHER_HIFRC);
    add_lvds_row(bgrx_and_lut, PF_DITHER_FINE);
    add_lvds_row(rgb565, PF_DITHER_FINE);
    add_lvds_row(xrgb2101010, PF_DITHER_FINE);
    add_lvds_row(rgb48, PF_DITHER_FINE);

    const pf_config config = with_source(screen_config(1920, 1080), rgb_and_lut, PF_DITHER_FINE);
    const struct tiers tiers = pack_tiers(&config, rgb_and_lut);
    begin_table("LUT, dither and dual LVDS, times as fast as portable");
    compare(add_row("from RGB"), everywhere(tiers.of[PF_ISA_PORTABLE]), tiers, 1);
}

static void add_edp_row(struct source source) {
    pf_config config = with_source(panel_config("g156han02"), source, PF_DITHER_FINE);
    config.edp_bpc = 10;
    compare(add_row("%s", source.name), pack_tiers(&config, source),
            everywhere(add_deep_memcpy(output_bytes(&config))), 1);
}

static void add_edp(void) {
    begin_table("g156han02's mode at 30 bpp to 10-bit words, over a memcpy of the output");
    add_edp_row(xrgb2101010);
    add_edp_row(rgb48);
    add_edp_row(rgb);
    add_edp_row(rgb_and_lut);
}

void add_deep(void) {
    add_dither();
    add_zimg_rows();
    add_lvds();
    add_edp();
}
