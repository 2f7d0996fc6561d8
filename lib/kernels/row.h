/* One row of source pixels, and how its values are to be quantised. */
#ifndef PF_KERNELS_ROW_H
#define PF_KERNELS_ROW_H

#include <packframe/pixels.h>

#if defined(__GNUC__)
#define PF_INLINE static inline __attribute__((always_inline))
#else
#define PF_INLINE static inline
#endif

#define PF_TILE_MAX 64U

/* One formula serves every dither mode:
 *
 *     code = min(63, (gain x value + 4 x level) >> 10)
 *
 * where a level, 0 to 255, is a table's threshold brought to eight bits. */
#define PF_MAX_CODE 63
#define PF_LEVEL_WEIGHT 4U
#define PF_GAIN_BITS 10

enum pf_gain {
    PF_GAIN_FULL_RANGE = 253, /* 255 lands on code 63 */
    PF_GAIN_QUARTER = 256,    /* 252 does */
    PF_GAIN_CODES = 1024      /* the values are codes already */
};

/* How a row that is not plain 8-bit values becomes codes: deep.h has the formula. */
struct pf_deep {
    const pf_lut *lut;     /* or NULL */
    uint8_t format;        /* pf_pixel_format */
    uint8_t bits;          /* of a code: 6, 8 or 10; 0 in a plain row */
    uint8_t fraction_bits; /* of the row's thresholds, which are used as they are */
};

struct pf_row {
    const uint8_t *pixels;
    size_t width;
    size_t pixel_size; /* 3 or 4; 2 and 6 as well in a deep row */
    bool blue_first;

    /* A kernel that keeps all eight bits ignores these. */
    uint32_t gain;
    const uint8_t *thresholds[3]; /* tile_width each, for the colours in their order in memory */
    const uint8_t *levels;        /* 16 entries by threshold; NULL if thresholds are levels */
    size_t tile_width;            /* divides PF_TILE_MAX */
    size_t tile_x;                /* the first pixel's column, modulo the tile */

#ifndef PF_NO_DEEP
    struct pf_deep deep;
#endif
};

/* The level for byte `byte` (0 to 2) of pixel x. */
PF_INLINE uint8_t pf_row_level(const struct pf_row *row, size_t x, size_t byte) {
    const size_t column = (row->tile_x + x) & (row->tile_width - 1);
    const uint8_t threshold = row->thresholds[byte][column];
    return row->levels != NULL ? row->levels[threshold] : threshold;
}

/* The rest of a row, from pixel x on. */
static inline struct pf_row pf_row_from(const struct pf_row *row, size_t x) {
    struct pf_row rest = *row;
    rest.pixels += x * row->pixel_size;
    rest.width -= x;
    rest.tile_x += x;
    return rest;
}

#endif
