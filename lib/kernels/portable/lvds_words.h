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

/* Leaves the six bits of each byte that go as a code does, and returns lane 3's word, which takes
 * the other two. With a rotation of 0 those are the lowest two, and with 2 the highest. */
PF_INLINE uint32_t pf_split_bytes(uint32_t colours[3], unsigned rotation) {
    const unsigned first_of_six = 2 - rotation;
    const unsigned first_of_two = 3 * rotation;

    /* The three pairs go from bits 0, 8 and 16 to bits 0, 2 and 4. */
    const uint32_t bytes = colours[0] | colours[1] << 8 | colours[2] << 16;
    const uint32_t pairs = bytes >> first_of_two & 0x030303;
    const uint32_t lane_3 = (pairs | pairs >> 6 | pairs >> 12) & 0xFF;

    colours[0] = colours[0] >> first_of_six & PF_MAX_CODE;
    colours[1] = colours[1] >> first_of_six & PF_MAX_CODE;
    colours[2] = colours[2] >> first_of_six & PF_MAX_CODE;
    return lane_3;
}

/* Exchanges the bits of `mask` with those `distance` above them. */
PF_INLINE uint32_t pf_exchange_bits(uint32_t bits, uint32_t mask, unsigned distance) {
    const uint32_t differing = (bits ^ bits >> distance) & mask;
    return bits ^ differing ^ differing << distance;
}

/* Reverses the seven slots of each word:  a b c d e f g  ->  e f g d a b c  ->  g f e d c b a */
PF_INLINE uint32_t pf_mirror_words(uint32_t words) {
    const uint32_t last_three_slots = 0x07070707;
    const uint32_t last_of_each_three = 0x11111111;

    words = pf_exchange_bits(words, last_three_slots, 4);
    return pf_exchange_bits(words, last_of_each_three, 2);
}

#endif
