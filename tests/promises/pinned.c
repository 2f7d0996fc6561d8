/* This is also compiled against 1.0's headers, so it may use only their names. */
#include "promises/pinned.h"

#include "support/random.h"

#include <packframe/packframe.h>

#include <inttypes.h>
#include <stdio.h>

#define MODES 5

/* A released mode keeps its bits: add to these, and never change one. In pf_dither_mode's order. */
static const struct {
    const char *panel;
    uint32_t hashes[MODES];
} pinned_frames[] = {
    {"b140rtn01", {0x4D869BAA, 0x17172FBB, 0x0D5706B7, 0x7C984EFB, 0x47F953FA}},
    {"b116xw03", {0x3E3C0955, 0x94D64D1E, 0x05D8155F, 0x3EE47887, 0x93A4457C}},
    {"b140xtt01", {0x3E1F08D0, 0x6F700F34, 0x089E095B, 0x61CA87EC, 0xD68D76AC}},
    {"b140xtn02", {0x8721F07E, 0xDF09708B, 0xA15C72CF, 0x7594AAC9, 0x71671279}},
    {"g156han02", {0x0E237F25, 0xD5403ACA, 0xE19702A2, 0xFC521DAF, 0x9A00111B}},
};

static const uint32_t pinned_tables[MODES] = {0x5F8E0E95, 0x2DE0B5F5, 0xCDDA7B21, 0xA2AD41D1,
                                              0x69691905};

#define FNV_PRIME 16777619U

uint32_t pinned_hash(uint32_t hash, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ bytes[i]) * FNV_PRIME;
    }
    return hash;
}

/* Enough for the built-in panels. */
enum {
    MAX_WIDTH = 1920,
    MAX_HEIGHT = 1080,
    MAX_LANES = 2,
    MAX_LINE_SYMBOLS = 5700
};

/* Rows overlap, so that the picture needs little memory. */
#define ROW_STEP 7
#define PINNED_FRAME 5

/* One frame of seeded noise; 0 if it cannot be packed. */
static uint32_t hash_frame(const char *panel, pf_dither_mode mode, pf_isa isa) {
    static uint8_t workspace[PF_EDP_WORKSPACE_SIZE(MAX_LANES, MAX_LINE_SYMBOLS)];
    static uint8_t line[PF_EDP_LINE_SIZE(MAX_LANES, MAX_LINE_SYMBOLS)];
    static uint8_t noise[3 * MAX_WIDTH + ROW_STEP * MAX_HEIGHT];
    uint64_t seed = 1;
    random_fill(&seed, noise, sizeof noise);

    pf_config config;
    if (pf_config_for_panel(&config, pf_panel_find(panel)) != PF_OK) {
        return 0;
    }
    config.dither = mode;
    config.isa = isa;
    config.first_frame = PINNED_FRAME;

    pf_packer *packer = NULL;
    if (pf_packer_init(&packer, &config, workspace, sizeof workspace) != PF_OK) {
        return 0;
    }

    uint32_t hash = PINNED_HASH_START;
    while (pf_packer_frame(packer) == PINNED_FRAME) {
        const ptrdiff_t y = pf_packer_row(packer);
        const uint8_t *row = y >= 0 ? noise + ROW_STEP * y : NULL;
        size_t written = 0;
        if (pf_pack_line(packer, row, line, sizeof line, &written) != PF_OK) {
            return 0;
        }
        hash = pinned_hash(hash, line, written);
    }
    return hash;
}

static int differs(const char *what, pf_dither_mode mode, uint32_t found, uint32_t pinned) {
    if (found != pinned) {
        printf("%s, %s: 0x%08" PRIX32 ", pinned as 0x%08" PRIX32 "\n", what,
               pf_dither_mode_name(mode), found, pinned);
    }
    return found != pinned;
}

int check_pinned_hashes(pf_isa isa) {
    int differences = 0;
    for (pf_dither_mode mode = PF_DITHER_FINE; mode < MODES; mode++) {
        const pf_dither_table *t = pf_dither_mode_table(mode);
        const size_t count = (size_t)t->cycle * t->channels * t->height * t->width;
        differences += differs("table", mode, pinned_hash(PINNED_HASH_START, t->thresholds, count),
                               pinned_tables[mode]);
        for (size_t i = 0; i < sizeof pinned_frames / sizeof *pinned_frames; i++) {
            differences +=
                differs(pinned_frames[i].panel, mode, hash_frame(pinned_frames[i].panel, mode, isa),
                        pinned_frames[i].hashes[mode]);
        }
    }
    return differences;
}
