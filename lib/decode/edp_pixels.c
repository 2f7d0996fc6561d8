#include "edp_receiver.h"

#include "../core/memory.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define MIN_UNIT 32U
#define MAX_UNIT 64U

/* A walk through one line's transfer units. */
struct units {
    struct pf_edp_receiver *edp;
    const struct pf_edp_line *line;
    size_t first, unit_start; /* the latter just after the last stuffing */
    size_t valid;
    uint32_t bits;
    bool fill_reported;
};

static uint8_t *lane_payload(const struct pf_edp_receiver *edp, size_t lane) {
    return edp->payload + lane * (PF_PAYLOAD_SIZE / edp->lane_count);
}

static size_t max_pixel_symbols(const struct pf_edp_receiver *edp) {
    return (size_t)3 * PF_MAX_ACTIVE / edp->lane_count;
}

static void take_valid(struct units *units, size_t from, size_t to) {
    const size_t limit = max_pixel_symbols(units->edp);
    const size_t room = units->valid < limit ? limit - units->valid : 0;
    const size_t count = to - from < room ? to - from : room;
    for (size_t lane = 0; count > 0 && lane < units->line->lane_count; lane++) {
        uint8_t *restrict out = lane_payload(units->edp, lane) + units->valid;
        const uint16_t *restrict symbols = units->line->lanes[lane] + from;
        for (size_t i = 0; i < count; i++) {
            out[i] = (uint8_t)symbols[i];
        }
    }
    units->valid += to - from;
}

/* The valid symbols so far against their mean after `elapsed` symbols. */
static void check_fill(struct units *units, size_t elapsed, bool may_fall_short) {
    const struct pf_clock_ratio ratio = pf_edp_clock_ratio(units->edp);
    const uint64_t one_symbol = 8 * units->line->lane_count * ratio.symbols;
    if (ratio.pixels == 0 || one_symbol == 0 || units->fill_reported) {
        return;
    }
    const uint64_t weight = (uint64_t)elapsed * 3 * units->bits;
    const uint64_t due = weight * ratio.pixels;
    const uint64_t sent = units->valid * one_symbol;
    const uint64_t allowed = one_symbol + (ratio.exact ? 0 : weight);
    if (sent > due + allowed || (!may_fall_short && sent + allowed < due)) {
        pf_edp_report(units->edp, units->line, PF_RULE_TU_FILL, PF_ANY_LANE, units->first + elapsed,
                      "valid symbols since BE", units->valid, (due + one_symbol / 2) / one_symbol);
        units->fill_reported = true;
    }
}

/* Units with no stuffing leave no mark, so any size that divides the distance may be the one. Of
 * those, the configured one is taken, else the largest. */
static void end_unit(struct units *units, size_t end) {
    struct pf_edp_receiver *edp = units->edp;
    uint32_t *size = &edp->shared->facts.edp_tu;
    const uint32_t distance = (uint32_t)(end - units->unit_start);
    if (distance != *size || (edp->unit_sizes & (edp->unit_sizes - 1)) != 0) {
        uint64_t fitting = 0;
        uint32_t best = 0;
        for (uint32_t candidate = MIN_UNIT; candidate <= MAX_UNIT; candidate++) {
            if ((edp->unit_sizes >> (candidate - MIN_UNIT) & 1) != 0 && distance % candidate == 0) {
                fitting |= (uint64_t)1 << (candidate - MIN_UNIT);
                best = best == edp->shared->config.edp_tu && best != 0 ? best : candidate;
            }
        }
        if (fitting != 0) {
            edp->unit_sizes = fitting;
            *size = best;
        } else {
            pf_edp_report(edp, units->line, PF_RULE_TU_SHAPE, PF_ANY_LANE, units->unit_start,
                          "symbols in the transfer unit", distance, *size != 0 ? *size : MAX_UNIT);
        }
    }
    units->unit_start = end;
    check_fill(units, end - units->first, false);
}

