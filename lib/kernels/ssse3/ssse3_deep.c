/* The kernels of vector/deep_tier.h in SSSE3, and the operations that only they need. */
#include "../kernels.h"

#if defined(PF_WITH_SSSE3) && !defined(PF_NO_DEEP)

#include "ssse3.h"

#include "../vector/x86_deep.h"

#define vec16_high_product simde_mm_mulhi_epu16
#define vec16_narrow simde_mm_packus_epi16
#define vec_store_fifteens vec_store

#define vec_load_window vec_load
#define vec_shuffle_windows vec_lookup16
#include "../vector/one_window.h"

PF_INLINE vec vec16_at_most(vec a, vec b) {
    return simde_mm_cmpeq_epi16(simde_mm_subs_epu16(a, b), vec_splat(0));
}

PF_INLINE void vec32_unzip(vec a, vec b, vec out[2]) {
    const simde__m128 early = simde_mm_castsi128_ps(a);
    const simde__m128 late = simde_mm_castsi128_ps(b);
    out[0] = simde_mm_castps_si128(simde_mm_shuffle_ps(early, late, SIMDE_MM_SHUFFLE(2, 0, 2, 0)));
    out[1] = simde_mm_castps_si128(simde_mm_shuffle_ps(early, late, SIMDE_MM_SHUFFLE(3, 1, 3, 1)));
}

#include "../vector/deep_tier.h"

#endif
