/* The deep vector kernels, written once. They have a source file of their own in each tier, which
 * adds these names to those of tier.h. The 16-bit ones take a vector as VEC / 2 unsigned words.
 *
 *   vec16_splat(word), vec16_add, vec16_add_saturated
 *   vec16_low_product, vec16_high_product
 *                              the halves of each 32-bit product
 *   vec16_at_most(a, b)        0xFFFF or 0 in each word
 *   vec16_right(v, n)          n need not be a constant
 *   vec32_unzip(a, b, out[2])  the even 32-bit words of a and then b, and the odd ones
 *   vec64_splat(bits), vec64_left(v, n), vec64_right(v, n)
 *   WINDOW                     the bytes that one shuffle can reach: VEC, or half of it
 *   vec_load_windows(first, second), vec_splat_windows(first, second)
 *                              an address or a byte for each window; `second` may go unused
 *   vec_shuffle_windows(v, order)
 *   vec16_narrow(a, b)         in each window, a's words and then b's as bytes; none is over 255
 *   vec16_widen(v, out[2])     undoes that
 *   vec32_unzip_windows        vec32_unzip in each window alone
 *   vec_store_fifteens(p, v)   the first 15 of each 16 bytes; up to VEC bytes may be overwritten
 *
 * A tier may also define HAS_LOOKUP_256 and these, for deep_lut.h, if it has thirds.h on whole
 * vectors and vec_load_rgb for every format:
 *
 *   vec_lookup256(table, i)    in 256 bytes, as 256 / VEC vectors
 *   vec_add_one_above(v, a, b) v + 1 in the bytes where a > b, and v elsewhere */
#ifndef PF_KERNELS_VECTOR_DEEP_TIER_H
#define PF_KERNELS_VECTOR_DEEP_TIER_H

#include "../tiers.h"
#include "deep_dither.h"
#ifndef PF_NO_EDP
#include "edp_deal_30.h"
#endif

#ifndef PF_PROBE_ONLY /* as in tier.h */
pf_tier_override TIER(deep_override);

void TIER(deep_override)(struct pf_kernels *kernels) {
    kernels->deep = vector_deep;
#ifndef PF_NO_EDP
    kernels->deal_30 = vector_deal_30;
#endif
}
#endif

#endif
