/* Transfer units by whole vectors. A unit has one of two shapes, with `whole` valid symbols or one
 * more, and each shape is a mask and a template:
 *
 *     pixels     p  p  p  p  p  p  p  p
 *     stuffing   0  0  0  0  FS 0  0  FE     ->   p  p  p  p  FS 0  0  FE
 *     control    0  0  0  0  FF 0  0  FF
 *
 * A unit shorter than 64 is written past its end, and the next one covers that. The last units,
 * where a read or write would leave the row, go to the portable tier. */
#ifndef PF_KERNELS_VECTOR_EDP_STUFF_H
#define PF_KERNELS_VECTOR_EDP_STUFF_H

#include "blocks.h"

#include <packframe/edp.h>

#define MAX_UNIT ((size_t)64)

struct unit_shape {
    vec kept[VECTORS_IN_64], stuffing[VECTORS_IN_64], control[VECTORS_IN_64];
};

PF_INLINE void shape_unit(struct unit_shape *shape, size_t valid, size_t size) {
    static const uint8_t positions[MAX_UNIT] = {SEQUENCE_64(MODULO, 64)};

    UNROLLED for (size_t i = 0; i < VECTORS_IN_64; i++) {
        const vec position = vec_load(positions + i * VEC);

        /* FE wins over FS in stuffing of one symbol, and a full unit has neither. */
        const vec kept = vec_sign(vec_sub(position, vec_splat((uint8_t)valid)));
        const vec end = vec_and_not(vec_equal(position, vec_splat((uint8_t)(size - 1))), kept);
        const vec start = vec_and_not(vec_equal(position, vec_splat((uint8_t)valid)), end);

        shape->kept[i] = kept;
        shape->stuffing[i] = vec_or(vec_and(start, vec_splat(PF_EDP_FS & 0xFF)),
                                    vec_and(end, vec_splat(PF_EDP_FE & 0xFF)));
        shape->control[i] = vec_or(start, end);
    }
}

PF_INLINE void stuff_lanes(struct pf_transfer_units units, uint8_t *const payload[], size_t count,
                           const struct pf_symbols *out, size_t lanes) {
    struct unit_shape shapes[2];
    shape_unit(&shapes[0], units.whole, units.size);
    shape_unit(&shapes[1], units.whole + 1, units.size);

    /* Copies of the pointers, which can stay in registers. */
    uint8_t *pixels[4];
    uint8_t *bytes[4];
    uint8_t *const control = out->control[0];
    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        pixels[lane] = payload[lane];
        bytes[lane] = out->bytes[lane];
    }

    size_t at = 0;
    for (; count > MAX_UNIT; at += units.size) {
        const size_t valid = pf_transfer_units_next(&units);
        const struct unit_shape *shape = &shapes[valid - units.whole];

        UNROLLED for (size_t i = 0; i < VECTORS_IN_64; i++) {
            const vec kept = shape->kept[i];
            const vec stuffing = shape->stuffing[i];
            vec_store(control + at + i * VEC, shape->control[i]);
            UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
                vec_store(bytes[lane] + at + i * VEC,
                          vec_or(vec_and(vec_load(pixels[lane] + i * VEC), kept), stuffing));
            }
        }

        UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
            pixels[lane] += valid;
        }
        count -= valid;
    }

    /* A second array: passing on the first would force it into memory. */
    struct pf_symbols rest = {.lanes = lanes, .control = {control + at}};
    uint8_t *rest_of_pixels[4];
    UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
        rest.bytes[lane] = bytes[lane] + at;
        rest_of_pixels[lane] = pixels[lane];
    }
    pf_portable_stuff(units, rest_of_pixels, count, &rest);
}

static void vector_stuff(struct pf_transfer_units units, uint8_t *const payload[], size_t count,
                         const struct pf_symbols *out) {
    if (out->lanes == 1) {
        stuff_lanes(units, payload, count, out, 1);
    } else if (out->lanes == 2) {
        stuff_lanes(units, payload, count, out, 2);
    } else {
        stuff_lanes(units, payload, count, out, 4);
    }
}

#endif
