#include "picture/png_file.h"

#include "io/file_kind.h"
#include "io/input.h"

#include <errno.h>
#include <inttypes.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE_SIZE 8
#define ANIMATION_CHUNK 0x6163544CU /* acTL */

/* What libpng's callbacks get. */
struct reading {
    FILE *file;
    const char *name;
    pf_pixel_format format; /* that is wanted */
    bool animated, has_alpha, has_16_bits;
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
    if (png_get_io_chunk_type(png) == ANIMATION_CHUNK) {
        reading->animated = true;
    }
    if (fread(bytes, 1, size, reading->file) != size) {
        png_error(png, ferror(reading->file) ? strerror(errno) : "the file is cut short");
    }
}

static void read_header(png_structp png, png_infop info, struct reading *reading) {
    png_set_read_fn(png, reading, on_read);
    png_set_sig_bytes(png, SIGNATURE_SIZE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* picture_create has the limit */
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);

    /* Of the other chunks only tRNS matters, and compressed text can be made huge. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
}

/* With alpha a row is a third longer than the picture's, so the room is made to measure. */
static size_t stored_stride(const struct reading *reading, const struct picture *picture) {
    return picture_stride(picture) / 3 * (reading->has_alpha ? 4 : 3);
}

static bool make_room(png_structp png, png_infop info, const struct reading *reading,
                      struct picture *picture) {
    if (!picture_create(picture, reading->name, png_get_image_width(png, info),
                        png_get_image_height(png, info), reading->format)) {
        return false;
    }
    if (!reading->has_alpha) {
        return true;
    }

    free(picture->pixels);
    picture->pixels = calloc(picture->height, stored_stride(reading, picture));
    if (picture->pixels == NULL) {
        return failure("out of memory for %s, which is %ux%u", reading->name, picture->width,
                       picture->height);
    }
    return true;
}

static void read_rows(png_structp png, png_infop info, const struct reading *reading,
                      struct picture *picture) {
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    if (reading->format == PF_RGB48_LE) {
        png_set_expand_16(png);
        png_set_swap(png); /* to little-endian; a repeated byte is the same either way */
    } else {
        png_set_scale_16(png);
    }

    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    const size_t stride = stored_stride(reading, picture);
    if (png_get_rowbytes(png, info) != stride) {
        png_error(png, "its transparency does not suit its colour type");
    }

    for (int pass = 0; pass < passes; pass++) {
        for (uint32_t y = 0; y < picture->height; y++) {
            png_read_row(png, picture->pixels + y * stride, NULL);
        }
    }
    png_read_end(png, NULL);
}

/* A transparent picture is left with its alpha after each pixel's colours. */
static bool read_pixels(png_structp png, png_infop info, struct reading *reading,
                        struct picture *picture) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    read_header(png, info, reading);

    reading->has_16_bits = png_get_bit_depth(png, info) == 16;
    reading->has_alpha = (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA) != 0 ||
                         png_get_valid(png, info, PNG_INFO_tRNS) != 0;
    if (!make_room(png, info, reading, picture)) {
        return false;
    }
    read_rows(png, info, reading, picture);
    return true;
}

static inline uint32_t blend(uint32_t colour, uint32_t background, uint32_t alpha,
                             uint32_t opaque) {
    return (colour * alpha + background * (opaque - alpha) + opaque / 2) / opaque;
}

/* In place: the pixels of three samples never overtake those of four. */
static void flatten(struct picture *picture, const uint8_t background[3]) {
    uint8_t *const samples = picture->pixels;
    const bool is_deep = picture->format == PF_RGB48_LE;

    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        const uint32_t alpha = is_deep ? get_level(samples, 4 * i + 3) : samples[4 * i + 3];
        for (size_t colour = 0; colour < 3; colour++) {
            if (is_deep) {
                const uint32_t under = level_of_byte(background[colour]);
                put_level(samples, 3 * i + colour,
                          blend(get_level(samples, 4 * i + colour), under, alpha, UINT16_MAX));
            } else {
                samples[3 * i + colour] =
                    (uint8_t)blend(samples[4 * i + colour], background[colour], alpha, UINT8_MAX);
            }
        }
    }
}

