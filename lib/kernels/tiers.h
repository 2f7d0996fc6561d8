/* The tiers build on each other:
 *
 *     scalar < portable < ssse3 < avx2 < avx512
 *              portable < neon
 *
 * A table is filled by each tier in turn, up to the one that is wanted. Each overrides the kernels
 * that it has, and so borrows the rest from below. */
#ifndef PF_KERNELS_TIERS_H
#define PF_KERNELS_TIERS_H

#include "kernels.h"

/* Call one only where its tier runs: it is compiled with the tier's own flags. */
typedef void pf_tier_override(struct pf_kernels *kernels);

pf_tier_override pf_scalar_override;
pf_tier_override pf_portable_override;
pf_tier_override pf_ssse3_override;
pf_tier_override pf_avx2_override;
pf_tier_override pf_avx512_override;
pf_tier_override pf_neon_override;

/* The tiers of this build, from scalar upwards; PF_ISA_AUTO past the last. */
pf_isa pf_tier_at(size_t rank);

#endif
