/* The vector kernel that regroups lanes into words, written once. It has a source file of its own
 * in each tier, which adds these names to those of tier.h. A cell is each 16 bytes of a vector.
 *
 *   vec64_splat(bits), vec64_left(v, n), vec64_right(v, n)
 *                              as in deep_tier.h
 *   vec64_left_by(v, n), vec64_right_by(v, n)
 *                              n need not be a constant
 *   vec_join_slots(v)          the four 7-bit bytes of each 32 bits as 28 bits, the first lowest
 *
 * A tier either defines HAS_LVDS_32, with can_regroup_lvds_32 and regroup_lvds_32 of its own and
 * vec_reverse_bits(v) for each byte, or else these, for words_lvds_32.h:
 *
 *   vec32_left_by(v, n), vec32_right_by(v, n) */
#ifndef PF_KERNELS_VECTOR_WORDS_TIER_H
#define PF_KERNELS_VECTOR_WORDS_TIER_H

#include "../tiers.h"
#include "words_planes.h"
#include "words_whole.h"
#ifndef HAS_LVDS_32
#include "words_lvds_32.h"
#endif

static void vector_regroup(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                           size_t rows, uint8_t *out) {
    if (can_regroup_lvds_32(format, rows)) {
        regroup_lvds_32(format, in, skip, rows, out);
    } else if (has_whole_units(format)) {
        regroup_whole_units(format, in, rows, out);
    } else if (rows * format->word_bits >= FEWEST_PLANE_BITS) {
        regroup_by_planes(format, in, skip, rows, out);
    } else {
        pf_portable_regroup(format, in, skip, rows, out);
    }
}

#ifndef PF_PROBE_ONLY /* as in tier.h */
pf_tier_override TIER(words_override);

void TIER(words_override)(struct pf_kernels *kernels) {
    kernels->regroup = vector_regroup;
}
#endif

#endif
