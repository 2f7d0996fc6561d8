/* The deep pixel path's hashes. pinned.c cannot hold them, as it may use only 1.0's names. */
#include "promises/pinned.h"

#include "support/random.h"

#include <packframe/packframe.h>

#include <inttypes.h>
#include <stdio.h>

/* A small screen whose width ends in part of a vector, and in part of a group on each lane. */
enum {
    WIDTH = 342,
    HEIGHT = 32,
    MAX_LINE_SYMBOLS = 2048,
    PINNED_FRAME = 5
};

/* Add to these, and never change one. Each covers every dither mode. */
static const struct pinned_path {
    const char *name;
    pf_pixel_format format;
    bool has_lut;
    uint32_t hashes[3]; /* on dual LVDS at 6 bits, and on four eDP lanes at 8 and at 10 */
} pinned_paths[] = {
    {"RGB565", PF_RGB565_LE, false, {0xB5B0F376, 0x30E4F0B9, 0x05464ED9}},
    {"XRGB2101010", PF_XRGB2101010_LE, false, {0x64CFD88E, 0xCAA7B15B, 0x92C1FA48}},
    {"RGB48", PF_RGB48_LE, false, {0x2B42679C, 0xCD2C8938, 0x813C66BF}},
    {"BGR", PF_BYTES_BGR, false, {0x9E03DD7C, 0x75E42361, 0xB014EA03}},
    {"RGB with a LUT", PF_BYTES_RGB, true, {0x6266EF9A, 0x84C4A434, 0xB03F2EE9}},
    {"BGRX with a LUT", PF_BYTES_BGRX, true, {0x9AC82FE2, 0xA5B89C69, 0x93AFBA57}},
};

static const pf_lut *noise_lut(void) {
    static pf_lut lut;
    uint64_t seed = 2;
    for (size_t colour = 0; colour < 3; colour++) {
        for (size_t value = 0; value < 256; value++) {
            lut.levels[colour][value] = (uint16_t)random_below(&seed, 65536);
        }
    }
    return &lut;
}

static pf_config config_of(const struct pinned_path *path, uint32_t bits, pf_isa isa) {
    pf_config config;
    (void)pf_config_init(&config);
    config.timing = (pf_timing){100000, WIDTH, 16, 16, 80, HEIGHT, 1, 1, 1, 0};
    config.pixel_format = path->format;
    config.lut = path->has_lut ? noise_lut() : NULL;
    config.isa = isa;
    config.first_frame = PINNED_FRAME;

    config.link = bits == 6 ? PF_LINK_LVDS_DUAL : PF_LINK_EDP;
    config.edp_lanes = 4;
    config.edp_rate_mbps = PF_EDP_RBR;
    config.edp_bpc = bits;
    return config;
}

/* One frame of seeded noise in each mode; 0 if one cannot be packed. */
static uint32_t hash_modes(pf_config config) {
    static uint8_t workspace[PF_EDP_WORKSPACE_SIZE(4, MAX_LINE_SYMBOLS)];
    static uint8_t stream[PF_EDP_LINE_SIZE(4, MAX_LINE_SYMBOLS) * (HEIGHT + 3)];
    static uint8_t noise[HEIGHT][6 * WIDTH];
    uint64_t seed = 1;
    random_fill(&seed, (uint8_t *)noise, sizeof noise);

    uint32_t hash = PINNED_HASH_START;
    for (config.dither = PF_DITHER_FINE; config.dither <= PF_DITHER_TRUNCATE; config.dither++) {
        pf_packer *packer = NULL;
        if (pf_packer_init(&packer, &config, workspace, sizeof workspace) != PF_OK) {
            return 0;
        }

        size_t written = 0;
        if (pf_pack_frame(packer, noise, sizeof *noise, stream, sizeof stream, &written) != PF_OK) {
            return 0;
        }
        hash = pinned_hash(hash, stream, written);
    }
    return hash;
}

int check_pinned_deep_hashes(pf_isa isa) {
    int differences = 0;

    for (size_t i = 0; i < sizeof pinned_paths / sizeof *pinned_paths; i++) {
        const struct pinned_path *path = &pinned_paths[i];

        for (uint32_t depth = 0; depth < 3; depth++) {
            const uint32_t bits = 6 + 2 * depth;
            const uint32_t found = hash_modes(config_of(path, bits, isa));
            if (found != path->hashes[depth]) {
                printf("%s to %" PRIu32 " bits: 0x%08" PRIX32 ", pinned as 0x%08" PRIX32 "\n",
                       path->name, bits, found, path->hashes[depth]);
                differences++;
            }
        }
    }
    return differences;
}
