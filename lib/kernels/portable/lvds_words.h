/* All of a pixel's LVDS words in one integer, lane 0 in the low byte. */
#ifndef PF_KERNELS_PORTABLE_LVDS_WORDS_H
#define PF_KERNELS_PORTABLE_LVDS_WORDS_H

#include "../row.h"

/* From 6-bit codes. jeida-18 is their 18 bits in order, cut into words of seven. */
PF_INLINE uint32_t pf_words_of_codes(uint32_t red, uint32_t green, uint32_t blue) {
    const uint32_t above_lane_0 = ~0x7FU;
    const uint32_t above_lane_1 = 0x7FU << 15; /* once the first gap is open */

    /* Adding a part to itself moves it up a bit, which opens the gap above each seven slots. */
    uint32_t bits = red + ((green + (blue << 6)) << 6);
    bits += bits & above_lane_0;
    bits += bits & above_lane_1;
    return bits;
}

PF_INLINE uint32_t pf_rotate_byte_left(uint32_t byte, unsigned rotation) {
    const uint32_t twice = byte * 0x0101; /* side by side */
    return twice >> (8 - rotation) & 0xFF;
}

/* Rotates three bytes and leaves their top six bits, which go as codes do. Returns lane 3's word,
 * which takes the last two bits of each. */
PF_INLINE uint32_t pf_split_bytes(uint32_t colours[3], unsigned rotation) {
    const uint32_t red = pf_rotate_byte_left(colours[0], rotation);
    const uint32_t green = pf_rotate_byte_left(colours[1], rotation);
    const uint32_t blue = pf_rotate_byte_left(colours[2], rotation);

    colours[0] = red >> 2;
    colours[1] = green >> 2;
    colours[2] = blue >> 2;
    return (red & 3) | (green & 3) << 2 | (blue & 3) << 4;
}

/* Reverses the seven slots of each word:  a b c d e f g  ->  e f g d a b c  ->  g f e d c b a */
PF_INLINE uint32_t pf_mirror_words(uint32_t words) {
    const uint32_t last_three = 0x07070707;
    const uint32_t middle = 0x08080808;
    words = (words & last_three) << 4 | (words & middle) | (words >> 4 & last_three);

    const uint32_t ends_of_threes = 0x11111111;
    const uint32_t in_place = 0x2A2A2A2A;
    return (words & ends_of_threes) << 2 | (words & in_place) | (words >> 2 & ends_of_threes);
}

#endif
