/* The dither of a level L, 0 to 65535, to a code of any depth:
 *
 *     value = (gain x L + rounding) >> 32      in codes, with the table's fraction bits
 *     code  = min(top, (value + threshold) >> fraction_bits) */
#ifndef PF_KERNELS_DEEP_H
#define PF_KERNELS_DEEP_H

#include "row.h"

#define PF_LEVEL_BITS 16U

/* These codes are kept three to a 32-bit word, and the rest in bytes. */
#define PF_DEEPEST_BITS 10U

/* Of 65536: what brings level 65535 onto the top code, and onto less than 1/256 code above it.
 * Times 257 they are 253 and 256 in the same unit, to within 4, so the 8-bit value v as the level
 * 257 v gets row.h's 6-bit code, and passes unchanged at 8 bits. */
PF_INLINE uint32_t pf_deep_full_range_gain(uint32_t bits) {
    if (bits == 6) {
        return 64516;
    }
    return bits == 8 ? 65281 : 65473;
}

/* How the deep kernel lays out codes of so many bits. */
PF_INLINE pf_pixel_format pf_deep_code_format(uint32_t bits) {
    return bits == PF_DEEPEST_BITS ? PF_XRGB2101010_LE : PF_BYTES_RGB;
}

#endif
