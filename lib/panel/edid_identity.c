#include "edid_identity.h"

#include "../core/memory.h"
#include "edid_layout.h"

#ifndef PF_NO_EDID

/* Bytes of a descriptor that is no timing, and two values of its tag. */
enum {
    TAG = 3,
    TEXT_START = 5,
    TAG_NAME = 0xFC,
    TAG_TEXT = 0xFE
};

/* Bytes of a timing that hold the picture's size. */
enum {
    TIMING_WIDTH = 12,
    TIMING_HEIGHT = 13,
    TIMING_SIZE_HIGH = 14
};

/* Bytes of block 0 in SPWG's layout. */
enum {
    SPWG_LINKS = 121,
    SPWG_SELF_TEST = 122
};

/* The video input byte, from EDID 1.4 on. */
#define INPUT_DIGITAL 0x80U
#define INPUT_DEPTH_SHIFT 4U
#define INPUT_INTERFACE 0x0FU

static const uint8_t *descriptor_at(const uint8_t *base, size_t index) {
    return base + PF_EDID_DESCRIPTORS + index * PF_EDID_DESCRIPTOR_SIZE;
}

/* Copies a descriptor's text without the spaces around it, unless that leaves nothing. Many makers
 * put binary data in a text, so it ends at the first byte that is not printable. */
static bool copy_text(const uint8_t *descriptor, char *text) {
    size_t end = TEXT_START;
    while (end < PF_EDID_DESCRIPTOR_SIZE && descriptor[end] >= ' ' && descriptor[end] <= '~') {
        end++;
    }

    size_t start = TEXT_START;
    while (start < end && descriptor[start] == ' ') {
        start++;
    }
    if (start == end) {
        return false;
    }
    while (descriptor[end - 1] == ' ') {
        end--;
    }

    memcpy(text, descriptor + start, end - start);
    text[end - start] = '\0';
    return true;
}

/* The product name, else the last text that is not empty. */
static void read_name(const uint8_t *base, char *name) {
    for (size_t i = 0; i < PF_EDID_DESCRIPTOR_COUNT; i++) {
        const uint8_t *descriptor = descriptor_at(base, i);
        const uint8_t tag = descriptor[TAG];
        if (pf_edid_is_timing(descriptor) || (tag != TAG_NAME && tag != TAG_TEXT)) {
            continue;
        }

        const bool copied = copy_text(descriptor, name);
        if (copied && tag == TAG_NAME) {
            return;
        }
    }
}

static bool is_plain_text(const uint8_t *descriptor) {
    return !pf_edid_is_timing(descriptor) && descriptor[2] == 0 && descriptor[TAG] == TAG_TEXT;
}

/* SPWG's notebook layout is two timings, then two "texts" that hold binary fields. */
static bool has_spwg_descriptors(const uint8_t *base) {
    if (!pf_edid_is_timing(descriptor_at(base, 0)) || !pf_edid_is_timing(descriptor_at(base, 1))) {
        return false;
    }
    if (!is_plain_text(descriptor_at(base, 2)) || !is_plain_text(descriptor_at(base, 3))) {
        return false;
    }
    return (base[SPWG_LINKS] == 1 || base[SPWG_LINKS] == 2) && base[SPWG_SELF_TEST] <= 1;
}

/* Three letters of five bits, high byte first, with A as 1. */
static void read_manufacturer(const uint8_t *bytes, char *letters) {
    const uint32_t packed = (uint32_t)bytes[0] << 8 | bytes[1];
    for (unsigned i = 0; i < 3; i++) {
        const uint32_t number = packed >> 5 * (2 - i) & 0x1F;
        letters[i] = (char)(number >= 1 && number <= 26 ? 'A' + number - 1 : '?');
    }
}

static void read_video_input(uint32_t input, pf_edid *edid) {
    static const uint8_t depths[8] = {0, 6, 8, 10, 12, 14, 16, 0};
    if (edid->revision < 4 || (input & INPUT_DIGITAL) == 0) {
        return;
    }

    edid->bpc = depths[input >> INPUT_DEPTH_SHIFT & 7];
    edid->interface_type = input & INPUT_INTERFACE;
}

/* Rounding leaves the two less than a centimetre apart. */
static bool sizes_agree(uint32_t millimetres, uint32_t centimetres) {
    return millimetres + 10 > 10 * centimetres && millimetres < 10 * centimetres + 10;
}

/* The first timing's millimetres are finer than the block's centimetres, but some makers put an
 * aspect ratio there. */
static void read_size(const uint8_t *base, pf_edid *edid) {
    const uint32_t width_cm = base[PF_EDID_WIDTH_CM];
    const uint32_t height_cm = base[PF_EDID_HEIGHT_CM];
    if (width_cm == 0 || height_cm == 0) {
        return;
    }

    const uint8_t *first = descriptor_at(base, 0);
    const uint32_t width_mm = first[TIMING_WIDTH] | (first[TIMING_SIZE_HIGH] & 0xF0U) << 4;
    const uint32_t height_mm = first[TIMING_HEIGHT] | (first[TIMING_SIZE_HIGH] & 0x0FU) << 8;
    const bool usable = pf_edid_is_timing(first) && sizes_agree(width_mm, width_cm) &&
                        sizes_agree(height_mm, height_cm);

    edid->width_mm = usable ? width_mm : 10 * width_cm;
    edid->height_mm = usable ? height_mm : 10 * height_cm;
}

bool pf_edid_has_stand_in(const uint8_t *base) {
    const uint8_t *last = descriptor_at(base, PF_EDID_DESCRIPTOR_COUNT - 1);
    for (size_t i = TEXT_START; i < PF_EDID_DESCRIPTOR_SIZE; i++) {
        if (last[i] != (uint8_t)PF_EDID_STAND_IN_TEXT[i - TEXT_START]) {
            return false;
        }
    }
    return is_plain_text(last);
}

void pf_edid_read_identity(const uint8_t *base, pf_edid *edid) {
    read_manufacturer(base + PF_EDID_MANUFACTURER, edid->manufacturer);
    edid->product = base[PF_EDID_PRODUCT] | (uint32_t)base[PF_EDID_PRODUCT + 1] << 8;
    edid->revision = base[PF_EDID_REVISION];
    read_video_input(base[PF_EDID_VIDEO_INPUT], edid);
    read_size(base, edid);

    if (has_spwg_descriptors(base)) {
        edid->lvds_links = base[SPWG_LINKS];
    } else {
        read_name(base, edid->name);
    }
}

#endif
