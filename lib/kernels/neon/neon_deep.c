/* The kernels of vector/deep_tier.h in NEON, and the operations that only they need. */
#include "../kernels.h"

#if defined(PF_WITH_NEON) && !defined(PF_NO_DEEP)

#include "neon.h"

#include "neon_wide.h"

#define vec16_splat(word) of_words(simde_vdupq_n_u16(word))
#define vec16_add(a, b) of_words(simde_vaddq_u16(as_words(a), as_words(b)))
#define vec16_add_saturated(a, b) of_words(simde_vqaddq_u16(as_words(a), as_words(b)))
#define vec16_low_product(a, b) of_words(simde_vmulq_u16(as_words(a), as_words(b)))
#define vec16_at_most(a, b) of_words(simde_vcleq_u16(as_words(a), as_words(b)))
#define vec_store_fifteens vec_store

#define vec_load_window vec_load
#define vec_shuffle_windows vec_lookup16
#include "../vector/one_window.h"

PF_INLINE vec vec16_high_product(vec a, vec b) {
    const simde_uint32x4_t early =
        simde_vmull_u16(simde_vget_low_u16(as_words(a)), simde_vget_low_u16(as_words(b)));
    const simde_uint32x4_t late =
        simde_vmull_u16(simde_vget_high_u16(as_words(a)), simde_vget_high_u16(as_words(b)));

    const simde_uint16x8x2_t halves =
        simde_vuzpq_u16(simde_vreinterpretq_u16_u32(early), simde_vreinterpretq_u16_u32(late));
    return of_words(halves.val[1]);
}

/* The shift by a register goes left, or right for a negative count. */
PF_INLINE vec vec16_right(vec words, int count) {
    return of_words(simde_vshlq_u16(as_words(words), simde_vdupq_n_s16((int16_t)-count)));
}

PF_INLINE vec vec16_narrow(vec a, vec b) {
    return simde_vuzpq_u8(a, b).val[0];
}

PF_INLINE void vec32_unzip(vec a, vec b, vec out[2]) {
    const simde_uint32x4x2_t unzipped =
        simde_vuzpq_u32(simde_vreinterpretq_u32_u8(a), simde_vreinterpretq_u32_u8(b));
    out[0] = simde_vreinterpretq_u8_u32(unzipped.val[0]);
    out[1] = simde_vreinterpretq_u8_u32(unzipped.val[1]);
}

#include "../vector/deep_tier.h"

#endif
