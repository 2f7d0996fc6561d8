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

void pf_edid_read_identity(const uint8_t *base, pf_edid *edid) {
    read_manufacturer(base + PF_EDID_MANUFACTURER, edid->manufacturer);
    edid->product = base[PF_EDID_PRODUCT] | (uint32_t)base[PF_EDID_PRODUCT + 1] << 8;
    edid->revision = base[PF_EDID_REVISION];
    read_video_input(base[PF_EDID_VIDEO_INPUT], edid);

    if (has_spwg_descriptors(base)) {
        edid->lvds_links = base[SPWG_LINKS];
    } else {
        read_name(base, edid->name);
    }
}

#endif
