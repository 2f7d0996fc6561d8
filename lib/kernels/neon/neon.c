/* The kernels of vector/tier.h in NEON. */
#include "../kernels.h"

#ifdef PF_WITH_NEON

#include "neon.h"

#include "../vector/tier.h"

#endif
