#include "picture/png_file.h"

#include "io/file_kind.h"
#include "io/input.h"

#include <errno.h>
#include <png.h>
#include <string.h>

#define SIGNATURE_SIZE 8
#define ANIMATION_CHUNK 0x6163544CU /* acTL */

struct reading {
    FILE *file;
    const char *name;
    bool animated;
};

static void on_error(png_structp png, const char *message) {
    const struct reading *reading = png_get_error_ptr(png);
    failure("%s is a damaged PNG: %s", reading->name, message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message) {
    const struct reading *reading = png_get_error_ptr(png);
    warning("%s: %s", reading->name, message);
}

static void on_read(png_structp png, png_bytep bytes, size_t size) {
    struct reading *reading = png_get_io_ptr(png);
    reading->animated |= png_get_io_chunk_type(png) == ANIMATION_CHUNK;
    if (fread(bytes, 1, size, reading->file) != size) {
        png_error(png, ferror(reading->file) ? strerror(errno) : "the file is cut short");
    }
}

static bool read_signature(const struct reading *reading) {
    uint8_t start[FILE_KIND_BYTES];
    size_t size = fread(start, 1, SIGNATURE_SIZE, reading->file);
    if (size == SIGNATURE_SIZE && png_sig_cmp(start, 0, SIGNATURE_SIZE) == 0) {
        return true;
    }
    size += fread(start + size, 1, sizeof start - size, reading->file);
    if (size == 0) {
        return ferror(reading->file) ? failure("cannot read %s: %s", reading->name, strerror(errno))
                                     : failure("%s is empty", reading->name);
    }
    const struct file_kind kind = identify_file(start, size);
    return kind.description != NULL
               ? failure("%s is %s, not a readable PNG; %s", reading->name, kind.description,
                         kind.advice)
               : failure(
                     "%s is not a PNG; if it is a picture, %s; raw pixels need --input and --size",
                     reading->name, kind.advice);
}

static bool read_pixels(png_structp png, png_infop info, struct reading *reading,
                        struct picture *picture) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    png_set_read_fn(png, reading, on_read);
    png_set_sig_bytes(png, SIGNATURE_SIZE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* picture_create has the limit */
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    /* Of the other chunks only tRNS matters, and compressed text can be made huge. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    const bool has_alpha = (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA) != 0 ||
                           png_get_valid(png, info, PNG_INFO_tRNS) != 0;
    if (!picture_create(picture, reading->name, png_get_image_width(png, info),
                        png_get_image_height(png, info),
                        has_alpha ? PF_BYTES_RGBX : PF_BYTES_RGB)) {
        return false;
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != picture_stride(picture)) {
        png_error(png, "its transparency does not suit its colour type");
    }
    for (int pass = 0; pass < passes; pass++) {
        for (uint32_t y = 0; y < picture->height; y++) {
            png_read_row(png, picture_row(picture, y), NULL);
        }
    }
    png_read_end(png, NULL);
    return true;
}

static void flatten(struct picture *picture, const uint8_t background[3]) {
    uint8_t *pixels = picture->pixels;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        const unsigned alpha = pixels[4 * i + 3];
        for (size_t c = 0; c < 3; c++) {
            pixels[3 * i + c] =
                (uint8_t)((pixels[4 * i + c] * alpha + background[c] * (255 - alpha) + 127) / 255);
        }
    }
    picture->format = PF_BYTES_RGB;
}

bool read_png(const char *path, const uint8_t background[3], struct picture *picture) {
    *picture = (struct picture){0};
    struct reading reading = {input_open(path), input_name(path), false};
    bool ok = reading.file != NULL && read_signature(&reading);
    if (ok) {
        png_structp png =
            png_create_read_struct(PNG_LIBPNG_VER_STRING, &reading, on_error, on_warning);
        png_infop info = png != NULL ? png_create_info_struct(png) : NULL;
        ok = info != NULL ? read_pixels(png, info, &reading, picture) : failure("out of memory");
        png_destroy_read_struct(&png, &info, NULL);
    }
    input_close(reading.file);
    if (!ok) {
        picture_free(picture);
        return false;
    }
    if (picture->format == PF_BYTES_RGBX) {
        flatten(picture, background);
    }
    if (reading.animated) {
        notice("%s is an animated PNG; only its still picture is used. For every frame, pipe it "
               "through ffmpeg as --help shows",
               reading.name);
    }
    return true;
}
