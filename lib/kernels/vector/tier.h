/* The vector kernels, written once. A tier's header defines the names below with its own
 * instructions. Its source file then includes this one, which puts the kernels into a table.
 *
 *   TIER(name)                 the tier's own name for a function, as in ../tiers.h
 *   vec, VEC                   a vector of VEC bytes: 16, 32 or 64
 *   vec_load, vec_store        at any alignment
 *   vec_load_repeated(p, n)    n = 16, 32 or 64 bytes, repeated or cut to fill a vector
 *   vec_splat(byte), vec_splat64(bytes)
 *   vec_and, vec_or, vec_xor, vec_and_not(a, b) = a & ~b
 *   vec_add, vec_sub, vec_add_saturated, vec_average (rounds up)
 *   vec_equal, vec_sign        0xFF or 0 in each byte
 *   vec_left(v, n, mask), vec_right(v, n, mask)
 *                              each byte shifted, then masked; n and mask are constants, and the
 *                              mask keeps no bit that was shifted in
 *   vec_lookup16(table, i)     i = 0..15, in each 16 bytes of `table`
 *   vec_lookup32(bytes, i)     in 32 bytes of memory, by the low five bits of i
 *   vec_zip(a, b, out[2])      a0 b0 a1 b1...; vec_unzip undoes it
 *   vec_load3, vec_load4       VEC pixels into three planes; X is dropped
 *   vec_store3, vec_store4     planes into VEC pixels
 *   SQUEEZE_CODES, vec_squeeze(in, out)
 *                              that many codes into 3/4 as many bytes; the rest may be overwritten
 *   vec_parity, vec_parity_from(bit), vec_parity_bit(parity), vec_running_parity(v, &parity)
 *                              0xFF where an odd number of sign bits came before, carried on
 *
 * A tier may also define HAS_INTERLEAVED_LVDS and these, for lvds_interleaved.h:
 *
 *   vec_can_load_rgb(size, reversed), vec_load_rgb(p, size, reversed, out[3])
 *                              VEC pixels as R, G, B bytes, from the formats that it can
 *   vec_lvds_words(in[3], flips[3], out[3])
 *                              their top six bits as jeida-18 words, XORed with `flips` */
#ifndef PF_KERNELS_VECTOR_TIER_H
#define PF_KERNELS_VECTOR_TIER_H

#include "../tiers.h"
#include "dither.h"
#ifndef PF_NO_LVDS
#include "fill.h"
#include "lvds.h"
#endif
#ifndef PF_NO_EDP
#include "edp_deal.h"
#include "edp_encode.h"
#include "edp_scramble.h"
#include "edp_stuff.h"
#include "edp_words.h"
#endif

/* ../tiers.cmake asks only whether the source compiles. Without this function there is no code to
 * generate, which takes most of the time. */
#ifndef PF_PROBE_ONLY
pf_tier_override TIER(deep_override);  /* of deep_tier.h */
pf_tier_override TIER(words_override); /* of words_tier.h */

void TIER(override)(struct pf_kernels *kernels) {
    kernels->dither = vector_dither;
#ifndef PF_NO_LVDS
    kernels->lvds = vector_lvds;
    kernels->fill = vector_fill;
#endif
#ifndef PF_NO_EDP
    kernels->deal = vector_deal;
    kernels->squeeze = vector_squeeze;
    kernels->stuff = vector_stuff;
    kernels->scramble = vector_scramble;
    kernels->encode = vector_encode;
    kernels->join = vector_join;
#endif
#ifndef PF_NO_DEEP
    TIER(deep_override)(kernels);
#endif
#ifndef PF_NO_WORDS
    TIER(words_override)(kernels);
#endif
}
#endif

#endif
