#include "picture/png_file.h"

#include <png.h>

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

static bool write_rows(png_structp png, png_infop info, uint32_t width, uint32_t height,
                       row_provider *rows, void *context) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_compression_level(png, 3); /* dither noise makes higher levels slow for little gain */
    png_write_info(png, info);
    for (uint32_t y = 0; y < height; y++) {
        png_write_row(png, rows(context, y));
    }
    png_write_end(png, NULL);
    return true;
}

bool write_png_rows(struct output *output, uint32_t width, uint32_t height, row_provider *rows,
                    void *context) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, output, on_error, NULL);
    png_infop info = png != NULL ? png_create_info_struct(png) : NULL;
    bool ok = info != NULL || failure("out of memory");
    if (ok) {
        png_set_write_fn(png, output, on_write, on_flush);
        ok = write_rows(png, info, width, height, rows, context);
    }
    png_destroy_write_struct(&png, &info);
    return ok;
}

static const uint8_t *provide_row(void *picture, uint32_t y) {
    return picture_row(picture, y);
}

bool write_png(const char *path, const struct picture *picture) {
    struct output output;
    return output_open(&output, path, OUTPUT_BINARY) &&
           output_close(&output, write_png_rows(&output, picture->width, picture->height,
                                                provide_row, (void *)picture));
}
