/* A picture in memory, top row first, with no gap between rows. */
#ifndef PICTURE_PICTURE_H
#define PICTURE_PICTURE_H

#include <packframe/pixels.h>

struct picture {
    uint32_t width, height;
    pf_pixel_format format;
    uint8_t *pixels;
};

/* Black. Refuses a side above PF_MAX_ACTIVE before it allocates; `name` is for the message. */
bool picture_create(struct picture *picture, const char *name, uint32_t width, uint32_t height,
                    pf_pixel_format format);
void picture_free(struct picture *picture);

static inline size_t picture_stride(const struct picture *picture) {
    return picture->width * pf_pixel_size(picture->format);
}

static inline uint8_t *picture_row(const struct picture *picture, uint32_t y) {
    return picture->pixels + y * picture_stride(picture);
}

/* The 8-bit level that the mean of `count` values of `bits` bits stands for. */
static inline uint8_t mean_level(uint32_t sum, uint32_t count, uint32_t bits) {
    const uint32_t full_scale = count * ((1U << bits) - 1);
    return (uint8_t)(full_scale != 0 ? (sum * 255 + full_scale / 2) / full_scale : 0);
}

/* "RRGGBB" or "#RRGGBB", "R,G,B", a grey from 0 to 255, or a primary's name. */
bool parse_colour(const char *text, uint8_t rgb[3]);

#define COLOUR_FORMS "RRGGBB, R,G,B, a grey from 0 to 255, or black, white, red, green or blue"

#endif
