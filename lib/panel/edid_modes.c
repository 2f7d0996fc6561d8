#include "edid_modes.h"

#ifndef PF_NO_EDID

enum {
    CTA_EXTENSION = 0x02,
    DISPLAYID_EXTENSION = 0x70,
    DISPLAYID_1_TIMINGS = 0x03, /* type I, in 10 kHz */
    DISPLAYID_2_TIMINGS = 0x22, /* type VII, in kHz */
    DISPLAYID_TIMING_SIZE = 20,
    BLOCK_CHECKSUM = PF_EDID_BLOCK_SIZE - 1
};

/* Keeps the total, as Linux does, where front porch and sync overrun the blanking. */
static uint32_t fit_blanking(uint32_t blanking, uint32_t *front, uint32_t *sync, uint32_t *back) {
    const uint32_t stated = *sync;
    *front = *front < blanking ? *front : blanking;
    *sync = *sync < blanking - *front ? *sync : blanking - *front;
    *back = blanking - *front - *sync;
    return stated - *sync;
}

static void add_mode(struct pf_mode_search *search, pf_edid_mode *mode, uint32_t hblank,
                     uint32_t vblank, bool may_be_default) {
    pf_timing *timing = &mode->timing;
    mode->size = sizeof *mode;
    mode->hsync_cut = fit_blanking(hblank, &timing->hfront, &timing->hsync, &timing->hback);
    mode->vsync_cut = fit_blanking(vblank, &timing->vfront, &timing->vsync, &timing->vback);
    if (search->count == search->wanted) {
        search->found = *mode;
    }
    if (may_be_default && !search->has_default) {
        search->has_default = true;
        search->default_position = search->count;
    }
    search->count++;
}

static uint32_t joined(uint32_t low, uint32_t high, unsigned low_bits, unsigned high_bits) {
    return (low & ((1U << low_bits) - 1)) | (high & ((1U << high_bits) - 1)) << low_bits;
}

static void read_descriptor(struct pf_mode_search *search, const uint8_t *d, bool in_base_block) {
    const uint32_t features = d[17];
    const bool digital_sync = (features & 0x10) != 0;
    const bool separate_sync = (features & 0x18) == 0x18;
    pf_edid_mode mode = {
        .flags = (features & 0x80) != 0 ? PF_EDID_MODE_INTERLACED : 0,
        .timing = {.pixel_clock_khz = 10 * joined(d[0], d[1], 8, 8),
                   .hactive = joined(d[2], d[4] >> 4, 8, 4),
                   .hfront = joined(d[8], d[11] >> 6, 8, 2),
                   .hsync = joined(d[9], d[11] >> 4, 8, 2),
                   .vactive = joined(d[5], d[7] >> 4, 8, 4),
                   .vfront = joined(d[10] >> 4, d[11] >> 2, 4, 2),
                   .vsync = joined(d[10], d[11], 4, 2),
                   .flags = (digital_sync && (features & 0x02) != 0 ? PF_HSYNC_POSITIVE : 0) |
                            (separate_sync && (features & 0x04) != 0 ? PF_VSYNC_POSITIVE : 0)},
    };
    if (mode.timing.pixel_clock_khz != 0 && mode.timing.hactive != 0 && mode.timing.vactive != 0) {
        add_mode(search, &mode, joined(d[3], d[4], 8, 4), joined(d[6], d[7], 8, 4), in_base_block);
    }
}

/* DisplayID stores each figure less one. */
static uint32_t figure(const uint8_t *bytes, unsigned bits) {
    return joined(bytes[0], bytes[1], 8, bits - 8) + 1;
}

static void read_displayid_timing(struct pf_mode_search *search, const uint8_t *d,
                                  uint32_t unit_khz) {
    const bool preferred = (d[3] & 0x80) != 0;
    pf_edid_mode mode = {
        .flags = PF_EDID_MODE_DISPLAYID | (preferred ? PF_EDID_MODE_PREFERRED : 0) |
                 ((d[3] & 0x10) != 0 ? PF_EDID_MODE_INTERLACED : 0),
        .timing = {.pixel_clock_khz = unit_khz * (figure(d, 16) + ((uint32_t)d[2] << 16)),
                   .hactive = figure(d + 4, 16),
                   .hfront = figure(d + 8, 15),
                   .hsync = figure(d + 10, 16),
                   .vactive = figure(d + 12, 16),
                   .vfront = figure(d + 16, 15),
                   .vsync = figure(d + 18, 16),
                   .flags = ((d[9] & 0x80) != 0 ? PF_HSYNC_POSITIVE : 0) |
                            ((d[17] & 0x80) != 0 ? PF_VSYNC_POSITIVE : 0)},
    };
    add_mode(search, &mode, figure(d + 6, 16), figure(d + 14, 16), preferred);
}

static void read_displayid(struct pf_mode_search *search, const uint8_t *block) {
    const size_t stated_end = (size_t)5 + block[2];
    const size_t end = stated_end < BLOCK_CHECKSUM ? stated_end : BLOCK_CHECKSUM;
    for (size_t at = 5; at + 3 <= end && at + 3 + block[at + 2] <= end;
         at += (size_t)3 + block[at + 2]) {
        const bool second = block[at] == DISPLAYID_2_TIMINGS;
        if (block[at] != DISPLAYID_1_TIMINGS && !second) {
            continue;
        }
        const size_t size = DISPLAYID_TIMING_SIZE + (second ? (size_t)block[at + 1] >> 4 & 7 : 0);
        for (size_t i = 0; i + size <= block[at + 2]; i += size) {
            read_displayid_timing(search, block + at + 3 + i, second ? 1 : 10);
        }
    }
}

static void read_descriptors(struct pf_mode_search *search, const uint8_t *block, size_t first,
                             bool in_base_block) {
    for (size_t at = first; at + PF_EDID_DESCRIPTOR_SIZE <= BLOCK_CHECKSUM;
         at += PF_EDID_DESCRIPTOR_SIZE) {
        read_descriptor(search, block + at, in_base_block);
    }
}

void pf_search_modes(const uint8_t *blocks, uint32_t block_count, struct pf_mode_search *search) {
    read_descriptors(search, blocks, PF_EDID_DESCRIPTORS, true);
    for (size_t i = 1; i < block_count; i++) {
        const uint8_t *block = blocks + i * PF_EDID_BLOCK_SIZE;
        if (block[0] == CTA_EXTENSION && block[2] >= 4) {
            read_descriptors(search, block, block[2], false);
        } else if (block[0] == DISPLAYID_EXTENSION) {
            read_displayid(search, block);
        }
    }
}

#endif
