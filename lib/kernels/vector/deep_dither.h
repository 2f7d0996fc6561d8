/* The deep dither. Subpixels stay interleaved all the way, as 16-bit words:
 *
 *     source  ->  RR GG BB RR GG BB ...     ->  r g b r g b ...          6 or 8 bits
 *     source  ->  RR GG BB .. RR GG BB ..   ->  [00 r g b] [00 r g b]    10 bits */
#ifndef PF_KERNELS_VECTOR_DEEP_DITHER_H
#define PF_KERNELS_VECTOR_DEEP_DITHER_H

#include "../../core/numbers.h"
#include "deep_lut.h"
#include "deep_lut_bytes.h"
#include "deep_quantise.h"

/* Both 32-bit words of a 64-bit one. */
#define TWICE(mask) vec64_splat((uint64_t)(mask) << 32 | (mask))

/* Two vectors of four slots per pixel, as XRGB2101010. */
PF_INLINE vec join_codes(vec early, vec late) {
    vec pairs[2]; /* red below green, and blue below the dummy */
    vec32_unzip_windows(early, late, pairs);

    const vec red = vec_and(vec64_left(pairs[0], 20), TWICE(0x3FFU << 20));
    const vec green = vec_and(vec64_right(pairs[0], 16 - 10), TWICE(0x3FFU << 10));
    const vec blue = vec_and(pairs[1], TWICE(0x3FFU));
    return vec_or(vec_or(red, green), blue);
}

/* At least VEC pixels, which lie from `first_x` on in the quantiser's row. A pixel's codes take as
 * many bytes as it has slots. */
PF_INLINE void dither_blocks(const struct quantiser *quantiser, const struct pf_row *row,
                             size_t first_x, enum source source, size_t slots, bool carries,
                             uint8_t *out) {
    vec orders[2 * MAX_SLOTS];
    UNROLLED for (size_t n = 0; n < 2 * slots; n++) {
        orders[n] = order_of_vector(source, row->blue_first, slots, n);
    }

    /* Copies, as a compiler must assume that any store changes the members. */
    const uint8_t *const pixels = row->pixels;
    const size_t width = row->width;
    const size_t period = quantiser->period;
    const vec gain = vec16_splat(quantiser->gain);
    const int shift = quantiser->shift;

    for (size_t x = 0; x < width; x = next_block(x, width)) {
        const uint8_t *block = pixels + x * size_of_pixel(source);
        const size_t offsets = offsets_at(first_x + x, period, slots);

        vec codes[2 * MAX_SLOTS];
        UNROLLED for (size_t n = 0; n < 2 * slots; n++) {
            const vec levels = read_levels(source, block, slots, n, orders[n]);
            const vec sums = high_sums(quantiser, offsets + n * VEC, levels, gain, carries);
            codes[n] = vec16_right(sums, shift);
        }

        UNROLLED for (size_t i = 0; i < slots; i++) {
            const vec bytes = slots == 3 ? vec16_narrow(codes[2 * i], codes[2 * i + 1])
                                         : join_codes(codes[2 * i], codes[2 * i + 1]);
            vec_store(out + x * slots + i * VEC, bytes);
        }
    }
}

PF_INLINE size_t slots_of(const struct pf_row *row) {
    return row->deep.bits == PF_DEEPEST_BITS ? 4 : 3;
}

/* 10 bits have the one loop that serves every mode. */
PF_INLINE void dither_from(const struct quantiser *quantiser, const struct pf_row *row,
                           size_t first_x, enum source source, uint8_t *out) {
    if (slots_of(row) == 4) {
        dither_blocks(quantiser, row, first_x, source, 4, true, out);
    } else if (quantiser->carries) {
        dither_blocks(quantiser, row, first_x, source, 3, true, out);
    } else {
        dither_blocks(quantiser, row, first_x, source, 3, false, out);
    }
}

/* Out of line, as a LUT needs the same loops. */
PF_NOINLINE static void dither_levels(const struct quantiser *quantiser, const struct pf_row *row,
                                      size_t first_x, uint8_t *out) {
    dither_from(quantiser, row, first_x, FROM_RGB48, out);
}

/* A LUT makes RGB48 of one run of pixels at a time. */
PF_INLINE void dither_through_lut(const struct quantiser *quantiser, const struct pf_row *row,
                                  uint8_t *out) {
    enum {
        RUN_PIXELS = 256
    };
    _Alignas(VEC) uint16_t levels[3 * RUN_PIXELS];
    struct lut_reader reader;
    lut_reader_init(&reader, row);

    for (size_t next = 0; next < row->width; next += RUN_PIXELS) {
        /* A last run that is shorter than a block goes back over the one before. */
        const size_t x = row->width - next < VEC ? row->width - VEC : next;
        struct pf_row run = pf_row_from(row, x);
        run.width = pf_min(run.width, RUN_PIXELS);
        look_up_run(&reader, &run, levels);

        run.pixels = (const uint8_t *)levels;
        dither_levels(quantiser, &run, x, out + x * slots_of(row));
    }
}

static void vector_deep(const struct pf_row *row, uint8_t *codes) {
    if (row->width < VEC) {
        pf_portable_deep(row, codes);
        return;
    }

#ifdef HAS_LOOKUP_256
    if (row->deep.lut != NULL && slots_of(row) == 3) {
        dither_lut_in_bytes(row, codes);
        return;
    }
#endif

    struct quantiser quantiser;
    quantiser_init(&quantiser, row, slots_of(row));

    if (row->deep.lut != NULL) {
        dither_through_lut(&quantiser, row, codes);
    } else if (row->deep.format == PF_RGB48_LE) {
        dither_levels(&quantiser, row, 0, codes);
    } else if (row->deep.format == PF_XRGB2101010_LE) {
        dither_from(&quantiser, row, 0, FROM_XRGB2101010, codes);
    } else if (row->deep.format == PF_RGB565_LE) {
        dither_from(&quantiser, row, 0, FROM_RGB565, codes);
    } else if (row->pixel_size == 3) {
        dither_from(&quantiser, row, 0, FROM_3_BYTES, codes);
    } else {
        dither_from(&quantiser, row, 0, FROM_4_BYTES, codes);
    }
}

#endif
