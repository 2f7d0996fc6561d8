/* Values to the codes of a link. A code depends only on table, value, channel, x, y and frame. */
#ifndef PACKFRAME_DITHER_H
#define PACKFRAME_DITHER_H

#include "base.h"
#include "isa.h"
#include "pixels.h"

PF_BEGIN_DECLS

typedef enum pf_dither_mode {
    PF_DITHER_FINE = 0, /* 256 even levels: quarters in time, the remainder in space */
    PF_DITHER_FRC,      /* classic 6+2 bits: 253 levels in each subpixel */
    PF_DITHER_HIFRC,    /* 256 levels in each subpixel, through 9 bits */
    PF_DITHER_SPATIAL,  /* nothing changes in time */
    PF_DITHER_TRUNCATE  /* v >> 2 */
} pf_dither_mode;

#define PF_DITHER_MAX_SIDE 64U
#define PF_DITHER_MAX_CYCLE 64U

/* A tile of thresholds for each frame of a cycle. With
 *
 *     t = thresholds[frame % cycle][channel % channels][y % height][x % width]
 *
 * and channels in the order R, G, B, an 8-bit value v becomes the 6-bit code
 *
 *     fraction_bits 2, t = 0..3:     min(63, (v + t) >> 2)
 *     fraction_bits 3, t = 0..7:     (round(504 v / 255) + t) >> 3
 *     fraction_bits 8, t = 0..255:   (253 v + 4 t) >> 10
 *
 * Any other source is first made a level L of 65535, by a LUT or by repeating its bits, and becomes
 * a code of b bits, whose largest is M:
 *
 *     code = min(M, (((gain L + rounding) >> 32) + t) >> fraction_bits)
 *
 *     fraction_bits 2:   gain = 2^(18 + b), no rounding: the top b + 2 bits of L
 *     fraction_bits 3:   gain = 8 M x 65537, rounding = 2^31: round(8 M L / 65535)
 *     fraction_bits 8:   gain = 2^(8 + b) x (64516, 65281 or 65473 for b = 6, 8, 10), no rounding
 *
 * For L = 257 v and b = 6 the two agree in every bit. A channel that has b bits already, and no
 * LUT, passes unchanged.
 *
 * The table and its thresholds are never copied: they must outlive whatever uses them. */
typedef struct pf_dither_table {
    uint32_t size;          /* sizeof(pf_dither_table) */
    uint32_t width, height; /* each divides PF_DITHER_MAX_SIDE */
    uint32_t cycle;         /* frames, 1 to PF_DITHER_MAX_CYCLE */
    uint32_t channels;      /* 3, or 1 if R, G and B share their thresholds */
    uint32_t fraction_bits; /* 2, 3 or 8 */
    const uint8_t *thresholds;
} pf_dither_table;

/* "fine", "frc"...; NULL past the last mode, so a loop from 0 lists them. */
PF_API const char *pf_dither_mode_name(pf_dither_mode mode);

/* A mode's table; NULL if there is no such mode or this build leaves it out. */
PF_API const pf_dither_table *pf_dither_mode_table(pf_dither_mode mode);

/* Reads the whole table. PF_OK, PF_ERROR_STRUCT_SIZE or PF_ERROR_DITHER_TABLE. */
PF_API pf_status pf_dither_table_check(const pf_dither_table *table);

/* The dither stage alone. Its members are private. */
typedef struct pf_ditherer {
    const void *private_pointers[4];
    uint32_t private_words[4];
} pf_ditherer;

/* For a PF_BYTES_ format and 6-bit codes. Checks the table and picks the kernels. Fails as
 * pf_dither_table_check does, or with PF_ERROR_ISA. */
PF_API pf_status pf_ditherer_init(pf_ditherer *ditherer, const pf_dither_table *table,
                                  pf_pixel_format format, pf_isa isa);

/* For any format, and codes of `bits` bits: 6, 8 or 10. `lut` may be NULL. Fails as the call above
 * does, or with PF_ERROR_DEPTH for other bits or for a LUT with a source that is not 8-bit. */
PF_API pf_status pf_ditherer_init_deep(pf_ditherer *ditherer, const pf_dither_table *table,
                                       pf_pixel_format format, const pf_lut *lut, uint32_t bits,
                                       pf_isa isa);

/* A part of the screen: x and y place its first pixel in the dither tile. */
typedef struct pf_rect {
    uint32_t x, y, width, height;
} pf_rect;

/* Dithers rect.height rows of rect.width pixels. `pixels` and `codes` point at the first pixel of
 * the rectangle; strides are in bytes and may be negative. `codes` gets the format of `pixels`,
 * with 0..63 in each colour byte and 0 in X. It may be `pixels` itself, with the same stride.
 * After pf_ditherer_init_deep it gets PF_BYTES_RGB instead, or PF_XRGB2101010_LE for 10 bits, and
 * must not overlap `pixels`.
 * Threads may share a ditherer. Fails with PF_ERROR_STRIDE. */
PF_API pf_status pf_dither(const pf_ditherer *ditherer, pf_rect rect, uint32_t frame,
                           const void *pixels, ptrdiff_t stride, void *codes,
                           ptrdiff_t codes_stride);

PF_END_DECLS

#endif
