/* Plain C that is written for speed. Microcontrollers run it, and the vector tiers call it for what
 * is shorter than one vector. */
#ifndef PF_KERNELS_PORTABLE_PORTABLE_H
#define PF_KERNELS_PORTABLE_PORTABLE_H

#include "../scalar/scalar.h"

pf_dither_kernel pf_portable_dither;
pf_lvds_kernel pf_portable_lvds;
pf_fill_kernel pf_portable_fill;
pf_deal_kernel pf_portable_deal;
pf_scramble_kernel pf_portable_scramble;
pf_encode_kernel pf_portable_encode;
pf_deep_kernel pf_portable_deep;
pf_deal_30_kernel pf_portable_deal_30;
pf_regroup_kernel pf_portable_regroup;

/* The tier borrows these. The vector tiers use the names on the left, so that they follow if it
 * gets its own. */
#define pf_portable_squeeze pf_scalar_squeeze
#define pf_portable_stuff pf_scalar_stuff
#define pf_portable_join pf_scalar_join

/* Eight steps of the scrambler at once. Its state is the register mirrored, so the low byte is the
 * next key byte, and this is what that byte feeds back into the rest: the term x^n of
 * x^16 + x^5 + x^4 + x^3 + 1 shifts it by 8 - n. */
PF_INLINE uint32_t pf_scrambler_feedback(uint32_t key) {
    return key << 8 ^ key << 5 ^ key << 4 ^ key << 3;
}

#endif
