#include "support/pictures.h"

#include "support/testing.h"

void write_noise_png(const char *path, uint32_t width, uint32_t height, uint64_t seed) {
    struct picture picture;
    assert_true(picture_create(&picture, path, width, height, PF_BYTES_RGB));
    random_fill(&seed, picture.pixels, picture_stride(&picture) * height);
    remove(path); /* the tool would not replace a file that this process has read */
    assert_true(write_png(path, &picture));
    picture_free(&picture);
}

struct picture load_png(const char *path) {
    struct picture picture;
    assert_true(read_png(path, (uint8_t[3]){0}, &picture));
    return picture;
}

uint32_t png_pixel(const char *path, uint32_t x, uint32_t y) {
    struct picture picture = load_png(path);
    assert_true(x < picture.width && y < picture.height);
    const uint8_t *rgb = picture_row(&picture, y) + (size_t)3 * x;
    const uint32_t pixel = (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    picture_free(&picture);
    return pixel;
}
