/* PngSuite, against samples that this test unpacks itself with none of libpng's transforms. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include <glob.h>
#include <math.h>
#include <png.h>

enum {
    ALPHA = 3
};

static const uint8_t background[3] = {0x20, 0x40, 0xC0};

struct image {
    png_structp png;
    png_infop info;
    uint32_t width, height;
    unsigned depth, channels;
};

static struct image read_untransformed(const char *path) {
    FILE *file = fopen(path, "rb");
    assert_non_null(file);

    struct image image = {.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL)};
    image.info = png_create_info_struct(image.png);
    png_init_io(image.png, file);
    png_read_png(image.png, image.info, PNG_TRANSFORM_IDENTITY, NULL);
    fclose(file);

    image.width = png_get_image_width(image.png, image.info);
    image.height = png_get_image_height(image.png, image.info);
    image.depth = png_get_bit_depth(image.png, image.info);
    image.channels = png_get_channels(image.png, image.info);
    return image;
}

/* Samples are packed with the highest bit first. */
static unsigned sample(const struct image *image, uint32_t x, uint32_t y, unsigned channel) {
    const size_t bit = ((size_t)x * image->channels + channel) * image->depth;
    const uint8_t *at = png_get_rows(image->png, image->info)[y] + bit / 8;
    if (image->depth == 16) {
        return (unsigned)at[0] << 8 | at[1];
    }
    return (unsigned)at[0] >> (8 - image->depth - bit % 8) & ((1U << image->depth) - 1);
}

static void palette_rgba(const struct image *image, uint32_t x, uint32_t y, unsigned rgba[4]) {
    png_colorp palette = NULL;
    int colours = 0;
    png_get_PLTE(image->png, image->info, &palette, &colours);

    png_bytep alphas = NULL;
    int alpha_count = 0;
    png_get_tRNS(image->png, image->info, &alphas, &alpha_count, NULL);

    const unsigned index = sample(image, x, y, 0);
    rgba[0] = palette[index].red;
    rgba[1] = palette[index].green;
    rgba[2] = palette[index].blue;
    rgba[ALPHA] = index < (unsigned)alpha_count ? alphas[index] : UINT8_MAX;
}

/* Whether tRNS names these stored samples as the transparent colour. */
static bool is_key_colour(const struct image *image, const unsigned rgb[3]) {
    png_color_16p key = NULL;
    int count = 0;
    if (png_get_tRNS(image->png, image->info, NULL, &count, &key) == 0) {
        return false;
    }
    if (image->channels < 3) {
        return rgb[0] == key->gray;
    }
    return rgb[0] == key->red && rgb[1] == key->green && rgb[2] == key->blue;
}

static void direct_rgba(const struct image *image, uint32_t x, uint32_t y, unsigned rgba[4]) {
    const unsigned max = (1U << image->depth) - 1;
    const bool is_grey = image->channels < 3;
    for (unsigned colour = 0; colour < 3; colour++) {
        rgba[colour] = sample(image, x, y, is_grey ? 0 : colour);
    }

    const bool has_alpha = image->channels % 2 == 0;
    if (has_alpha) {
        rgba[ALPHA] = sample(image, x, y, image->channels - 1);
    } else {
        rgba[ALPHA] = is_key_colour(image, rgba) ? 0 : max;
    }
}

/* `shown` has values from 0 to `white`. */
static void check_pixel(const struct image *image, uint32_t x, uint32_t y, const unsigned shown[3],
                        unsigned white) {
    unsigned rgba[4];
    unsigned stored_white = UINT8_MAX;
    if (png_get_color_type(image->png, image->info) == PNG_COLOR_TYPE_PALETTE) {
        palette_rgba(image, x, y, rgba);
    } else {
        direct_rgba(image, x, y, rgba);
        stored_white = (1U << image->depth) - 1;
    }
    for (unsigned channel = 0; channel < 4; channel++) {
        rgba[channel] = (rgba[channel] * white + stored_white / 2) / stored_white;
    }

    for (size_t colour = 0; colour < 3; colour++) {
        const double under = (double)background[colour] * white / UINT8_MAX;
        const double blend = (double)rgba[colour] * rgba[ALPHA] + under * (white - rgba[ALPHA]);
        assert_int_equal(shown[colour], lround(blend / white));
    }
}

static void check_picture(const struct image *image, struct picture shown) {
    const bool is_deep = shown.format == PF_RGB48_LE;
    for (uint32_t y = 0; y < image->height; y++) {
        const uint8_t *row = picture_row(&shown, y);
        for (uint32_t x = 0; x < image->width; x++) {
            unsigned rgb[3];
            for (size_t colour = 0; colour < 3; colour++) {
                const size_t index = (size_t)3 * x + colour;
                rgb[colour] = is_deep ? get_level(row, index) : row[index];
            }
            check_pixel(image, x, y, rgb, is_deep ? UINT16_MAX : UINT8_MAX);
        }
    }
    picture_free(&shown);
}

static void check_file(const char *path) {
    struct image image = read_untransformed(path);
    run_ok("packframe '%s' -q --modeline '9 %u 50 52 60 %u 50 51 52' --link lvds --mapping vesa-24 "
           "--fit exact --background 2040C0 -o - | "
           "packframe decode - -q -o out.png",
           path, image.width, image.height);
    assert_string_equal(last_stderr(), "");

    check_picture(&image, load_png("out.png"));

    struct picture whole;
    assert_true(read_png_as(path, background, PF_RGB48_LE, &whole));
    check_picture(&image, whole);
    png_destroy_read_struct(&image.png, &image.info, NULL);
}

static void stored_values_arrive_unchanged(void **state) {
    (void)state;
    char pattern[4200];
    snprintf(pattern, sizeof pattern, "%s/*.png", outside_data("pngsuite"));
    glob_t files;
    assert_ok(glob(pattern, 0, NULL, &files));
    assert_int_equal(files.gl_pathc, 161);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        check_file(files.gl_pathv[i]);
    }
    globfree(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(stored_values_arrive_unchanged),
    };
    return RUN_TESTS(tests);
}
