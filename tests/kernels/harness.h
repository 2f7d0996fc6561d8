/* Compares each kernel of a tier with its scalar reference. */
#ifndef KERNELS_HARNESS_H
#define KERNELS_HARNESS_H

#include "kernels/kernels.h"

/* NULL past the last. */
const char *kernel_name(size_t index);

/* The lowest tier that has the very kernel that `tier` has; PF_ISA_AUTO if none of this build's
 * does. A kernel whose origin is not tier->isa is borrowed. */
pf_isa kernel_origin(size_t index, const struct pf_kernels *tier);

/* At widths 1 to 300 and the panels'. NULL, or what went wrong; valid until the next call. */
const char *check_kernel(size_t index, const struct pf_kernels *tier);

/* Checks the kernels that are the tier's own, and prints which are borrowed and from where. Those
 * are not counted as tested. Returns the failures; a tier with no kernel of its own is one. */
int check_tier(const char *label, const struct pf_kernels *tier);

#endif
