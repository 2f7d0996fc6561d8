#include "edp_unpack.h"

#include "../../core/memory.h"
#include "../receiver.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* `count` bits from an even bit on. Three bytes always hold up to 18. */
static uint32_t bits_at(const uint8_t *bytes, size_t first_bit, uint32_t count) {
    const uint8_t *first = bytes + first_bit / 8;
    const uint32_t three_bytes = (uint32_t)(first[0] << 16 | first[1] << 8 | first[2]);
    return three_bytes >> (24 - count - first_bit % 8) & ((1U << count) - 1);
}

static void unpack_18_bpp(struct pf_lane_pixels lane, uint8_t *rgb, size_t step) {
    for (size_t i = 0; i < lane.count; i++, rgb += step) {
        const uint32_t pixel = bits_at(lane.bytes, lane.skipped_bits + 18 * i, 18);
        rgb[0] = pixel >> 12 & 0x3F;
        rgb[1] = pixel >> 6 & 0x3F;
        rgb[2] = pixel & 0x3F;
    }
}

static void unpack_24_bpp(struct pf_lane_pixels lane, uint8_t *rgb, size_t step) {
    const uint8_t *bytes = lane.bytes + lane.skipped_bits / 8;
    for (size_t i = 0; i < lane.count; i++) {
        memcpy(rgb + i * step, bytes + 3 * i, 3);
    }
}

static void unpack_top_bytes(struct pf_lane_pixels lane, uint8_t *rgb, size_t step) {
    size_t bit = lane.skipped_bits;
    for (size_t i = 0; i < lane.count; i++, rgb += step) {
        for (size_t colour = 0; colour < 3; colour++, bit += lane.bits) {
            rgb[colour] = (uint8_t)bits_at(lane.bytes, bit, 8);
        }
    }
}

void pf_edp_unpack(struct pf_lane_pixels lane, uint8_t *rgb, size_t step) {
    if (lane.bits == 6) {
        unpack_18_bpp(lane, rgb, step);
    } else if (lane.bits == 8) {
        unpack_24_bpp(lane, rgb, step);
    } else {
        unpack_top_bytes(lane, rgb, step);
    }
}

void pf_edp_unpack_deep(struct pf_lane_pixels lane, uint16_t *rgb, size_t step) {
    size_t bit = lane.skipped_bits;
    for (size_t i = 0; i < lane.count; i++, rgb += step) {
        for (size_t colour = 0; colour < 3; colour++, bit += lane.bits) {
            rgb[colour] = (uint16_t)bits_at(lane.bytes, bit, PF_DEEP_ROW_BITS);
        }
    }
}

#endif
