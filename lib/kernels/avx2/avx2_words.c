/* The kernel of vector/words_tier.h in AVX2. */
#include "../kernels.h"

#if defined(PF_WITH_AVX2) && !defined(PF_NO_WORDS)

#include "avx2.h"

#include "../vector/x86_words.h"

#include "../vector/words_tier.h"

#endif