bool picture_reader_take(struct picture_reader *reader, const uint8_t background[3],
                         pf_pixel_format format, struct picture *picture) {
    *picture = (struct picture){0};
    struct reading reading = {.file = reader->file, .name = reader->name, .format = format};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reading, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (info == NULL) {
        png_destroy_read_struct(&png, NULL, NULL);
        return failure("out of memory");
    }

    const bool read = read_pixels(png, info, &reading, picture);
    png_destroy_read_struct(&png, &info, NULL);
    if (!read) {
        picture_free(picture);
        return false;
    }

    reader->was_rounded = reading.has_16_bits && format != PF_RGB48_LE;
    if (reading.has_alpha) {
        flatten(picture, background);
    }
    if (reading.animated) {
        notice("%s is an animated PNG; only its still picture is used. For every frame, pipe it "
               "through ffmpeg as --help shows",
               reader->name);
    }
    return true;
}

static bool cannot_read(const struct picture_reader *reader) {
    return failure("cannot read %s: %s", reader->file_name, strerror(errno));
}

/* `start` has the `size` bytes that were read in the hope of a signature. */
static bool refuse_other_file(const struct picture_reader *reader, uint8_t start[FILE_KIND_BYTES],
                              size_t size) {
    size += fread(start + size, 1, FILE_KIND_BYTES - size, reader->file);
    if (ferror(reader->file)) {
        return cannot_read(reader);
    }
    if (size == 0) {
        return failure("%s is empty", reader->name);
    }

    const struct file_kind kind = identify_file(start, size);
    if (kind.description != NULL) {
        return failure("%s is %s, not a readable PNG; %s", reader->name, kind.description,
                       kind.advice);
    }
    return failure("%s is not a PNG; if it is a picture, %s; raw pixels need --input and --size",
                   reader->name, kind.advice);
}

bool picture_reader_open(struct picture_reader *reader, const char *path) {
    reader->file_name = input_name(path);
    reader->count = 1;
    snprintf(reader->name, sizeof reader->name, "%s", reader->file_name);
    reader->file = input_open(path);
    if (reader->file == NULL) {
        return false;
    }

    uint8_t start[FILE_KIND_BYTES];
    const size_t size = fread(start, 1, SIGNATURE_SIZE, reader->file);
    if (size < SIGNATURE_SIZE || png_sig_cmp(start, 0, SIGNATURE_SIZE) != 0) {
        return refuse_other_file(reader, start, size);
    }
    return true;
}

enum picture_result picture_reader_find_next(struct picture_reader *reader) {
    uint8_t start[SIGNATURE_SIZE];
    const size_t size = fread(start, 1, sizeof start, reader->file);
    if (ferror(reader->file)) {
        cannot_read(reader);
        return PICTURE_FAILED;
    }
    if (size == 0) {
        return PICTURE_ENDED;
    }

    /* A part of a signature counts, so that taking the picture reports it as cut short. */
    if (png_sig_cmp(start, 0, size) == 0) {
        reader->count++;
        snprintf(reader->name, sizeof reader->name, "picture %" PRIu64 " of %s", reader->count,
                 reader->file_name);
        return PICTURE_READY;
    }

    /* Some programs leave data behind a lone picture, but in a video it hides lost frames. */
    if (reader->count == 1) {
        warning("%s has data after its picture that is not a PNG; it is ignored",
                reader->file_name);
        return PICTURE_ENDED;
    }
    failure("%s is followed by data that is not a PNG", reader->name);
    return PICTURE_FAILED;
}

void picture_reader_close(struct picture_reader *reader) {
    input_close(reader->file);
    reader->file = NULL;
}

bool picture_reader_take_only(struct picture_reader *reader, const uint8_t background[3],
                              pf_pixel_format format, struct picture *picture) {
    if (!picture_reader_take(reader, background, format, picture)) {
        return false;
    }

    const enum picture_result next = picture_reader_find_next(reader);
    if (next == PICTURE_READY) {
        return failure("%s holds several PNGs, and one picture is wanted here", reader->file_name);
    }
    return next == PICTURE_ENDED;
}

bool read_png_as(const char *path, const uint8_t background[3], pf_pixel_format format,
                 struct picture *picture) {
    *picture = (struct picture){0};

    struct picture_reader reader;
    bool read = picture_reader_open(&reader, path);
    if (read) {
        read = picture_reader_take_only(&reader, background, format, picture);
    }
    picture_reader_close(&reader);

    if (!read) {
        picture_free(picture);
    }
    return read;
}
