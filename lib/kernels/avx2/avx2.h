/* The operations of vector/tier.h in AVX2. A block's first 16 pixels go through the low lanes and
 * its last 16 through the high ones. */
#ifndef PF_KERNELS_AVX2_AVX2_H
#define PF_KERNELS_AVX2_AVX2_H

#include "../kernels.h"

#include <simde/x86/avx2.h>

#ifndef SIMDE_X86_AVX2_NATIVE
#error "compile this file with -mavx2, or SIMDe emulates it"
#endif

#define TIER(name) pf_avx2_##name
#define VEC ((size_t)32)
#define SQUEEZE_CODES VEC
#define X86(name) simde_mm256_##name
#define X86_BITS(name) simde_mm256_##name##_si256

typedef simde__m256i vec;

PF_INLINE vec vec_load_repeated(const uint8_t *bytes, size_t count) {
    if (count == 16) {
        return simde_mm256_broadcastsi128_si256(simde_mm_loadu_si128((const void *)bytes));
    }
    return simde_mm256_loadu_si256((const void *)bytes);
}

#include "../vector/x86_lanes.h"

/* thirds.h works on each 16-byte lane alone. */
#define SPAN 16
#define SEQUENCE_SPAN SEQUENCE_16
#define shuffle_spans shuffle_lanes
#define IN_THIRD(i, n) ((i) % 16 % 3 == (n) ? 0xFF : 0)

PF_INLINE vec blend_columns(vec a, vec b, unsigned third) {
    static const uint8_t masks[2][32] = {{SEQUENCE_32(IN_THIRD, 1)}, {SEQUENCE_32(IN_THIRD, 2)}};
    return simde_mm256_blendv_epi8(a, b, vec_load(masks[third - 1]));
}

#include "../vector/thirds.h"

/* One 16-byte lane of a, then the same lane of b. */
#define low_lanes(a, b) simde_mm256_permute2x128_si256(a, b, 0x20)
#define high_lanes(a, b) simde_mm256_permute2x128_si256(a, b, 0x31)
#define low_and_high_lane(a, b) simde_mm256_blend_epi32(a, b, 0xF0)

/* The high lane comes from `distance` bytes on: 16 pixels later. */
PF_INLINE vec load_lanes(const uint8_t *low, size_t distance) {
    const vec first = simde_mm256_castsi128_si256(simde_mm_loadu_si128((const void *)low));
    return simde_mm256_inserti128_si256(first, simde_mm_loadu_si128((const void *)(low + distance)),
                                        1);
}

PF_INLINE void vec_zip(vec a, vec b, vec out[2]) {
    const vec early = simde_mm256_unpacklo_epi8(a, b);
    const vec late = simde_mm256_unpackhi_epi8(a, b);
    out[0] = low_lanes(early, late);
    out[1] = high_lanes(early, late);
}

PF_INLINE void vec_unzip(vec a, vec b, vec out[2]) {
    unzip_lanes(low_lanes(a, b), high_lanes(a, b), out);
}

PF_INLINE void vec_load3(const uint8_t *pixels, vec planes[3]) {
    const vec spans[3] = {load_lanes(pixels, 48), load_lanes(pixels + 16, 48),
                          load_lanes(pixels + 32, 48)};
    split_thirds(spans, planes);
}

PF_INLINE void vec_store3(uint8_t *pixels, const vec planes[3]) {
    vec spans[3];
    join_thirds(planes, spans);

    vec_store(pixels, low_lanes(spans[0], spans[1]));
    vec_store(pixels + VEC, low_and_high_lane(spans[2], spans[0]));
    vec_store(pixels + 2 * VEC, high_lanes(spans[1], spans[2]));
}

PF_INLINE void vec_load4(const uint8_t *pixels, vec planes[3]) {
    const vec in[4] = {load_lanes(pixels, 64), load_lanes(pixels + 16, 64),
                       load_lanes(pixels + 32, 64), load_lanes(pixels + 48, 64)};
    split_lanes4(in, planes);
}

PF_INLINE void vec_store4(uint8_t *pixels, const vec planes[4]) {
    vec out[4];
    join_lanes4(planes, out);

    vec_store(pixels, low_lanes(out[0], out[1]));
    vec_store(pixels + VEC, low_lanes(out[2], out[3]));
    vec_store(pixels + 2 * VEC, high_lanes(out[0], out[1]));
    vec_store(pixels + 3 * VEC, high_lanes(out[2], out[3]));
}

#define IN_WHOLE_THIRD(i, n) ((i) % 3 == (n) ? 0xFF : 0)

/* As rotate_thirds, for spans of 32, where it is its own inverse. */
PF_INLINE void trade_thirds(const vec in[3], vec out[3]) {
    static const uint8_t masks[2][32] = {{SEQUENCE_32(IN_WHOLE_THIRD, 1)},
                                         {SEQUENCE_32(IN_WHOLE_THIRD, 2)}};

    /* out[n] takes column c from in[(c - n) mod 3]. */
    UNROLLED for (size_t n = 0; n < 3; n++) {
        out[n] = simde_mm256_blendv_epi8(
            simde_mm256_blendv_epi8(in[(3 - n) % 3], in[(4 - n) % 3], vec_load(masks[0])),
            in[(5 - n) % 3], vec_load(masks[1]));
    }
}

PF_INLINE vec rotate_one_byte(vec value) {
    const vec lanes_swapped = simde_mm256_permute2x128_si256(value, value, 1);
    return simde_mm256_alignr_epi8(lanes_swapped, value, 1);
}

/* Blends gather each colour, still in its own columns; the next colour is then one byte on. */
PF_INLINE void vec_lvds_words(const vec values[3], const vec flips[3], vec words[3]) {
    vec colours[3];
    trade_thirds(values, colours);

    /* The shifts and masks are those of vector/lvds.h. */
    const vec lanes[3] = {
        vec_or(vec_right(colours[0], 2, 0x3F), vec_left(rotate_one_byte(colours[1]), 4, 0x40)),
        vec_or(vec_right(colours[1], 3, 0x1F), vec_left(rotate_one_byte(colours[2]), 3, 0x60)),
        vec_right(colours[2], 4, 0x0F)};

    trade_thirds(lanes, words);
    UNROLLED for (size_t i = 0; i < 3; i++) {
        words[i] = vec_xor(words[i], flips[i]);
    }
}

PF_INLINE void vec_squeeze(const uint8_t *codes, uint8_t *out) {
    /* Each lane holds three 32-bit words of output and one to spare. */
    const vec close_gap = simde_mm256_setr_epi32(0, 1, 2, 4, 5, 6, 3, 7);
    vec_store(out, simde_mm256_permutevar8x32_epi32(squeeze_lanes(codes), close_gap));
}

#endif
