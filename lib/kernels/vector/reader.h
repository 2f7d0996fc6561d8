/* Source pixels as dithered planes:
 *
 *     B G R X B G R X ...   ->   r r r ...   g g g ...   b b b ... */
#ifndef PF_KERNELS_VECTOR_READER_H
#define PF_KERNELS_VECTOR_READER_H

#include "quantise.h"

/* The tile's row in the two parts that quantise() takes. It runs a vector past its period, so a
 * load may start at any column. */
struct tile_row {
    _Alignas(VEC) uint8_t quarters[3][PF_TILE_MAX + VEC];
    _Alignas(VEC) uint8_t remainders[3][PF_TILE_MAX + VEC];
};

PF_INLINE void tile_row_init(struct tile_row *tile, const struct pf_row *row) {
    const size_t period = tile_period(row);

    UNROLLED for (size_t colour = 0; colour < 3; colour++) {
        for (size_t x = 0; x < period; x += VEC) {
            const vec levels = load_levels(row, colour, x);

            /* The first vector is stored twice: at 0, and past the period. */
            for (size_t copy = x; copy <= period; copy += period) {
                vec_store(tile->quarters[colour] + copy, quarters_of(levels));
                vec_store(tile->remainders[colour] + copy, remainders_of(levels));
            }
        }
    }
}

#define KEEP_EIGHT_BITS 0U /* in place of a gain */

/* A row on its way into planes. The thresholds stay in registers for as long as each block starts
 * at the same column of the tile, which for most tiles is all of the row. */
struct reader {
    const uint8_t *pixels;
    size_t width, pixel_size;
    bool reversed; /* red and blue change places */
    uint32_t gain;
    const struct tile_row *tile;
    size_t tile_x, column_mask, column;
    vec quarters[3], remainders[3];
};

PF_INLINE void load_thresholds(struct reader *reader, size_t column) {
    reader->column = column;
    UNROLLED for (size_t c = 0; c < 3; c++) {
        reader->quarters[c] = vec_load(reader->tile->quarters[c] + column);
        reader->remainders[c] = vec_load(reader->tile->remainders[c] + column);
    }
}

/* Member by member: a struct this large would be cleared and copied through memory. */
PF_INLINE void reader_init(struct reader *reader, const struct pf_row *row, struct tile_row *tile) {
    tile_row_init(tile, row);

    reader->pixels = row->pixels;
    reader->width = row->width;
    reader->pixel_size = row->pixel_size;
    reader->reversed = row->blue_first;
    reader->gain = row->gain;

    reader->tile = tile;
    reader->tile_x = row->tile_x;
    reader->column_mask = tile_period(row) - 1;
    load_thresholds(reader, 0);
}

/* VEC pixels from x on, as planes of R, G and B. */
PF_INLINE void read_planes(struct reader *reader, size_t x, vec planes[3]) {
    if (reader->pixel_size == 3) {
        vec_load3(reader->pixels + 3 * x, planes);
    } else {
        vec_load4(reader->pixels + 4 * x, planes);
    }

    if (reader->gain != KEEP_EIGHT_BITS) {
        const size_t column = (reader->tile_x + x) & reader->column_mask;
        if (UNLIKELY(column != reader->column)) {
            load_thresholds(reader, column);
        }
        UNROLLED for (size_t c = 0; c < 3; c++) {
            planes[c] =
                quantise(planes[c], reader->quarters[c], reader->remainders[c], reader->gain);
        }
    }

    if (reader->reversed) {
        const vec first = planes[0];
        planes[0] = planes[2];
        planes[2] = first;
    }
}

#endif
