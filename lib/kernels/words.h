/* The kernel that regroups lanes into words. It carries nothing: a call may start at any bit. */
#ifndef PF_KERNELS_WORDS_H
#define PF_KERNELS_WORDS_H

#include "row.h"

/* What a lane sends in one clock. Each value is the number of a word's data bits that it fills. */
enum pf_unit {
    PF_UNIT_SLOTS = 7,  /* a byte, with the first bit in bit 6 */
    PF_UNIT_SYMBOL = 8, /* 16 bits, little-endian: a byte, and its K flag in bit 8 */
    PF_UNIT_CODE = 10   /* 16 bits, little-endian, with the first bit in bit 0 */
};

/* One buffer. Its input is clocks of links x lanes units, and its output is rows of one word per
 * lane, with a clock lane's after each link's if there is one. */
struct pf_word_format {
    uint8_t unit;      /* enum pf_unit */
    uint8_t word_bits; /* without K flags; 7 only for slots, with msb_first */
    uint8_t links;
    uint8_t lanes; /* data lanes per link: 0 to 4. With 0 there is a clock lane, and no input */
    bool msb_first, clock_lane;
    uint8_t clock_words[2];
};

/* Writes `rows` rows. The first starts `skip` bits into the first clock; `skip` is less than a
 * unit, and a multiple of the greatest common divisor of unit and word. It reads only the clocks
 * that its words reach into, and ignores the bits of a unit that mean nothing. */
typedef void pf_regroup_kernel(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                               size_t rows, uint8_t *out);

PF_INLINE size_t pf_unit_bytes(const struct pf_word_format *format) {
    return format->unit == PF_UNIT_SLOTS ? 1 : 2;
}

PF_INLINE size_t pf_clock_bytes(const struct pf_word_format *format) {
    return (size_t)format->links * format->lanes * pf_unit_bytes(format);
}

PF_INLINE size_t pf_word_flag_bits(const struct pf_word_format *format) {
    return format->unit == PF_UNIT_SYMBOL ? format->word_bits / 8U : 0;
}

PF_INLINE size_t pf_word_bytes(const struct pf_word_format *format) {
    return (format->word_bits + pf_word_flag_bits(format) + 7) / 8;
}

PF_INLINE size_t pf_row_words(const struct pf_word_format *format) {
    return (size_t)format->links * (format->lanes + (size_t)format->clock_lane);
}

PF_INLINE size_t pf_row_bytes(const struct pf_word_format *format) {
    return pf_row_words(format) * pf_word_bytes(format);
}

#endif
