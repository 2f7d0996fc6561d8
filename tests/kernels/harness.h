/* Holds each kernel of a tier against its scalar reference. */
#ifndef KERNELS_HARNESS_H
#define KERNELS_HARNESS_H

#include "kernels/kernels.h"

/* NULL past the last. */
const char *kernel_name(size_t index);

/* At widths 1 to 300 and the panels'. NULL, or what went wrong; valid until the next call. */
const char *check_kernel(size_t index, const struct pf_kernels *tier);

#endif
