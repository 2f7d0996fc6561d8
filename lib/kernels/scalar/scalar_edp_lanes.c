/* From pixels to transfer units. */
#include "../../core/memory.h"
#include "quantise.h"
#include "scalar.h"

#include <packframe/edp.h>

#ifndef PF_NO_EDP

/* One lane: pixels first, first + lanes... Red is byte `r` of a pixel. */
PF_INLINE void deal_codes(const struct pf_row *row, const struct pf_offsets *offsets, size_t r,
                          size_t first, size_t lanes, uint8_t *out) {
    const uint32_t gain = row->gain;
    const size_t step = lanes * row->pixel_size;
    for (size_t x = 0; x + first < row->width; x += offsets->width) {
        const uint8_t *pixel = row->pixels + (x + first) * row->pixel_size;
        const uint16_t *offset = offsets->values + 3 * first;
        const uint8_t *const last =
            out + 3 * ((pf_run_length(offsets, row, x) - first - 1) / lanes);
        for (;; pixel += step, offset += 3 * lanes) {
            out[0] = (uint8_t)pf_quantise(pixel[r], gain, offset[r]);
            out[1] = (uint8_t)pf_quantise(pixel[1], gain, offset[1]);
            out[2] = (uint8_t)pf_quantise(pixel[2 - r], gain, offset[2 - r]);
            out += 3;
            if (out > last) {
                break;
            }
        }
    }
}

static void deal_bytes(const struct pf_row *row, size_t first, size_t lanes, uint8_t *out) {
    const struct pf_row source = *row;
    const size_t r = source.blue_first ? 2 : 0;
    for (size_t x = first; x < source.width; x += lanes, out += 3) {
        const uint8_t *pixel = source.pixels + x * source.pixel_size;
        out[0] = pixel[r];
        out[1] = pixel[1];
        out[2] = pixel[2 - r];
    }
}

void pf_scalar_deal(const struct pf_row *row, bool dithered, size_t lanes, uint8_t *const outs[]) {
    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row);
    for (size_t lane = 0; lane < lanes; lane++) {
        if (!dithered) {
            deal_bytes(row, lane, lanes, outs[lane]);
        } else if (row->blue_first) {
            deal_codes(row, &offsets, 2, lane, lanes, outs[lane]);
        } else {
            deal_codes(row, &offsets, 0, lane, lanes, outs[lane]);
        }
    }
}

void pf_scalar_squeeze(uint8_t *codes, size_t groups) {
    const uint8_t *const end = codes + 4 * groups;
    uint8_t *out = codes;
    for (const uint8_t *in = codes; in != end; in += 4, out += 3) {
        const uint32_t bits = (uint32_t)(in[0] << 18 | in[1] << 12 | in[2] << 6 | in[3]);
        out[0] = (uint8_t)(bits >> 16);
        out[1] = (uint8_t)(bits >> 8);
        out[2] = (uint8_t)bits;
    }
}

/* FE alone, FS FE, or FS, zeros, FE. */
static void write_stuffing(uint8_t *out, size_t length, uint8_t start, uint8_t end) {
    if (length > 0) {
        memset(out, 0, length);
        out[0] = start;
        out[length - 1] = end;
    }
}

void pf_scalar_stuff(struct pf_transfer_units units, uint8_t *const payload[], size_t count,
                     const struct pf_symbols *out) {
    for (size_t sent = 0, at = 0; sent < count; at += units.size) {
        size_t valid = pf_transfer_units_next(&units);
        size_t stuffing = units.size - valid;
        if (valid >= count - sent) { /* the last unit ends at its last pixel symbol */
            valid = count - sent;
            stuffing = 0;
        }
        for (size_t lane = 0; lane < out->lanes; lane++) {
            memcpy(out->bytes[lane] + at, payload[lane] + sent, valid);
            write_stuffing(out->bytes[lane] + at + valid, stuffing, PF_EDP_FS & 0xFF,
                           PF_EDP_FE & 0xFF);
        }
        memset(out->control[0] + at, 0, valid);
        write_stuffing(out->control[0] + at + valid, stuffing, 0xFF, 0xFF);
        sent += valid;
    }
}

#endif
