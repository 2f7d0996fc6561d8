#include "edp_pixels.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* A line keeps its stated width if it lacks no more than a pixel's symbols. */
#define TOLERATED_SHORTFALL 3U

/* More than any step between two values, per symbol. */
#define ROUGHNESS_OF_WRONG_LENGTH 256U

static void unpack_18_bpp(const uint8_t *bytes, size_t pixels, uint8_t *rgb, size_t step) {
    for (size_t i = 0; i < pixels; i++, rgb += step) {
        /* A pixel starts at an even bit, so three bytes always hold it. */
        const size_t first_bit = 18 * i;
        const uint8_t *first = bytes + first_bit / 8;
        const uint32_t three_bytes = (uint32_t)(first[0] << 16 | first[1] << 8 | first[2]);
        const uint32_t pixel = three_bytes >> (24 - 18 - first_bit % 8);

        rgb[0] = pixel >> 12 & 0x3F;
        rgb[1] = pixel >> 6 & 0x3F;
        rgb[2] = pixel & 0x3F;
    }
}

/* Writes a lane's pixels `step` bytes apart. */
static void unpack_lane(const uint8_t *bytes, size_t pixels, uint32_t bits, uint8_t *rgb,
                        size_t step) {
    if (bits == 6) {
        unpack_18_bpp(bytes, pixels, rgb, step);
        return;
    }
    for (size_t i = 0; i < pixels; i++) {
        memcpy(rgb + i * step, bytes + 3 * i, 3);
    }
}

static size_t pixels_on_lane(size_t width, size_t lanes, size_t lane) {
    return (width + lanes - 1 - lane) / lanes;
}

static size_t pixels_in(size_t symbols, uint32_t bits) {
    return symbols * 8 / ((size_t)3 * bits);
}

static size_t symbols_for(size_t pixels, uint32_t bits) {
    return (pixels * 3 * bits + 7) / 8;
}

/* How much lane 0's neighbouring pixels differ, in 8-bit steps, if they are read at that depth. The
 * smaller depth finds more pixels in the same symbols, which the last factor evens out. */
static uint64_t roughness_at(const struct pf_edp_units *units, uint32_t bits, uint8_t *rgb) {
    const size_t all = pixels_in(units->kept, bits);
    const size_t pixels = pf_min(all, PF_MAX_ACTIVE);
    unpack_lane(units->payload[0], pixels, bits, rgb, 3);

    uint64_t roughness = 0;
    if (symbols_for(all, bits) != units->kept) {
        roughness = (uint64_t)ROUGHNESS_OF_WRONG_LENGTH * units->kept;
    }
    for (size_t i = 3; i < 3 * pixels; i++) {
        const int step = rgb[i] - rgb[i - 3];
        roughness += (uint64_t)(step < 0 ? -step : step) << (8 - bits);
    }
    return roughness * bits;
}

/* With no MSA to go by: read at the wrong depth, a picture is noise. */
static uint32_t guess_depth(struct pf_edp_pixels *pixels, const struct pf_edp_line *line) {
    const struct pf_receiver *receiver = line->receiver;
    if (line->cut && receiver->facts.bits != 0) {
        return receiver->facts.bits; /* part of a line would mislead */
    }

    pixels->roughness_at_6_bits += roughness_at(&pixels->units, 6, receiver->rgb);
    pixels->roughness_at_8_bits += roughness_at(&pixels->units, 8, receiver->rgb);
    return pixels->roughness_at_8_bits < pixels->roughness_at_6_bits ? 8 : 6;
}

/* 0 if it must be guessed. */
static uint32_t stated_depth(const struct pf_receiver *receiver) {
    const uint32_t configured = receiver->config.edp_bpc;
    const bool forced = (receiver->setup.flags & PF_DECODE_FORCE_DEPTH) != 0 && configured != 0;
    if (pf_found(receiver, PF_FOUND_MSA) && !forced) {
        return receiver->facts.bits;
    }
    return configured;
}

