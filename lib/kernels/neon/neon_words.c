/* The kernel of vector/words_tier.h in NEON, and the operations that only it needs. */
#include "../kernels.h"

#if defined(PF_WITH_NEON) && !defined(PF_NO_WORDS)

#include "neon.h"

#include "neon_wide.h"

#define as_32_bits simde_vreinterpretq_u32_u8
#define of_32_bits simde_vreinterpretq_u8_u32

/* The shift by a register goes left, or right for a negative count. */
#define vec32_left_by(v, n) of_32_bits(simde_vshlq_u32(as_32_bits(v), simde_vdupq_n_s32(n)))
#define vec32_right_by(v, n) vec32_left_by(v, -(n))
#define vec64_left_by(v, n) of_64_bits(simde_vshlq_u64(as_64_bits(v), simde_vdupq_n_s64(n)))
#define vec64_right_by(v, n) vec64_left_by(v, -(n))

/* Each step keeps the low part where it is, and takes the rest from a copy shifted onto the gap. */
PF_INLINE vec vec_join_slots(vec slots) {
    const simde_uint16x8_t bytes = as_words(slots);
    const simde_uint32x4_t pairs = simde_vreinterpretq_u32_u16(
        simde_vbslq_u16(simde_vdupq_n_u16(0x7F), bytes, simde_vshrq_n_u16(bytes, 1)));
    return of_32_bits(
        simde_vbslq_u32(simde_vdupq_n_u32(0x3FFF), pairs, simde_vshrq_n_u32(pairs, 2)));
}

#include "../vector/words_tier.h"

#endif
