#include "export/edid_blocks.h"
#include "report/timing.h"

#include <string.h>

/* Bytes of the block. */
enum {
    MAKER = 8,
    PRODUCT = 10,
    WEEK = 16,
    YEAR = 17,
    VERSION = 18,
    REVISION = 19,
    VIDEO_INPUT = 20,
    WIDTH_CM = 21,
    HEIGHT_CM = 22,
    GAMMA = 23,
    FEATURES = 24,
    COLOUR_LOW_BITS = 25,
    COLOUR_HIGH_BITS = 27,
    STANDARD_TIMINGS = 38,
    TIMING_DESCRIPTOR = 54,
    NAME_DESCRIPTOR = 72,
    SPARE_DESCRIPTOR = 90,
    LAST_DESCRIPTOR = 108,
    EXTENSION_COUNT = 126,
    CHECKSUM = 127
};

/* Bytes of a descriptor that is no timing, and values of its tag. */
enum {
    TAG = 3,
    TEXT_START = 5,
    TAG_DUMMY = 0x10,
    TAG_NAME = 0xFC,
    TAG_TEXT = 0xFE
};

#define YEAR_ZERO 1990U
#define INPUT_DIGITAL 0x80U
#define FEATURE_SRGB 0x04U
#define FEATURE_FIRST_TIMING_IS_NATIVE 0x02U
#define UNUSED_STANDARD_TIMING 0x01 /* in both of its bytes */

/* A timing's last byte. */
#define SYNC_DIGITAL_SEPARATE 0x18U
#define SYNC_VERTICAL_POSITIVE 0x04U
#define SYNC_HORIZONTAL_POSITIVE 0x02U

static void put_identity(uint8_t *block, const struct edid_contents *contents) {
    /* Three letters of five bits, high byte first, with A as 1. */
    uint32_t letters = 0;
    for (size_t i = 0; i < 3; i++) {
        letters = letters << 5 | (uint32_t)(contents->maker.text[i] - 'A' + 1);
    }
    block[MAKER] = (uint8_t)(letters >> 8);
    block[MAKER + 1] = (uint8_t)letters;

    block[PRODUCT] = (uint8_t)contents->product;
    block[PRODUCT + 1] = (uint8_t)(contents->product >> 8);
    block[WEEK] = EDID_MODEL_YEAR_FLAG;
    block[YEAR] = EDID_MODEL_YEAR - YEAR_ZERO;
}

/* A known length is at least 1: with a 0, the other byte would be an aspect ratio. */
static uint8_t centimetres(uint32_t millimetres) {
    if (millimetres > 0 && millimetres < 10) {
        return 1;
    }
    return (uint8_t)((millimetres + 5) / 10);
}

static void put_parameters(uint8_t *block, const struct edid_contents *contents) {
    /* 6 bits are 1, 8 bits are 2, and so on. */
    const uint32_t depth_code = contents->depth == 0 ? 0 : contents->depth / 2 - 2;
    block[VIDEO_INPUT] = (uint8_t)(INPUT_DIGITAL | depth_code << 4 | contents->interface);

    block[WIDTH_CM] = centimetres(contents->size.width_mm);
    block[HEIGHT_CM] = centimetres(contents->size.height_mm);

    block[GAMMA] = EDID_GAMMA_2_2;
    block[FEATURES] = FEATURE_SRGB;
    if (!contents->timings.needs_displayid) {
        block[FEATURES] |= FEATURE_FIRST_TIMING_IS_NATIVE;
    }
}

/* Each coordinate has 10 bits. The lowest two of four coordinates share a byte, from the top. */
static void put_colours(uint8_t *block) {
    for (size_t i = 0; i < SRGB_COORDINATE_COUNT; i++) {
        const uint32_t coordinate = srgb_coordinate(i, 10);
        block[COLOUR_LOW_BITS + i / 4] |= (uint8_t)((coordinate & 3) << (6 - 2 * (i % 4)));
        block[COLOUR_HIGH_BITS + i] = (uint8_t)(coordinate >> 2);
    }
}

/* Two figures of 12 bits: the low byte of each, then both high nibbles. */
static void put_pair(uint8_t *bytes, uint32_t first, uint32_t second) {
    bytes[0] = (uint8_t)first;
    bytes[1] = (uint8_t)second;
    bytes[2] = (uint8_t)(first >> 8 << 4 | second >> 8);
}

static void put_timing(uint8_t *bytes, const pf_timing *timing, struct picture_size size) {
    const uint32_t clock = timing->pixel_clock_khz / 10;
    bytes[0] = (uint8_t)clock;
    bytes[1] = (uint8_t)(clock >> 8);

    put_pair(bytes + 2, timing->hactive, pf_timing_htotal(timing) - timing->hactive);
    put_pair(bytes + 5, timing->vactive, pf_timing_vtotal(timing) - timing->vactive);

    /* The front porches and syncs: their low bits, then the top two bits of each. */
    bytes[8] = (uint8_t)timing->hfront;
    bytes[9] = (uint8_t)timing->hsync;
    bytes[10] = (uint8_t)((timing->vfront & 0xF) << 4 | (timing->vsync & 0xF));
    bytes[11] = (uint8_t)(timing->hfront >> 8 << 6 | timing->hsync >> 8 << 4 |
                          timing->vfront >> 4 << 2 | timing->vsync >> 4);

    put_pair(bytes + 12, size.width_mm, size.height_mm);

    bytes[17] = SYNC_DIGITAL_SEPARATE;
    bytes[17] |= hsync_is_positive(timing) ? SYNC_HORIZONTAL_POSITIVE : 0;
    bytes[17] |= vsync_is_positive(timing) ? SYNC_VERTICAL_POSITIVE : 0;
}

/* A text that does not fill its descriptor ends in a line feed and spaces. */
static void put_text(uint8_t *descriptor, uint8_t tag, const char *text) {
    const struct phrase padded = phrase_of("%s\n%*s", text, EDID_TEXT_SIZE, "");
    descriptor[TAG] = tag;
    memcpy(descriptor + TEXT_START, padded.text, EDID_TEXT_SIZE);
}

void fill_base_block(uint8_t block[PF_EDID_BLOCK_SIZE], const struct edid_contents *contents) {
    static const uint8_t header[] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
    memcpy(block, header, sizeof header);
    block[VERSION] = 1;
    block[REVISION] = 4;

    put_identity(block, contents);
    put_parameters(block, contents);
    put_colours(block);
    memset(block + STANDARD_TIMINGS, UNUSED_STANDARD_TIMING, TIMING_DESCRIPTOR - STANDARD_TIMINGS);

    put_timing(block + TIMING_DESCRIPTOR, &contents->timings.in_block_0, contents->size);
    put_text(block + NAME_DESCRIPTOR, TAG_NAME, contents->name);
    block[SPARE_DESCRIPTOR + TAG] = TAG_DUMMY;
    if (contents->timings.needs_displayid) {
        put_text(block + LAST_DESCRIPTOR, TAG_TEXT, PF_EDID_STAND_IN_TEXT);
        block[EXTENSION_COUNT] = 1;
    } else {
        block[LAST_DESCRIPTOR + TAG] = TAG_DUMMY;
    }

    block[CHECKSUM] = edid_checksum(block, CHECKSUM);
}
