#include "edid_modes.h"

#include "../core/numbers.h"
#include "edid_identity.h"
#include "edid_layout.h"

#ifndef PF_NO_EDID

/* An extension block's first byte. */
#define CTA_EXTENSION 0x02U
#define DISPLAYID_EXTENSION 0x70U

/* A CTA block says in this byte where its descriptors start, which is after its own header. */
#define CTA_DESCRIPTORS_AT 2U
#define CTA_HEADER_SIZE 4U

/* A detailed timing's last byte. A composite sync has one polarity, in HS's bit; VS's bit then
 * means serrations. */
#define FEATURES 17U
#define FEATURE_INTERLACED 0x80U
#define FEATURE_DIGITAL_SYNC 0x10U
#define FEATURE_SEPARATE_SYNCS 0x08U
#define FEATURE_VSYNC_POSITIVE 0x04U
#define FEATURE_HSYNC_POSITIVE 0x02U

/* A DisplayID extension is a header, then data blocks of tag, revision, length and payload. */
#define DISPLAYID_LENGTH_AT 2U
#define DISPLAYID_HEADER_SIZE 5U
#define DATA_BLOCK_HEADER_SIZE 3U
#define TAG_TIMINGS_I 0x03U   /* DisplayID 1, in 10 kHz */
#define TAG_TIMINGS_VII 0x22U /* DisplayID 2, in kHz */
#define DISPLAYID_TIMING_SIZE 20U
#define DISPLAYID_PREFERRED 0x80U
#define DISPLAYID_INTERLACED 0x10U
#define DISPLAYID_SYNC_POSITIVE 0x80U /* above a front porch's 15 bits */

/* A mode as an EDID states it: with the whole blanking, in place of the back porch. */
struct stated_mode {
    pf_edid_mode mode;
    uint32_t hblank, vblank;
    bool may_be_default;
};

/* Keeps the total, as Linux does, where front porch and sync overrun the blanking. The sync gives
 * way first, but a mode needs one, so the front porch yields the last pixel or line to it. */
static void fit_blanking(uint32_t blanking, uint32_t *front, uint32_t *sync, uint32_t *back) {
    const uint32_t least_sync = *sync != 0 && blanking != 0 ? 1 : 0;
    *front = pf_clamp(*front, blanking - least_sync);
    *sync = pf_clamp(*sync, blanking - *front);
    *back = blanking - *front - *sync;
}

static void fit_mode(const struct stated_mode *stated, pf_edid_mode *mode) {
    *mode = stated->mode;
    pf_timing *fitted = &mode->timing;
    fit_blanking(stated->hblank, &fitted->hfront, &fitted->hsync, &fitted->hback);
    fit_blanking(stated->vblank, &fitted->vfront, &fitted->vsync, &fitted->vback);

    const pf_timing *original = &stated->mode.timing;
    mode->hsync_cut = original->hsync - fitted->hsync;
    mode->vsync_cut = original->vsync - fitted->vsync;
    mode->hfront_cut = original->hfront - fitted->hfront;
    mode->vfront_cut = original->vfront - fitted->vfront;
}

static void add_mode(struct pf_mode_search *search, const struct stated_mode *stated) {
    if (search->count == search->wanted) {
        fit_mode(stated, &search->found);
    }

    if (stated->may_be_default && !search->has_default) {
        search->has_default = true;
        search->default_position = search->count;
    }
    search->count++;
}

/* `count` bits of a byte, from bit `lowest` up. */
static uint32_t bits(uint8_t byte, unsigned lowest, unsigned count) {
    return (uint32_t)byte >> lowest & ((1U << count) - 1);
}

static uint32_t sync_polarities(uint32_t features) {
    if ((features & FEATURE_DIGITAL_SYNC) == 0) {
        return 0;
    }

    uint32_t flags = 0;
    if ((features & FEATURE_HSYNC_POSITIVE) != 0) {
        flags |= PF_HSYNC_POSITIVE;
    }
    if ((features & FEATURE_SEPARATE_SYNCS) != 0 && (features & FEATURE_VSYNC_POSITIVE) != 0) {
        flags |= PF_VSYNC_POSITIVE;
    }
    return flags;
}

/* Each figure's low bits come first; the high bits of several share a later byte. */
static void read_descriptor(struct pf_mode_search *search, const uint8_t *bytes,
                            bool may_be_default) {
    struct stated_mode stated = {.may_be_default = may_be_default};
    pf_timing *timing = &stated.mode.timing;
    timing->pixel_clock_khz = 10 * (bytes[0] | (uint32_t)bytes[1] << 8);

    timing->hactive = bytes[2] | bits(bytes[4], 4, 4) << 8;
    stated.hblank = bytes[3] | bits(bytes[4], 0, 4) << 8;
    timing->vactive = bytes[5] | bits(bytes[7], 4, 4) << 8;
    stated.vblank = bytes[6] | bits(bytes[7], 0, 4) << 8;

    timing->hfront = bytes[8] | bits(bytes[11], 6, 2) << 8;
    timing->hsync = bytes[9] | bits(bytes[11], 4, 2) << 8;
    timing->vfront = bits(bytes[10], 4, 4) | bits(bytes[11], 2, 2) << 4;
    timing->vsync = bits(bytes[10], 0, 4) | bits(bytes[11], 0, 2) << 4;

    timing->flags = sync_polarities(bytes[FEATURES]);
    if ((bytes[FEATURES] & FEATURE_INTERLACED) != 0) {
        stated.mode.flags |= PF_EDID_MODE_INTERLACED;
    }

    if (pf_edid_is_timing(bytes) && timing->hactive != 0 && timing->vactive != 0) {
        add_mode(search, &stated);
    }
}

