/* The kernel of vector/words_tier.h in SSSE3. */
#include "../kernels.h"

#if defined(PF_WITH_SSSE3) && !defined(PF_NO_WORDS)

#include "ssse3.h"

#include "../vector/x86_words.h"

#include "../vector/words_tier.h"

#endif
