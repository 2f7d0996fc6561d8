/* The kernels of vector/deep_tier.h in AVX2, and the operations that only they need. */
#include "../kernels.h"

#if defined(PF_WITH_AVX2) && !defined(PF_NO_DEEP)

#include "avx2.h"

#include "../vector/x86_deep.h"

#define vec16_high_product simde_mm256_mulhi_epu16
#define vec16_narrow simde_mm256_packus_epi16

#define WINDOW ((size_t)16)
#define vec_shuffle_windows vec_lookup16

PF_INLINE vec vec_load_windows(const uint8_t *first, const uint8_t *second) {
    if (second - first == (ptrdiff_t)WINDOW) {
        return vec_load(first);
    }

    const vec low = simde_mm256_castsi128_si256(simde_mm_loadu_si128((const void *)first));
    return simde_mm256_inserti128_si256(low, simde_mm_loadu_si128((const void *)second), 1);
}

PF_INLINE vec vec_splat_windows(uint8_t first, uint8_t second) {
    return low_and_high_lane(vec_splat(first), vec_splat(second));
}

PF_INLINE vec vec16_at_most(vec a, vec b) {
    return simde_mm256_cmpeq_epi16(simde_mm256_subs_epu16(a, b), vec_splat(0));
}

PF_INLINE void vec16_widen(vec bytes, vec out[2]) {
    out[0] = simde_mm256_unpacklo_epi8(bytes, vec_splat(0));
    out[1] = simde_mm256_unpackhi_epi8(bytes, vec_splat(0));
}

PF_INLINE void vec32_unzip_windows(vec a, vec b, vec out[2]) {
    const simde__m256 early = simde_mm256_castsi256_ps(a);
    const simde__m256 late = simde_mm256_castsi256_ps(b);
    const simde__m256 even = simde_mm256_shuffle_ps(early, late, SIMDE_MM_SHUFFLE(2, 0, 2, 0));
    const simde__m256 odd = simde_mm256_shuffle_ps(early, late, SIMDE_MM_SHUFFLE(3, 1, 3, 1));

    out[0] = simde_mm256_castps_si256(even);
    out[1] = simde_mm256_castps_si256(odd);
}

PF_INLINE void vec32_unzip(vec a, vec b, vec out[2]) {
    vec32_unzip_windows(a, b, out);

    /* By quarters:  a0 b0 a1 b1  ->  a0 a1 b0 b1 */
    out[0] = simde_mm256_permute4x64_epi64(out[0], SIMDE_MM_SHUFFLE(3, 1, 2, 0));
    out[1] = simde_mm256_permute4x64_epi64(out[1], SIMDE_MM_SHUFFLE(3, 1, 2, 0));
}

PF_INLINE void vec_store_fifteens(uint8_t *bytes, vec value) {
    simde_mm_storeu_si128((void *)bytes, simde_mm256_castsi256_si128(value));
    simde_mm_storeu_si128((void *)(bytes + 15), simde_mm256_extracti128_si256(value, 1));
}

#include "../vector/deep_tier.h"

#endif