static void walk_units(struct units *units) {
    const struct pf_edp_line *line = units->line;
    const uint16_t *symbols = line->lanes[0];
    size_t at = units->first;
    while (at < line->length) {
        const size_t control = pf_edp_next_control(line, at);
        take_valid(units, at, control);
        if (control == line->length) {
            break;
        }
        at = control + 1;
        if (symbols[control] == PF_EDP_FS) {
            /* With no FE to follow, it is the lone FS that some sources send for one symbol. */
            const size_t end = pf_edp_next_control(line, at);
            if (end < line->length && symbols[end] == PF_EDP_FE) {
                pf_edp_check_dummies(units->edp, line, at, end);
                at = end + 1;
            } else if (end == line->length && line->cut) {
                return;
            }
        } else if (symbols[control] != PF_EDP_FE) {
            pf_edp_report(units->edp, line, PF_RULE_CONTROL, 0, control,
                          "a control symbol is out of place among pixels", 0, 0);
            take_valid(units, control, at);
            continue;
        }
        end_unit(units, at);
    }
    if (!line->cut && units->unit_start == line->length && line->length > units->first) {
        pf_edp_report(units->edp, line, PF_RULE_TU_SHAPE, PF_ANY_LANE, line->length - 1,
                      "the line's last transfer unit is stuffed", 0, 0);
    }
    check_fill(units, line->length - units->first + MAX_UNIT, true);
}

static void unpack_lane(const uint8_t *bytes, size_t pixels, uint32_t bits, uint8_t *rgb,
                        size_t step) {
    for (size_t i = 0; i < pixels; i++, rgb += step) {
        if (bits == 8) {
            memcpy(rgb, bytes + 3 * i, 3);
            continue;
        }
        const uint8_t *first = bytes + 18 * i / 8;
        const uint32_t pixel =
            (uint32_t)(first[0] << 16 | first[1] << 8 | first[2]) >> (6 - 18 * i % 8);
        rgb[0] = pixel >> 12 & 63;
        rgb[1] = pixel >> 6 & 63;
        rgb[2] = pixel & 63;
    }
}

/* There are 1, 2 or 4 lanes. */
static size_t pixels_on_lane(size_t width, size_t lanes, size_t lane) {
    return (width + lanes - 1 - lane) >> lanes / 2;
}

static size_t pixels_in(size_t symbols, uint32_t bits) {
    return bits == 8 ? symbols / 3 : symbols * 4 / 9;
}

static size_t symbols_for(size_t pixels, uint32_t bits) {
    return (pixels * 3 * bits + 7) / 8;
}

/* With no MSA to go by: read at the wrong depth, a picture is noise. */
static uint32_t guess_depth(struct pf_edp_receiver *edp, size_t symbols) {
    uint8_t *rgb = edp->shared->rgb;
    for (uint32_t bits = 6; bits <= 8; bits += 2) {
        const size_t all = pixels_in(symbols, bits);
        const size_t pixels = all < PF_MAX_ACTIVE ? all : PF_MAX_ACTIVE;
        unpack_lane(lane_payload(edp, 0), pixels, bits, rgb, 3);
        uint64_t steps = symbols_for(all, bits) != symbols ? 256 * symbols : 0;
        for (size_t i = 3; i < 3 * pixels; i++) {
            steps += (uint64_t)(rgb[i] > rgb[i - 3] ? rgb[i] - rgb[i - 3] : rgb[i - 3] - rgb[i])
                     << (8 - bits);
        }
        edp->roughness[bits / 8] += steps * bits;
    }
    return edp->roughness[1] < edp->roughness[0] ? 8 : 6;
}

/* 0 if it must be guessed. */
static uint32_t stated_depth(const struct pf_receiver *shared) {
    const bool forced =
        (shared->setup.flags & PF_DECODE_FORCE_DEPTH) != 0 && shared->config.edp_bpc != 0;
    return (shared->facts.flags & PF_FOUND_MSA) != 0 && !forced ? shared->facts.bits
                                                                : shared->config.edp_bpc;
}

