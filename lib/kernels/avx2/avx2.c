/* The kernels of vector/tier.h in AVX2. */
#include "../kernels.h"

#ifdef PF_WITH_AVX2

#include "avx2.h"

#include "../vector/tier.h"

#endif
