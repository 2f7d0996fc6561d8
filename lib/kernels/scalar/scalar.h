/* The reference kernels. Vector tiers call them for what is shorter than one vector. */
#ifndef PF_KERNELS_SCALAR_SCALAR_H
#define PF_KERNELS_SCALAR_SCALAR_H

#include "../kernels.h"

pf_dither_kernel pf_scalar_dither;
pf_lvds_kernel pf_scalar_lvds;
pf_fill_kernel pf_scalar_fill;
pf_deal_kernel pf_scalar_deal;
pf_squeeze_kernel pf_scalar_squeeze;
pf_stuff_kernel pf_scalar_stuff;
pf_scramble_kernel pf_scalar_scramble;
pf_encode_kernel pf_scalar_encode;
pf_join_kernel pf_scalar_join;

/* One pixel's lane words, lane 0 in the low byte, from 6-bit codes. */
PF_INLINE uint32_t pf_lvds_words_18(uint32_t red, uint32_t green, uint32_t blue) {
    /* Adding a part to itself moves it up a bit, which opens the gap above each seven slots. */
    uint32_t bits = red | green << 6 | blue << 12;
    bits += bits & ~0x7FU;
    return bits + (bits & 0x3F8000);
}

/* The same from bytes, turned left by `rotation`: lane 3 takes each colour's last two bits. */
PF_INLINE uint32_t pf_lvds_words_24(uint32_t red, uint32_t green, uint32_t blue,
                                    unsigned rotation) {
    red = red * 0x101 >> (8 - rotation) & 0xFF;
    green = green * 0x101 >> (8 - rotation) & 0xFF;
    blue = blue * 0x101 >> (8 - rotation) & 0xFF;
    return pf_lvds_words_18(red >> 2, green >> 2, blue >> 2) |
           ((red & 3) | (green & 3) << 2 | (blue & 3) << 4) << 24;
}

/* Reverses the seven slots of each of four words. */
PF_INLINE uint32_t pf_lvds_mirror(uint32_t words) {
    words = (words & 0x07070707) << 4 | (words & 0x08080808) | (words >> 4 & 0x07070707);
    return (words & 0x11111111) << 2 | (words & 0x2A2A2A2A) | (words >> 2 & 0x11111111);
}

/* The LFSR x^16 + x^5 + x^4 + x^3 + 1, eight steps at once. The register is held mirrored, so its
 * low byte is the next key byte. */
PF_INLINE uint32_t pf_scrambler_feedback(uint32_t key) {
    return key << 8 ^ key << 5 ^ key << 4 ^ key << 3;
}

#endif
