/* The kernels of vector/tier.h in SSSE3. */
#include "../kernels.h"

#ifdef PF_WITH_SSSE3

#include "ssse3.h"

#include "../vector/tier.h"

#endif
