/* deep.h's formula as the fast kernels have it, with one 16-bit gain and a sum of 32 bits:
 *
 *     code = (gain x L + step x threshold + base) >> (32 - bits)
 *
 * The sum saturates, which it only ever needs to with two fraction bits.
 * tests/kernels/test_levels.c compares the two forms at every level and threshold. */
#ifndef PF_KERNELS_DEEP_TERMS_H
#define PF_KERNELS_DEEP_TERMS_H

#include "deep.h"

#ifndef PF_NO_DEEP

#define PF_SUM_BITS 32U

struct pf_deep_terms {
    uint32_t gain, step, base;
    const uint8_t *thresholds[3]; /* for R, G and B, each of the row's tile_width */
};

void pf_deep_terms_init(struct pf_deep_terms *terms, const struct pf_row *row);

#endif

#endif
