#include "picture/png_file.h"

#include "io/output_name.h"

#include <png.h>

#define COMPRESSION_LEVEL 3 /* dither noise makes higher levels slow for little gain */

struct image {
    uint32_t width, height;
    pf_pixel_format format;
    row_provider *rows;
    void *context;
};

static void on_error(png_structp png, const char *message) {
    const struct output *output = png_get_error_ptr(png);
    failure("cannot write %s: %s", output->name, message);
    png_longjmp(png, 1);
}

static void on_write(png_structp png, png_bytep bytes, size_t size) {
    output_write(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png) {
    (void)png;
}

static bool write_rows(png_structp png, png_infop info, const struct image *image) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }

    const int bit_depth = (int)pf_pixel_bits(image->format, 0);
    png_set_IHDR(png, info, image->width, image->height, bit_depth, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_write_info(png, info);
    png_set_swap(png); /* any 16-bit words are little-endian */

    for (uint32_t y = 0; y < image->height; y++) {
        png_write_row(png, image->rows(image->context, y));
    }
    png_write_end(png, NULL);
    return true;
}

static bool encode(struct output *output, const struct image *image) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, output, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    if (info == NULL) {
        png_destroy_write_struct(&png, NULL);
        return failure("out of memory");
    }

    png_set_write_fn(png, output, on_write, on_flush);
    const bool written = write_rows(png, info, image);
    png_destroy_write_struct(&png, &info);
    return written;
}

bool write_png_rows(const char *path, uint32_t width, uint32_t height, pf_pixel_format format,
                    row_provider *rows, void *context) {
    if (!check_name_suits_png(path)) {
        return false;
    }

    struct output output;
    if (!output_open(&output, path, OUTPUT_BINARY)) {
        return false;
    }
    const bool encoded = encode(&output, &(struct image){width, height, format, rows, context});
    return output_close(&output, encoded);
}

static const uint8_t *provide_row(void *picture, uint32_t y) {
    return picture_row(picture, y);
}

bool write_png(const char *path, const struct picture *picture) {
    return write_png_rows(path, picture->width, picture->height, picture->format, provide_row,
                          (void *)picture);
}