/* 0 if it must be counted. */
static size_t stated_width(const struct pf_receiver *receiver) {
    if (pf_found(receiver, PF_FOUND_MSA)) {
        return receiver->facts.timing.hactive;
    }
    return receiver->config.timing.hactive;
}

static void check_padding(const struct pf_edp_units *units, const struct pf_edp_line *line,
                          size_t width, uint32_t bits) {
    for (size_t lane = 0; lane < line->lane_count; lane++) {
        const size_t used_bits = pixels_on_lane(width, line->lane_count, lane) * 3 * bits;

        uint32_t spare = 0;
        uint32_t unused_bits = 0xFFU >> used_bits % 8;
        for (size_t i = used_bits / 8; i < units->valid; i++) {
            spare |= units->payload[lane][i] & unused_bits;
            unused_bits = 0xFF;
        }

        if (spare != 0) {
            pf_edp_report(line, PF_RULE_PADDING, (int32_t)lane, line->length - 1,
                          "the bits after the last pixel are not 0");
        }
    }
}

/* Of a whole line: against the MSA, and against the lines before. */
static void check_symbol_count(struct pf_edp_pixels *pixels, const struct pf_edp_line *line,
                               size_t needed) {
    const size_t valid = pixels->units.valid;
    if (pf_found(line->receiver, PF_FOUND_MSA) && valid != needed) {
        pf_edp_report_figure(line, PF_RULE_MSA, PF_ANY_LANE, line->length,
                             "pixel symbols, against Hwidth", valid, needed);
        return;
    }
    pf_measure(line->receiver, &pixels->line_symbols, valid, line->offsets[0] + line->length,
               "pixel symbols");
}

/* The stated width, unless the line is far from it. 0 for a line that the capture cuts short. */
static size_t settle_width(struct pf_edp_pixels *pixels, const struct pf_edp_line *line,
                           uint32_t bits) {
    const struct pf_edp_units *units = &pixels->units;
    const bool has_msa = pf_found(line->receiver, PF_FOUND_MSA);
    const size_t stated = stated_width(line->receiver);
    const size_t needed = symbols_for(pixels_on_lane(stated, line->lane_count, 0), bits);

    if (!line->cut) {
        check_symbol_count(pixels, line, needed);
    } else if (pixels->line_symbols.known && units->valid < pixels->line_symbols.value) {
        return 0;
    }

    const bool is_near =
        units->valid + TOLERATED_SHORTFALL >= needed && units->valid <= needed + PF_EDP_MAX_TU;
    if (stated != 0 && stated <= PF_MAX_ACTIVE && is_near) {
        if (has_msa && units->valid == needed) {
            check_padding(units, line, stated, bits);
        }
        return stated;
    }

    if (line->cut && has_msa) {
        return 0;
    }
    return pf_min(pixels_in(units->kept, bits) * line->lane_count, PF_MAX_ACTIVE);
}

void pf_edp_read_pixels(struct pf_edp_pixels *pixels, const struct pf_edp_line *line, size_t at) {
    struct pf_receiver *receiver = line->receiver;
    uint32_t bits = stated_depth(receiver);
    pf_edp_read_units(&pixels->units, line, at, bits);

    if (bits == 0) {
        bits = guess_depth(pixels, line);
    }
    const size_t width = settle_width(pixels, line, bits);
    if (width == 0) {
        return;
    }

    const size_t lanes = line->lane_count;
    for (size_t lane = 0; lane < lanes; lane++) {
        unpack_lane(pixels->units.payload[lane], pixels_on_lane(width, lanes, lane), bits,
                    receiver->rgb + 3 * lane, 3 * lanes);
    }

    if (!pf_found(receiver, PF_FOUND_MSA)) {
        receiver->facts.bits = bits;
        receiver->facts.timing.hactive = (uint32_t)width;
    }
    pf_deliver_row(
        receiver,
        (pf_decoded_row){.width = (uint32_t)width, .bits = bits, .offset = line->offsets[0]});
}

#endif