static void check_padding(const struct units *units, size_t width) {
    const size_t lanes = units->line->lane_count;
    for (size_t lane = 0; lane < lanes; lane++) {
        const size_t used_bits = pixels_on_lane(width, lanes, lane) * 3 * units->bits;
        uint32_t spare = 0;
        for (size_t i = used_bits / 8; i < units->valid; i++) {
            spare |= lane_payload(units->edp, lane)[i] &
                     (i == used_bits / 8 ? 0xFFU >> used_bits % 8 : 0xFFU);
        }
        if (spare != 0) {
            pf_edp_report(units->edp, units->line, PF_RULE_PADDING, (int32_t)lane,
                          units->line->length - 1, "the bits after the last pixel are not 0", 0, 0);
        }
    }
}

/* The stated width, unless the line is far from it. 0 for a line that the capture cuts short. */
static size_t settle_width(struct units *units, size_t symbols) {
    struct pf_edp_receiver *edp = units->edp;
    const struct pf_edp_line *line = units->line;
    const size_t lanes = line->lane_count;
    const bool has_msa = (edp->shared->facts.flags & PF_FOUND_MSA) != 0;
    const size_t stated =
        (has_msa ? edp->shared->facts.timing : edp->shared->config.timing).hactive;
    const size_t needed = symbols_for(pixels_on_lane(stated, lanes, 0), units->bits);
    if (line->cut && edp->pixel_symbols.known && units->valid < edp->pixel_symbols.value) {
        return 0;
    }
    if (has_msa && units->valid != needed && !line->cut) {
        pf_edp_report(edp, line, PF_RULE_MSA, PF_ANY_LANE, line->length,
                      "pixel symbols, against Hwidth", units->valid, needed);
    } else if (!line->cut) {
        pf_measure(edp->shared, &edp->pixel_symbols, units->valid, line->offsets[0] + line->length,
                   "pixel symbols");
    }
    if (stated != 0 && stated <= PF_MAX_ACTIVE && units->valid + 3 >= needed &&
        units->valid <= needed + MAX_UNIT) {
        if (has_msa && units->valid == needed) {
            check_padding(units, stated);
        }
        return stated;
    }
    const size_t width = pixels_in(symbols, units->bits) * lanes;
    return line->cut && has_msa ? 0 : width < PF_MAX_ACTIVE ? width : PF_MAX_ACTIVE;
}

void pf_edp_read_pixels(struct pf_edp_receiver *edp, const struct pf_edp_line *line, size_t at) {
    struct pf_receiver *shared = edp->shared;
    struct units units = {edp, line, at, at, 0, stated_depth(shared), false};
    units.fill_reported = units.bits == 0;
    walk_units(&units);
    const size_t limit = max_pixel_symbols(edp);
    const size_t symbols = units.valid < limit ? units.valid : limit;
    for (size_t lane = 0; lane < line->lane_count; lane++) {
        memset(lane_payload(edp, lane) + symbols, 0, 8);
    }
    if (units.bits == 0) {
        const bool may_mislead = line->cut && shared->facts.bits != 0;
        units.bits = may_mislead ? shared->facts.bits : guess_depth(edp, symbols);
    }
    const size_t width = settle_width(&units, symbols);
    if (width == 0) {
        return;
    }
    for (size_t lane = 0; lane < line->lane_count; lane++) {
        unpack_lane(lane_payload(edp, lane), pixels_on_lane(width, line->lane_count, lane),
                    units.bits, shared->rgb + 3 * lane, 3 * line->lane_count);
    }
    if ((shared->facts.flags & PF_FOUND_MSA) == 0) {
        shared->facts.bits = units.bits;
        shared->facts.timing.hactive = (uint32_t)width;
    }
    pf_deliver_row(shared, (uint32_t)width, units.bits);
}

#endif
