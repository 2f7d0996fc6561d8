/* A 64x64 flat field over one dither cycle, and the guarantees that hold whatever its level. */
#ifndef DITHER_FLAT_FIELD_H
#define DITHER_FLAT_FIELD_H

#include "support/streams.h"

enum {
    SIDE = 64,
    PIXELS = SIDE * SIDE,
    SUBPIXELS = 3 * PIXELS,
    STRIDE = 3 * SIDE,
    MAX_CYCLE = 16
};

struct field {
    pf_dither_mode mode;
    int grey, cycle;
    uint8_t codes[MAX_CYCLE][SUBPIXELS];
    uint8_t darker[MAX_CYCLE][SUBPIXELS];
};

static inline int sum_in_time(const struct field *field, int subpixel, int first, int step) {
    int sum = 0;
    for (int frame = first; frame < field->cycle; frame += step) {
        sum += field->codes[frame][subpixel];
    }
    return sum;
}

static inline void check_dc_bias(const struct field *field) {
    int biased = 0;
    for (int i = 0; field->cycle > 1 && i < SUBPIXELS; i++) {
        biased += sum_in_time(field, i, 0, 2) != sum_in_time(field, i, 1, 2);
    }
    assert_int_equal(biased, 0);
}

static inline void check_flicker_and_inversion(const struct field *field) {
    int first_sums[3] = {0};
    for (int plane = 0; plane < 3 * field->cycle; plane++) {
        int sums[6] = {0};
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            const int x = pixel % SIDE;
            const int y = pixel / SIDE;
            const int parities[6] = {0, y, x, x + y, x + y / 2, x + (y + 1) / 2};
            for (int i = 0; i < 6; i++) {
                sums[i] +=
                    (1 - 2 * (parities[i] & 1)) * field->codes[plane / 3][3 * pixel + plane % 3];
            }
        }
        first_sums[plane % 3] = plane < 3 ? sums[0] : first_sums[plane % 3];
        assert_int_equal(sums[0], first_sums[plane % 3]);
        for (int i = 1; i < 6; i++) {
            assert_in_range(abs(sums[i]), 0, PIXELS / 32);
        }
    }
}

#endif
