/* The kernels of vector/tier.h in AVX-512. */
#include "../kernels.h"

#ifdef PF_WITH_AVX512

#include "avx512.h"

#include "../vector/tier.h"

#endif
