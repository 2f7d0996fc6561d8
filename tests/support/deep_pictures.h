/* 16-bit PNG files of the small timing's size. */
#ifndef SUPPORT_DEEP_PICTURES_H
#define SUPPORT_DEEP_PICTURES_H

#include "support/pictures.h"
#include "support/streams.h"

#define SMALL_30 SMALL_EDP " --bpc 10"

enum {
    SMALL_WIDTH = 96,
    SMALL_HEIGHT = 12,
    SMALL_VALUES = 3 * SMALL_WIDTH * SMALL_HEIGHT
};

static inline uint32_t repeated_10_bits(uint32_t code) {
    return code << 6 | code >> 4;
}

/* The same noise at each call, and all of its 16 bits. */
static inline struct picture deep_noise(void) {
    struct picture picture;
    assert_true(picture_create(&picture, "noise", SMALL_WIDTH, SMALL_HEIGHT, PF_RGB48_LE));
    uint64_t seed = 30;
    random_fill(&seed, picture.pixels, picture_size(&picture));
    return picture;
}

/* Frees the picture. */
static inline void save_png(const char *path, struct picture picture) {
    remove(path); /* the tool would not replace a file that this process has read */
    assert_true(write_png(path, &picture));
    picture_free(&picture);
}

static inline struct picture load_deep_png(const char *path) {
    struct picture picture;
    assert_true(read_png_as(path, (uint8_t[3]){0}, PF_RGB48_LE, &picture));
    return picture;
}

/* That noise with only 10 bits, which are repeated. */
static inline struct picture ten_bit_noise(void) {
    const struct picture picture = deep_noise();
    for (size_t i = 0; i < SMALL_VALUES; i++) {
        put_level(picture.pixels, i, repeated_10_bits(get_level(picture.pixels, i) >> 6));
    }
    return picture;
}

static inline void save_flat_level(const char *path, uint32_t level) {
    const struct picture picture = deep_noise();
    for (size_t i = 0; i < SMALL_VALUES; i++) {
        put_level(picture.pixels, i, level);
    }
    save_png(path, picture);
}

#endif
