/* Transfer units by whole vectors. Each write runs past its end, and the next one covers that:
 *
 *     pixels    p p p p p p p p ...
 *     stuffing          FS 0 0 0 0 0 0 0 ...
 *     end                      FE
 *     next unit                   p p p p ...
 *
 * The last units, where a write would leave the row, go to the reference. */
#ifndef PF_KERNELS_VECTOR_EDP_STUFF_H
#define PF_KERNELS_VECTOR_EDP_STUFF_H

#include "quantise.h"

#include <packframe/edp.h>

#define MAX_UNIT ((size_t)64)

/* `pixels` is NULL for the control plane. */
PF_INLINE void write_unit(uint8_t *out, const uint8_t *pixels, size_t valid, size_t size,
                          vec opening, uint8_t closing) {
    UNROLLED for (size_t i = 0; i < MAX_UNIT; i += VEC) {
        vec_store(out + i, pixels != NULL ? vec_load(pixels + i) : vec_splat(0));
    }
    if (valid < size) {
        vec_store(out + valid, opening);
        for (size_t i = valid + VEC; VEC < MAX_UNIT && pixels != NULL && i < size; i += VEC) {
            vec_store(out + i, vec_splat(0));
        }
        out[size - 1] = closing;
    }
}

PF_INLINE void stuff_lanes(struct pf_transfer_units units, uint8_t *const payload[], size_t count,
                           struct pf_symbols out, size_t lanes) {
    static const uint8_t fill_start[VEC] = {PF_EDP_FS & 0xFF};
    static const uint8_t control_start[VEC] = {0xFF};
    uint8_t *pixels[4];
    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        pixels[lane] = payload[lane];
    }
    /* With this many left, more than a vector of the row follows the unit. */
    const size_t margin = units.whole + 1 + MAX_UNIT;
    size_t at = 0;
    for (; count > margin; at += units.size) {
        const size_t valid = pf_transfer_units_next(&units);
        UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
            write_unit(out.bytes[lane] + at, pixels[lane], valid, units.size, vec_load(fill_start),
                       PF_EDP_FE & 0xFF);
            pixels[lane] += valid;
        }
        write_unit(out.control[0] + at, NULL, valid, units.size, vec_load(control_start), 0xFF);
        count -= valid;
    }
    const struct pf_symbols rest = pf_symbols_from(&out, at);
    pf_scalar_stuff(units, pixels, count, &rest);
}

static void vector_stuff(struct pf_transfer_units units, uint8_t *const payload[], size_t count,
                         const struct pf_symbols *out) {
    if (out->lanes == 1) {
        stuff_lanes(units, payload, count, *out, 1);
    } else if (out->lanes == 2) {
        stuff_lanes(units, payload, count, *out, 2);
    } else {
        stuff_lanes(units, payload, count, *out, 4);
    }
}

#endif
