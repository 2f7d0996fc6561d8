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

/* The 8-bit level that the mean of `count` values of `bits` bits stands for. */
static inline uint8_t mean_level(uint32_t sum, uint32_t count, uint32_t bits) {
    const uint32_t full_scale = count * ((1U << bits) - 1);
    if (full_scale == 0) {
        return 0;
    }
    return (uint8_t)((sum * UINT8_MAX + full_scale / 2) / full_scale);
}

#endif
