#include "edp_pixels.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_msa.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* A line keeps its stated width if it lacks no more than a pixel's symbols. */
#define TOLERATED_SHORTFALL 3U

/* More than any step between two values, per symbol. */
#define ROUGHNESS_OF_WRONG_LENGTH 256U

/* Fewer symbols of a cut line say too little of the depth. */
#define SYMBOLS_TO_GUESS_DEPTH 32U

static void unpack_18_bpp(const uint8_t *bytes, size_t skipped_bits, size_t pixels, uint8_t *rgb,
                          size_t step) {
    for (size_t i = 0; i < pixels; i++, rgb += step) {
        /* A pixel starts at an even bit, so three bytes always hold it. */
        const size_t first_bit = skipped_bits + 18 * i;
        const uint8_t *first = bytes + first_bit / 8;
        const uint32_t three_bytes = (uint32_t)(first[0] << 16 | first[1] << 8 | first[2]);
        const uint32_t pixel = three_bytes >> (24 - 18 - first_bit % 8);

        rgb[0] = pixel >> 12 & 0x3F;
        rgb[1] = pixel >> 6 & 0x3F;
        rgb[2] = pixel & 0x3F;
    }
}

/* Writes a lane's pixels `step` bytes apart. */
static void unpack_lane(const uint8_t *bytes, size_t skipped_bits, size_t pixels, uint32_t bits,
                        uint8_t *rgb, size_t step) {
    if (bits == 6) {
        unpack_18_bpp(bytes, skipped_bits, pixels, rgb, step);
        return;
    }

    bytes += skipped_bits / 8;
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

static size_t symbols_of_row(size_t width, size_t lanes, uint32_t bits) {
    return symbols_for(pixels_on_lane(width, lanes, 0), bits);
}

/* How much lane 0's neighbouring pixels differ, in 8-bit steps, if they are read at that depth. The
 * smaller depth finds more pixels in the same symbols, which the last factor evens out. */
static uint64_t roughness_at(const struct pf_edp_units *units, const struct pf_edp_line *line,
                             uint32_t bits) {
    uint8_t *rgb = line->receiver->rgb;
    const size_t all = pixels_in(units->kept, bits);
    const size_t pixels = pf_min(all, PF_MAX_ACTIVE);
    unpack_lane(units->payload[0], 0, pixels, bits, rgb, 3);

    uint64_t roughness = 0;
    if (!line->cut && symbols_for(all, bits) != units->kept) {
        roughness = (uint64_t)ROUGHNESS_OF_WRONG_LENGTH * units->kept;
    }
    for (size_t i = 3; i < 3 * pixels; i++) {
        const int step = rgb[i] - rgb[i - 3];
        roughness += (uint64_t)(step < 0 ? -step : step) << (8 - bits);
    }
    return roughness * bits;
}

/* With no MSA to go by, the stated width tells. Failing that: read at the wrong depth, a picture is
 * noise. 0 if the line holds too little to say. */
static uint32_t guess_depth(struct pf_edp_pixels *pixels, const struct pf_edp_line *line) {
    const struct pf_receiver *receiver = line->receiver;
    const struct pf_edp_units *units = &pixels->units;
    if (line->cut && (receiver->facts.bits != 0 || units->kept < SYMBOLS_TO_GUESS_DEPTH)) {
        return receiver->facts.bits;
    }

    const size_t width = receiver->config.timing.hactive;
    const bool fits_6_bits = units->valid == symbols_of_row(width, line->lane_count, 6);
    const bool fits_8_bits = units->valid == symbols_of_row(width, line->lane_count, 8);
    if (!line->cut && fits_6_bits != fits_8_bits) {
        return fits_6_bits ? 6 : 8;
    }

    pixels->roughness_at_6_bits += roughness_at(units, line, 6);
    pixels->roughness_at_8_bits += roughness_at(units, line, 8);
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

/* Of a whole line: against the MSA, and against the caller's width and the lines before. */
static void check_symbol_count(struct pf_edp_pixels *pixels, const struct pf_edp_line *line,
                               size_t needed) {
    const size_t valid = pixels->units.valid;
    if (!pf_found(line->receiver, PF_FOUND_MSA)) {
        if (!pixels->line_symbols.known) {
            pixels->line_symbols = pf_steady_from_hint(needed);
        }
        pf_measure(line->receiver, &pixels->line_symbols, valid, line->offsets[0] + line->length,
                   "pixel symbols");
    } else if (valid != needed && pf_edp_contradicts_msa(line, PF_RULE_MSA)) {
        pf_edp_report_figure(line, PF_RULE_MSA, PF_ANY_LANE, line->length,
                             "pixel symbols, against Hwidth", valid, needed);
    }
}

static size_t counted_width(const struct pf_edp_units *units, size_t lanes, uint32_t bits) {
    return pf_min(pixels_in(units->kept, bits) * lanes, PF_MAX_ACTIVE);
}

/* The stated width, unless the line is far from it. */
static size_t width_of_whole_line(struct pf_edp_pixels *pixels, const struct pf_edp_line *line,
                                  uint32_t bits) {
    const struct pf_edp_units *units = &pixels->units;
    const size_t stated = stated_width(line->receiver);
    const size_t needed = symbols_of_row(stated, line->lane_count, bits);
    const bool is_near =
        units->valid + TOLERATED_SHORTFALL >= needed && units->valid <= needed + PF_EDP_MAX_TU;
    if (stated == 0 || stated > PF_MAX_ACTIVE || !is_near) {
        return counted_width(units, line->lane_count, bits);
    }

    if (pf_found(line->receiver, PF_FOUND_MSA) && units->valid == needed) {
        check_padding(units, line, stated, bits);
    }
    return stated;
}

/* How many pixel symbols a whole line has; 0 if nothing has told. */
static size_t usual_symbols(const struct pf_edp_pixels *pixels, const struct pf_receiver *receiver,
                            size_t needed) {
    if (pixels->line_symbols.measured && !pf_found(receiver, PF_FOUND_MSA)) {
        return (size_t)pf_steady_best(&pixels->line_symbols);
    }
    return needed;
}

static void report_long_part(const struct pf_receiver *receiver, uint64_t offset, size_t valid,
                             size_t usual) {
    pf_report(receiver, PF_RULE_TIMING, offset, PF_ANY_LANE,
              "pixel symbols of the line that the capture holds", valid, usual);
}

/* Delivers the pixels that start `skipped_bits` into each lane's payload. */
static void deliver(struct pf_receiver *receiver, const struct pf_edp_units *units,
                    size_t skipped_bits, pf_decoded_row row) {
    const size_t lanes = receiver->shape.lanes;
    for (size_t lane = 0; lane < lanes; lane++) {
        unpack_lane(units->payload[lane], skipped_bits, pixels_on_lane(row.width, lanes, lane),
                    row.bits, receiver->rgb + 3 * lane, 3 * lanes);
    }
    pf_deliver_row(receiver, row);
}

/* Counts back from the end of a row of `width` pixels. */
static void deliver_tail(struct pf_edp_pixels *pixels, struct pf_receiver *receiver, size_t width,
                         uint32_t bits) {
    const struct pf_edp_units *tail = &pixels->tail;
    const size_t lanes = receiver->shape.lanes;
    const size_t needed = symbols_of_row(width, lanes, bits);
    pixels->tail_waits = false;
    if (tail->valid > needed) {
        report_long_part(receiver, pixels->tail_offset, tail->valid, needed);
        return;
    }

    const size_t bits_per_pixel = (size_t)3 * bits;
    const size_t lost_bits = 8 * (needed - tail->valid);
    const size_t first_bit = pf_round_up(lost_bits, bits_per_pixel);
    const size_t first_x = first_bit / bits_per_pixel * lanes;
    if (first_x >= width || width > PF_MAX_ACTIVE) {
        return;
    }

    /* If the next row is being read, that has opened the picture. */
    if (receiver->pictures == 0) {
        pf_open_picture(receiver, false);
    }
    deliver(receiver, tail, first_bit - lost_bits,
            (pf_decoded_row){.width = (uint32_t)(width - first_x),
                             .bits = bits,
                             .offset = pixels->tail_offset,
                             .flags = PF_ROW_CUT_AT_START});
    if (pixels->tail_ends_picture) {
        pf_close_picture(receiver, true);
    }
}

void pf_edp_keep_tail(struct pf_edp_pixels *pixels, const struct pf_edp_line *line) {
    pf_edp_read_last_units(&pixels->tail, line);
    pixels->tail_offset = line->offsets[0];
    pixels->tail_waits = true;
}

void pf_edp_offer_tail(struct pf_edp_pixels *pixels, struct pf_receiver *receiver) {
    const size_t width = stated_width(receiver);
    const uint32_t bits = stated_depth(receiver);
    if (pixels->tail_waits && width != 0 && bits != 0) {
        deliver_tail(pixels, receiver, width, bits);
    }
}

/* Without an MSA, only one lane's symbols count pixels exactly: the others may end in padding. */
static void record_width(const struct pf_edp_pixels *pixels, const struct pf_edp_line *line,
                         size_t width, uint32_t bits) {
    struct pf_receiver *receiver = line->receiver;
    if (pf_found(receiver, PF_FOUND_MSA) || line->cut) {
        return;
    }

    receiver->facts.timing.hactive = (uint32_t)width;
    receiver->facts.shown &= ~PF_SHOWN_HACTIVE;
    if (line->lane_count == 1 && stated_depth(receiver) != 0 &&
        pixels->units.valid == symbols_for(width, bits)) {
        receiver->facts.shown |= PF_SHOWN_HACTIVE;
    }
}

void pf_edp_read_pixels(struct pf_edp_pixels *pixels, const struct pf_edp_line *line, size_t at) {
    struct pf_receiver *receiver = line->receiver;
    const struct pf_edp_units *units = &pixels->units;
    pf_decoded_row row = {.bits = stated_depth(receiver), .offset = line->offsets[0]};
    pf_edp_read_units(&pixels->units, line, at, row.bits);

    if (row.bits == 0) {
        row.bits = guess_depth(pixels, line);
    }
    if (row.bits == 0) {
        return;
    }
    if (!pf_found(receiver, PF_FOUND_MSA)) {
        receiver->facts.bits = row.bits;
    }

    const size_t needed = symbols_of_row(stated_width(receiver), line->lane_count, row.bits);
    const size_t usual = usual_symbols(pixels, receiver, needed);
    if (!line->cut) {
        check_symbol_count(pixels, line, needed);
    } else if (usual != 0 && units->valid > usual) {
        report_long_part(receiver, line->offsets[0] + line->length, units->valid, usual);
    }

    if (line->cut && (usual == 0 || units->valid < usual)) {
        row.flags = PF_ROW_CUT_AT_END;
        row.width = (uint32_t)counted_width(units, line->lane_count, row.bits);
    } else {
        row.width = (uint32_t)width_of_whole_line(pixels, line, row.bits);
        record_width(pixels, line, row.width, row.bits);
    }

    const size_t whole_width = row.flags == 0 ? row.width : stated_width(receiver);
    if (pixels->tail_waits && whole_width != 0) {
        deliver_tail(pixels, receiver, whole_width, row.bits);
    }
    if (row.width != 0 && (row.flags == 0 || usual == 0 || pf_wants_cut_rows(receiver))) {
        deliver(receiver, units, 0, row);
    }
}

#endif
