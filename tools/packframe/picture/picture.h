/* A picture in memory, top row first, with no gap between rows. */
#ifndef PICTURE_PICTURE_H
#define PICTURE_PICTURE_H

#include <packframe/pixels.h>

struct picture {
    uint32_t width, height;
    pf_pixel_format format;
    uint8_t *pixels;
};

/* Of asking for the next of several pictures. */
enum picture_result {
    PICTURE_READY,
    PICTURE_ENDED,
    PICTURE_FAILED /* and reported */
};

/* Black. Refuses a side above PF_MAX_ACTIVE before it allocates; `name` is for the message. */
bool picture_create(struct picture *picture, const char *name, uint32_t width, uint32_t height,
                    pf_pixel_format format);
void picture_free(struct picture *picture);

static inline size_t picture_stride(const struct picture *picture) {
    return picture->width * pf_pixel_size(picture->format);
}

static inline size_t picture_size(const struct picture *picture) {
    return picture->height * picture_stride(picture);
}

static inline uint8_t *picture_row(const struct picture *picture, uint32_t y) {
    return picture->pixels + y * picture_stride(picture);
}

/* Word `index` of little-endian 16-bit words, such as a PF_RGB48_LE row's. */
static inline uint32_t get_level(const uint8_t *words, size_t index) {
    return words[2 * index] | (uint32_t)words[2 * index + 1] << 8;
}

static inline void put_level(uint8_t *words, size_t index, uint32_t level) {
    words[2 * index] = (uint8_t)level;
    words[2 * index + 1] = (uint8_t)(level >> 8);
}

static inline uint32_t level_of_byte(uint8_t value) {
    return (uint32_t)value << 8 | value;
}

/* Channel 0, 1 or 2 (R, G, B) of a PF_XRGB2101010_LE pixel. */
static inline uint32_t get_ten_bits(const uint8_t *pixel, size_t channel) {
    const uint32_t word = get_level(pixel, 0) | get_level(pixel, 1) << 16;
    return word >> 10 * (2 - channel) & 0x3FF;
}

/* What the mean of `count` values of `bits` bits stands for, on a scale whose white is `white`. */
static inline uint32_t scaled_mean(uint32_t sum, uint32_t count, uint32_t bits, uint32_t white) {
    const uint64_t full_scale = (uint64_t)count * ((1U << bits) - 1);
    if (full_scale == 0) {
        return 0;
    }
    return (uint32_t)(((uint64_t)sum * white + full_scale / 2) / full_scale);
}

/* The same as an 8-bit level. */
static inline uint8_t mean_level(uint32_t sum, uint32_t count, uint32_t bits) {
    return (uint8_t)scaled_mean(sum, count, bits, UINT8_MAX);
}

#endif