static void read_descriptors(struct pf_mode_search *search, const uint8_t *block, size_t first,
                             bool may_be_default) {
    for (size_t at = first; at + PF_EDID_DESCRIPTOR_SIZE <= PF_EDID_CHECKSUM;
         at += PF_EDID_DESCRIPTOR_SIZE) {
        read_descriptor(search, block + at, may_be_default);
    }
}

/* DisplayID stores each figure less one, low byte first. */
static uint32_t figure(const uint8_t *bytes, unsigned bit_count) {
    return (bytes[0] | bits(bytes[1], 0, bit_count - 8) << 8) + 1;
}

static void read_displayid_timing(struct pf_mode_search *search, const uint8_t *bytes,
                                  uint32_t unit_khz) {
    struct stated_mode stated = {.mode.flags = PF_EDID_MODE_DISPLAYID};
    pf_timing *timing = &stated.mode.timing;
    timing->pixel_clock_khz = unit_khz * (figure(bytes, 16) + ((uint32_t)bytes[2] << 16));

    if ((bytes[3] & DISPLAYID_PREFERRED) != 0) {
        stated.mode.flags |= PF_EDID_MODE_PREFERRED;
        stated.may_be_default = true;
    }
    if ((bytes[3] & DISPLAYID_INTERLACED) != 0) {
        stated.mode.flags |= PF_EDID_MODE_INTERLACED;
    }

    timing->hactive = figure(bytes + 4, 16);
    stated.hblank = figure(bytes + 6, 16);
    timing->hfront = figure(bytes + 8, 15);
    timing->hsync = figure(bytes + 10, 16);
    if ((bytes[9] & DISPLAYID_SYNC_POSITIVE) != 0) {
        timing->flags |= PF_HSYNC_POSITIVE;
    }

    timing->vactive = figure(bytes + 12, 16);
    stated.vblank = figure(bytes + 14, 16);
    timing->vfront = figure(bytes + 16, 15);
    timing->vsync = figure(bytes + 18, 16);
    if ((bytes[17] & DISPLAYID_SYNC_POSITIVE) != 0) {
        timing->flags |= PF_VSYNC_POSITIVE;
    }

    add_mode(search, &stated);
}

static size_t data_block_size(const uint8_t *data_block) {
    return DATA_BLOCK_HEADER_SIZE + (size_t)data_block[2];
}

static void read_data_block(struct pf_mode_search *search, const uint8_t *data_block) {
    size_t timing_size = DISPLAYID_TIMING_SIZE;
    uint32_t unit_khz = 10;
    if (data_block[0] == TAG_TIMINGS_VII) {
        timing_size += bits(data_block[1], 4, 3); /* later revisions add bytes, and say how many */
        unit_khz = 1;
    } else if (data_block[0] != TAG_TIMINGS_I) {
        return;
    }

    const size_t end = data_block_size(data_block);
    for (size_t at = DATA_BLOCK_HEADER_SIZE; at + timing_size <= end; at += timing_size) {
        read_displayid_timing(search, data_block + at, unit_khz);
    }
}

static void read_displayid(struct pf_mode_search *search, const uint8_t *block) {
    const size_t stated_end = DISPLAYID_HEADER_SIZE + (size_t)block[DISPLAYID_LENGTH_AT];
    const size_t end = pf_min(stated_end, PF_EDID_CHECKSUM);

    size_t at = DISPLAYID_HEADER_SIZE;
    while (at + DATA_BLOCK_HEADER_SIZE <= end && at + data_block_size(block + at) <= end) {
        read_data_block(search, block + at);
        at += data_block_size(block + at);
    }
}

struct pf_mode_search pf_search_modes(const pf_edid *edid, uint32_t wanted) {
    struct pf_mode_search search = {.wanted = wanted};
    read_descriptors(&search, edid->blocks, PF_EDID_DESCRIPTORS,
                     !pf_edid_has_stand_in(edid->blocks));

    for (size_t i = 1; i < edid->block_count; i++) {
        const uint8_t *block = edid->blocks + i * PF_EDID_BLOCK_SIZE;
        if (block[0] == CTA_EXTENSION && block[CTA_DESCRIPTORS_AT] >= CTA_HEADER_SIZE) {
            read_descriptors(&search, block, block[CTA_DESCRIPTORS_AT], false);
        } else if (block[0] == DISPLAYID_EXTENSION) {
            read_displayid(&search, block);
        }
    }
    return search;
}

#endif
