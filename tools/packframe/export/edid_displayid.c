/* A DisplayID section is a header, data blocks and a checksum. A display's must have all four of
 * the data blocks below. */
#include "export/edid_blocks.h"
#include "report/timing.h"

#include <string.h>

/* Tags of the extension and of its data blocks. */
enum {
    TAG_EXTENSION = 0x70,
    TAG_PRODUCT = 0x20,
    TAG_PARAMETERS = 0x21,
    TAG_TIMINGS_VII = 0x22,
    TAG_INTERFACE_FEATURES = 0x26
};

#define VERSION_2_0 0x20U
#define USE_GENERIC_DISPLAY 2U
#define YEAR_ZERO 2000U
#define SPEAKERS_NOT_INTEGRATED 0x80U
#define LUMINANCE_NOT_STATED 0x8000U /* -0 as a half-precision number */
#define COLOUR_SPACE_SRGB 0x01U
#define TIMING_PREFERRED 0x80U
#define ASPECT_FROM_ACTIVE_SIZE 0x08U
#define SYNC_POSITIVE 0x8000U /* above a front porch's 15 bits */

struct section {
    uint8_t *bytes;
    size_t size;
};

/* Low byte first. */
static void put(struct section *section, size_t byte_count, uint32_t value) {
    for (size_t i = 0; i < byte_count; i++) {
        section->bytes[section->size++] = (uint8_t)(value >> 8 * i);
    }
}

static void put_product(struct section *section, const struct edid_contents *contents) {
    put(section, 3, 0); /* the maker's IEEE number, which no description gives */
    put(section, 2, contents->product);
    put(section, 4, 0); /* no serial number */
    put(section, 1, EDID_MODEL_YEAR_FLAG);
    put(section, 1, EDID_MODEL_YEAR - YEAR_ZERO);

    put(section, 1, (uint32_t)strlen(contents->name));
    for (const char *at = contents->name; *at != '\0'; at++) {
        put(section, 1, (uint8_t)*at);
    }
}

static void put_parameters(struct section *section, const struct edid_contents *contents) {
    put(section, 2, 10 * contents->size.width_mm); /* in tenths */
    put(section, 2, 10 * contents->size.height_mm);
    put(section, 2, contents->timings.real.hactive);
    put(section, 2, contents->timings.real.vactive);
    put(section, 1, SPEAKERS_NOT_INTEGRATED);

    for (size_t i = 0; i < SRGB_COORDINATE_COUNT; i += 2) {
        put(section, 3, srgb_coordinate(i, 12) | srgb_coordinate(i + 1, 12) << 12);
    }

    put(section, 2, LUMINANCE_NOT_STATED); /* of a white screen */
    put(section, 2, LUMINANCE_NOT_STATED); /* of a white patch */
    put(section, 2, LUMINANCE_NOT_STATED); /* of black */
    put(section, 1, 0);                    /* the depth and the technology of the glass: unknown */
    put(section, 1, EDID_GAMMA_2_2);
}

static void put_interface_features(struct section *section, const struct edid_contents *contents) {
    /* RGB: bit 0 is 6 bits per colour, bit 1 is 8, and so on. */
    put(section, 1, contents->depth == 0 ? 0 : 1U << (contents->depth / 2 - 3));
    put(section, 4, 0); /* no YCbCr */
    put(section, 1, 0); /* no audio */
    put(section, 2, COLOUR_SPACE_SRGB);
    put(section, 1, 0); /* no further colour spaces */
}

/* Each figure is stored less one. */
static void put_axis(struct section *section, uint32_t active, uint32_t front, uint32_t sync,
                     uint32_t back, bool positive) {
    put(section, 2, active - 1);
    put(section, 2, front + sync + back - 1);
    put(section, 2, (front - 1) | (positive ? SYNC_POSITIVE : 0));
    put(section, 2, sync - 1);
}

static void put_timing(struct section *section, const struct edid_contents *contents) {
    const pf_timing *timing = &contents->timings.real;
    put(section, 3, timing->pixel_clock_khz - 1);
    put(section, 1, TIMING_PREFERRED | ASPECT_FROM_ACTIVE_SIZE);
    put_axis(section, timing->hactive, timing->hfront, timing->hsync, timing->hback,
             hsync_is_positive(timing));
    put_axis(section, timing->vactive, timing->vfront, timing->vsync, timing->vback,
             vsync_is_positive(timing));
}

static void put_data_block(struct section *section, uint8_t tag,
                           void (*put_payload)(struct section *, const struct edid_contents *),
                           const struct edid_contents *contents) {
    put(section, 1, tag);
    put(section, 1, 0); /* the revision */

    const size_t length_at = section->size++;
    put_payload(section, contents);
    section->bytes[length_at] = (uint8_t)(section->size - length_at - 1);
}

void fill_displayid_block(uint8_t block[PF_EDID_BLOCK_SIZE], const struct edid_contents *contents) {
    block[0] = TAG_EXTENSION;
    struct section section = {.bytes = block + 1};

    put(&section, 1, VERSION_2_0);
    const size_t length_at = section.size++;
    put(&section, 1, USE_GENERIC_DISPLAY);
    put(&section, 1, 0); /* no further sections */
    const size_t header_size = section.size;

    /* With the longest name these take 95 of the 121 bytes that there is room for. */
    put_data_block(&section, TAG_PRODUCT, put_product, contents);
    put_data_block(&section, TAG_PARAMETERS, put_parameters, contents);
    put_data_block(&section, TAG_INTERFACE_FEATURES, put_interface_features, contents);
    put_data_block(&section, TAG_TIMINGS_VII, put_timing, contents);

    section.bytes[length_at] = (uint8_t)(section.size - header_size);
    put(&section, 1, edid_checksum(section.bytes, section.size));
    block[PF_EDID_BLOCK_SIZE - 1] = edid_checksum(block, PF_EDID_BLOCK_SIZE - 1);
}
