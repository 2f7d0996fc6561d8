/* eDP from pixels to transfer units. */
#include "../../core/memory.h"
#include "scalar.h"

#include <packframe/edp.h>

#ifndef PF_NO_EDP

void pf_scalar_deal(const struct pf_row *row, bool dithered, size_t lanes, uint8_t *const outs[]) {
    const size_t red = row->blue_first ? 2 : 0;
    const size_t green = 1;
    const size_t blue = 2 - red;

    for (size_t x = 0; x < row->width; x++) {
        uint8_t *out = outs[x % lanes] + 3 * (x / lanes);
        out[0] = pf_scalar_sample(row, x, red, dithered);
        out[1] = pf_scalar_sample(row, x, green, dithered);
        out[2] = pf_scalar_sample(row, x, blue, dithered);
    }
}

/* At 18 bpp a lane is one stream of bits, most significant first. */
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

/* FE alone, FS FE, or FS, zeros, FE: the end is written last, so it wins in a length of one. */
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

        /* A line's last unit ends at its last pixel symbol. */
        if (valid >= count - sent) {
            valid = count - sent;
            stuffing = 0;
        }

        for (size_t lane = 0; lane < out->lanes; lane++) {
            uint8_t *unit = out->bytes[lane] + at;
            memcpy(unit, payload[lane] + sent, valid);
            write_stuffing(unit + valid, stuffing, (uint8_t)PF_EDP_FS, (uint8_t)PF_EDP_FE);
        }

        uint8_t *control = out->control[0] + at;
        memset(control, 0, valid);
        write_stuffing(control + valid, stuffing, PF_IS_CONTROL, PF_IS_CONTROL);
        sent += valid;
    }
}

#endif
