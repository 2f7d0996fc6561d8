#include "edp_pixels.h"

#include "../../core/numbers.h"
#include "edp_msa.h"
#include "edp_unpack.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

static size_t deep_row_values(const struct pf_receiver *receiver) {
    return pf_wants_deep_rows(receiver) ? (size_t)3 * PF_MAX_ACTIVE : 0;
}

size_t pf_edp_pixels_scratch(const struct pf_receiver *receiver) {
    const size_t payloads = pf_wants_cut_rows(receiver) ? 2 : 1;
    return deep_row_values(receiver) * sizeof(uint16_t) + payloads * pf_edp_payload_size(receiver);
}

void pf_edp_pixels_init(struct pf_edp_pixels *pixels, const struct pf_receiver *receiver,
                        uint16_t *scratch) {
    pixels->deep_rgb = scratch;

    uint8_t *payload = (uint8_t *)(scratch + deep_row_values(receiver));
    pf_edp_units_init(&pixels->units, receiver, payload);
    if (pf_wants_cut_rows(receiver)) {
        pf_edp_units_init(&pixels->tail, receiver, payload + pf_edp_payload_size(receiver));
    }
}

static bool msa_gives_depth(const struct pf_receiver *receiver) {
    const bool forced =
        (receiver->setup.flags & PF_DECODE_FORCE_DEPTH) != 0 && receiver->config.edp_bpc != 0;
    return pf_found(receiver, PF_FOUND_MSA) && !forced;
}

/* 0 if it must be guessed. */
static uint32_t stated_depth(const struct pf_receiver *receiver) {
    return msa_gives_depth(receiver) ? receiver->facts.bits : receiver->config.edp_bpc;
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
        const size_t used_bits = pf_pixels_on_lane(width, line->lane_count, lane) * 3 * bits;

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
    return pf_min(pf_pixels_in(units->kept, bits) * lanes, PF_MAX_ACTIVE);
}

/* The stated width, unless the line lacks more than a pixel's symbols or is much too long. */
static size_t width_of_whole_line(struct pf_edp_pixels *pixels, const struct pf_edp_line *line,
                                  uint32_t bits) {
    const struct pf_edp_units *units = &pixels->units;
    const size_t stated = stated_width(line->receiver);
    const size_t needed = pf_symbols_of_row(stated, line->lane_count, bits);
    const bool is_near =
        units->valid + pf_symbols_for(1, bits) >= needed && units->valid <= needed + PF_EDP_MAX_TU;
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

/* Delivers the pixels that start `skipped_bits` into each lane's payload. `row` has the link's
 * depth, which may be more than the caller takes and the payload has room for. */
static void deliver(const struct pf_edp_pixels *pixels, struct pf_receiver *receiver,
                    const struct pf_edp_units *units, size_t skipped_bits, pf_decoded_row row) {
    const size_t lanes = receiver->shape.lanes;
    const uint32_t link_bits = row.bits;
    row.width = (uint32_t)pf_min(row.width, pf_pixels_in(units->capacity, link_bits) * lanes);
    row.bits = pf_row_bits(receiver, link_bits);
    row.deep_rgb = row.bits == PF_DEEP_ROW_BITS ? pixels->deep_rgb : NULL;

    for (size_t lane = 0; lane < lanes; lane++) {
        const struct pf_lane_pixels held = {units->payload[lane], skipped_bits,
                                            pf_pixels_on_lane(row.width, lanes, lane), link_bits};
        pf_edp_unpack(held, receiver->rgb + 3 * lane, 3 * lanes);
        if (row.deep_rgb != NULL) {
            pf_edp_unpack_deep(held, pixels->deep_rgb + 3 * lane, 3 * lanes);
        }
    }
    pf_deliver_row(receiver, row);
}

/* Counts back from the end of a row of `width` pixels. */
static void deliver_tail(struct pf_edp_pixels *pixels, struct pf_receiver *receiver, size_t width,
                         uint32_t bits) {
    const struct pf_edp_units *tail = &pixels->tail;
    const size_t lanes = receiver->shape.lanes;
    const size_t needed = pf_symbols_of_row(width, lanes, bits);
    pixels->tail_waits = false;
    if (tail->valid > needed) {
        report_long_part(receiver, pixels->tail_offset, tail->valid, needed);
        return;
    }

    const size_t bits_per_pixel = (size_t)3 * bits;
    const size_t lost_bits = 8 * (needed - tail->valid);
    const size_t first_bit = pf_round_up(lost_bits, bits_per_pixel);
    const size_t first_x = first_bit / bits_per_pixel * lanes;
    if (first_x >= width || width > PF_MAX_ACTIVE || tail->kept < tail->valid) {
        return;
    }

    /* If the next row is being read, that has opened the picture. */
    if (receiver->pictures == 0) {
        pf_open_picture(receiver, false);
    }
    deliver(pixels, receiver, tail, first_bit - lost_bits,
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
        pixels->units.valid == pf_symbols_for(width, bits)) {
        receiver->facts.shown |= PF_SHOWN_HACTIVE;
    }
}

/* An MSA that states more than 8 bits gives way to a line that is plainly of another depth. */
static uint32_t depth_borne_out(const struct pf_edp_units *units, const struct pf_edp_line *line,
                                uint32_t bits) {
    if (bits <= 8 || !msa_gives_depth(line->receiver)) {
        return bits;
    }

    const uint32_t by_width = pf_edp_depth_by_width(units, line, stated_width(line->receiver));
    return by_width != 0 ? by_width : bits;
}

void pf_edp_read_pixels(struct pf_edp_pixels *pixels, const struct pf_edp_line *line, size_t at) {
    struct pf_receiver *receiver = line->receiver;
    const struct pf_edp_units *units = &pixels->units;
    pf_decoded_row row = {.bits = stated_depth(receiver), .offset = line->offsets[0]};
    pf_edp_read_units(&pixels->units, line, at, row.bits);

    if (row.bits == 0) {
        row.bits = pf_edp_guess_depth(&pixels->roughness, units, line);
    }
    if (row.bits == 0) {
        return;
    }
    if (!pf_found(receiver, PF_FOUND_MSA)) {
        receiver->facts.bits = row.bits;
    }

    const size_t needed = pf_symbols_of_row(stated_width(receiver), line->lane_count, row.bits);
    const size_t usual = usual_symbols(pixels, receiver, needed);
    if (!line->cut) {
        check_symbol_count(pixels, line, needed);
    } else if (usual != 0 && units->valid > usual) {
        report_long_part(receiver, line->offsets[0] + line->length, units->valid, usual);
    }

    row.bits = depth_borne_out(units, line, row.bits);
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
        deliver(pixels, receiver, units, 0, row);
    }
}

#endif
