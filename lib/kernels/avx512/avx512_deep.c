/* The kernels of vector/deep_tier.h in AVX-512, and the operations that only they need. */
#include "../kernels.h"

#if defined(PF_WITH_AVX512) && !defined(PF_NO_DEEP)

#include "avx512.h"

#include "../vector/x86_deep.h"

/* SIMDe 0.7.4 lacks this instruction, so the emulation makes it of two halves. */
PF_INLINE vec vec16_high_product(vec a, vec b) {
#ifdef PF_EMULATED
    const simde__m256i low =
        simde_mm256_mulhi_epu16(simde_mm512_castsi512_si256(a), simde_mm512_castsi512_si256(b));
    const simde__m256i high = simde_mm256_mulhi_epu16(simde_mm512_extracti64x4_epi64(a, 1),
                                                      simde_mm512_extracti64x4_epi64(b, 1));
    return simde_mm512_inserti64x4(simde_mm512_castsi256_si512(low), high, 1);
#else
    return _mm512_mulhi_epu16(a, b);
#endif
}

/* A frame from malloc lies 16 bytes off the cache lines. On Zen 5, whole loads that all cross a
 * line stream it a third slower than halves do. */
PF_INLINE vec vec_load_window(const uint8_t *bytes) {
    const vec low = simde_mm512_castsi256_si512(simde_mm256_loadu_si256((const void *)bytes));
    return simde_mm512_inserti64x4(low, simde_mm256_loadu_si256((const void *)(bytes + 32)), 1);
}

#define vec_shuffle_windows(value, order) simde_mm512_permutexvar_epi8(order, value)
#include "../vector/one_window.h"

PF_INLINE vec vec16_at_most(vec a, vec b) {
    return simde_mm512_movm_epi16(simde_mm512_cmple_epu16_mask(a, b));
}

PF_INLINE vec vec16_narrow(vec a, vec b) {
    vec bytes[2];
    vec_unzip(a, b, bytes);
    return bytes[0];
}

PF_INLINE void vec32_unzip(vec a, vec b, vec out[2]) {
    static const uint32_t orders[2][16] = {{SEQUENCE_16(UNZIPPED, 0)}, {SEQUENCE_16(UNZIPPED, 1)}};
    out[0] = simde_mm512_permutex2var_epi32(a, vec_load((const uint8_t *)orders[0]), b);
    out[1] = simde_mm512_permutex2var_epi32(a, vec_load((const uint8_t *)orders[1]), b);
}

#define WITHOUT_SIXTEENTHS(i, unused) (((i) + (i) / 15) % 64)

PF_INLINE void vec_store_fifteens(uint8_t *bytes, vec value) {
    static const uint8_t order[64] = {SEQUENCE_64(WITHOUT_SIXTEENTHS, 0)};
    vec_store(bytes, shuffle_spans(value, order));
}

#define HAS_LOOKUP_256

/* A shuffle reaches 128 bytes, and an index's top bit picks one of two. */
PF_INLINE vec vec_lookup256(const vec table[4], vec indices) {
    const vec low = simde_mm512_permutex2var_epi8(table[0], indices, table[1]);
    const vec high = simde_mm512_permutex2var_epi8(table[2], indices, table[3]);
    return simde_mm512_mask_blend_epi8(simde_mm512_movepi8_mask(indices), low, high);
}

PF_INLINE vec vec_add_one_above(vec bytes, vec values, vec limits) {
    return simde_mm512_mask_add_epi8(bytes, simde_mm512_cmpgt_epu8_mask(values, limits), bytes,
                                     vec_splat(1));
}

#include "../vector/deep_tier.h"

#endif
