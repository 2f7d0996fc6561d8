/* Dealing at 30 bpp. Each halving of the pixels doubles the lanes, as in edp_deal.h. Each four of a
 * lane's pixels then become 15 bytes, high bits first, by way of two 60-bit numbers:
 *
 *     xxA xxB   xxC xxD   ->   0000AB   0000CD   ->   bytes 0 to 7 of AB0000
 *                                                     bytes 7 to 14 of 0000CD, which share one */
#ifndef PF_KERNELS_VECTOR_EDP_DEAL_30_H
#define PF_KERNELS_VECTOR_EDP_DEAL_30_H

#include "blocks.h"

#define BLOCK_PIXELS (VEC / 4) /* of one lane */
#define BLOCK_BYTES (VEC / 16 * 15)

/* Each tier's shuffle gives 0 for this index. */
#define NO_BYTE 0x80
#define OF_FIRST_PAIR(i, unused) ((i) < 8 ? 7 - (i) % 8 : NO_BYTE)
#define OF_SECOND_PAIR(i, unused) ((i) >= 7 && (i) < 15 ? 22 - (i) : NO_BYTE)

PF_INLINE vec pack_30(vec pixels) {
    static const uint8_t first_pair[16] = {SEQUENCE_16(OF_FIRST_PAIR, 0)};
    static const uint8_t second_pair[16] = {SEQUENCE_16(OF_SECOND_PAIR, 0)};
    const vec one_pixel = vec64_splat(((uint64_t)1 << 30) - 1);

    const vec earlier = vec_and(pixels, one_pixel);
    const vec later = vec_and(vec64_right(pixels, 32), one_pixel);
    const vec pairs = vec_or(vec64_left(earlier, 30), later);

    return vec_or(vec_lookup16(vec64_left(pairs, 4), vec_load_repeated(first_pair, 16)),
                  vec_lookup16(pairs, vec_load_repeated(second_pair, 16)));
}

PF_INLINE void unzip_pixels(vec *even, vec *odd) {
    vec halves[2];
    vec32_unzip(*even, *odd, halves);
    *even = halves[0];
    *odd = halves[1];
}

PF_INLINE void deal_blocks(const uint8_t *pixels, size_t blocks, size_t lanes,
                           uint8_t *const outs[]) {
    for (size_t block = 0; block < blocks; block++) {
        vec dealt[4];
        UNROLLED for (size_t i = 0; i < lanes; i++) {
            dealt[i] = vec_load(pixels + (block * lanes + i) * VEC);
        }

        if (lanes >= 2) {
            unzip_pixels(&dealt[0], &dealt[1]);
        }
        if (lanes == 4) {
            unzip_pixels(&dealt[2], &dealt[3]);
            unzip_pixels(&dealt[0], &dealt[2]);
            unzip_pixels(&dealt[1], &dealt[3]);
        }

        UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
            vec_store_fifteens(outs[lane] + block * BLOCK_BYTES, pack_30(dealt[lane]));
        }
    }
}

static void vector_deal_30(const uint8_t *pixels, size_t width, size_t lanes,
                           uint8_t *const outs[]) {
    /* A block's store runs up to four bytes on, so a pixel must follow it in every lane. That and
     * any others after the last block go to plain C. */
    const size_t count = width >> lanes / 2; /* a shift of 0, 1 or 2 spares a division */
    const size_t blocks = count > 0 ? (count - 1) / BLOCK_PIXELS : 0;

    if (lanes == 1) {
        deal_blocks(pixels, blocks, 1, outs);
    } else if (lanes == 2) {
        deal_blocks(pixels, blocks, 2, outs);
    } else {
        deal_blocks(pixels, blocks, 4, outs);
    }

    uint8_t *ends[4];
    for (size_t lane = 0; lane < lanes; lane++) {
        ends[lane] = outs[lane] + blocks * BLOCK_BYTES;
    }
    const size_t done = blocks * BLOCK_PIXELS * lanes;
    pf_portable_deal_30(pixels + 4 * done, width - done, lanes, ends);
}

#endif
