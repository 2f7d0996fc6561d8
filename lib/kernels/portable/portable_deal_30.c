/* Dealing at 30 bpp, one lane at a time. Four pixels make 15 bytes. */
#include "../../core/memory.h"
#include "little_endian.h"
#include "portable.h"

#if !defined(PF_NO_DEEP) && !defined(PF_NO_EDP)

#define PIXEL_SIZE ((size_t)4)
#define PIXEL_BITS 30U
#define GROUP_PIXELS ((size_t)4)
#define GROUP_BYTES ((size_t)15)

PF_INLINE void store_high_first(uint8_t *bytes, uint32_t word) {
    bytes[0] = (uint8_t)(word >> 24);
    bytes[1] = (uint8_t)(word >> 16);
    bytes[2] = (uint8_t)(word >> 8);
    bytes[3] = (uint8_t)word;
}

/* Four pixels that lie `step` bytes apart. */
PF_INLINE void pack_group(const uint8_t *pixels, size_t step, uint8_t *out) {
    /* Each with its 30 bits on top, which drops X. */
    const uint32_t a = pf_load_le32(pixels) << 2;
    const uint32_t b = pf_load_le32(pixels + step) << 2;
    const uint32_t c = pf_load_le32(pixels + 2 * step) << 2;
    const uint32_t d = pf_load_le32(pixels + 3 * step) << 2;

    store_high_first(out, a | b >> 30);
    store_high_first(out + 4, b << 2 | c >> 28);
    store_high_first(out + 8, c << 4 | d >> 26);
    out[12] = (uint8_t)(d >> 18);
    out[13] = (uint8_t)(d >> 10);
    out[14] = (uint8_t)(d >> 2);
}

/* Fewer than four pixels, made up with black ones. */
static void pack_last_group(const uint8_t *pixels, size_t step, size_t count, uint8_t *out) {
    uint8_t padded[GROUP_PIXELS * PIXEL_SIZE] = {0};
    for (size_t i = 0; i < count; i++) {
        memcpy(padded + i * PIXEL_SIZE, pixels + i * step, PIXEL_SIZE);
    }

    uint8_t bytes[GROUP_BYTES];
    pack_group(padded, PIXEL_SIZE, bytes);
    memcpy(out, bytes, (count * PIXEL_BITS + 7) / 8);
}

void pf_portable_deal_30(const uint8_t *pixels, size_t width, size_t lanes, uint8_t *const outs[]) {
    const size_t step = lanes * PIXEL_SIZE;

    for (size_t lane = 0; lane < lanes; lane++) {
        uint8_t *out = outs[lane];

        size_t x = lane;
        for (; x + (GROUP_PIXELS - 1) * lanes < width; x += GROUP_PIXELS * lanes) {
            pack_group(pixels + x * PIXEL_SIZE, step, out);
            out += GROUP_BYTES;
        }

        if (x < width) {
            pack_last_group(pixels + x * PIXEL_SIZE, step, (width - x + lanes - 1) / lanes, out);
        }
    }
}

#endif
