/* PngSuite, against samples that this test unpacks itself with none of libpng's transforms. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include <glob.h>
#include <png.h>

struct image {
    png_structp png;
    png_infop info;
    unsigned depth, channels;
    int type;
};

static unsigned sample(const struct image *image, uint32_t x, uint32_t y, unsigned channel) {
    const size_t bit = ((size_t)x * image->channels + channel) * image->depth;
    const uint8_t *at = png_get_rows(image->png, image->info)[y] + bit / 8;
    return image->depth == 16
               ? (unsigned)at[0] << 8 | at[1]
               : (unsigned)at[0] >> (8 - image->depth - bit % 8) & ((1U << image->depth) - 1);
}

static void expected_rgba(const struct image *image, uint32_t x, uint32_t y, unsigned rgba[4]) {
    png_colorp palette = NULL;
    png_bytep alphas = NULL;
    png_color_16p key = NULL;
    int count = 0;
    png_get_PLTE(image->png, image->info, &palette, &count);
    const bool keyed = png_get_tRNS(image->png, image->info, &alphas, &count, &key) != 0;
    if (image->type == PNG_COLOR_TYPE_PALETTE) {
        const unsigned index = sample(image, x, y, 0);
        memcpy(rgba,
               (unsigned[]){palette[index].red, palette[index].green, palette[index].blue,
                            keyed && index < (unsigned)count ? alphas[index] : 255},
               4 * sizeof *rgba);
        return;
    }
    const unsigned max = (1U << image->depth) - 1;
    const bool colour = image->channels >= 3;
    for (unsigned c = 0; c < 3; c++) {
        rgba[c] = sample(image, x, y, colour ? c : 0);
    }
    const bool clear =
        keyed && (colour ? rgba[0] == key->red && rgba[1] == key->green && rgba[2] == key->blue
                         : rgba[0] == key->gray);
    rgba[3] = image->channels % 2 == 0 ? sample(image, x, y, image->channels - 1) : clear ? 0 : max;
    for (unsigned c = 0; c < 4; c++) {
        rgba[c] = (rgba[c] * 255 + max / 2) / max;
    }
}

static void check_file(const char *path) {
    static const unsigned background[3] = {0x20, 0x40, 0xC0};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    struct image image = {png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL), NULL, 0,
                          0, 0};
    image.info = png_create_info_struct(image.png);
    png_init_io(image.png, file);
    png_read_png(image.png, image.info, PNG_TRANSFORM_IDENTITY, NULL);
    image.depth = png_get_bit_depth(image.png, image.info);
    image.channels = png_get_channels(image.png, image.info);
    image.type = png_get_color_type(image.png, image.info);
    const uint32_t width = png_get_image_width(image.png, image.info);
    const uint32_t height = png_get_image_height(image.png, image.info);
    run_ok("packframe '%s' -q --modeline '9 %u 50 52 60 %u 50 51 52' --link lvds --mapping vesa-24 "
           "--fit exact --background 2040C0 -o - | "
           "packframe decode - -q -o out.png",
           path, width, height);
    assert_string_equal(last_stderr(), "");
    struct picture shown = load_png("out.png");
    for (uint32_t i = 0; i < 3 * width * height; i++) {
        unsigned rgba[4];
        expected_rgba(&image, i / 3 % width, i / 3 / width, rgba);
        assert_int_equal(
            shown.pixels[i],
            (unsigned)((rgba[i % 3] * rgba[3] + background[i % 3] * (255 - rgba[3])) / 255.0 +
                       0.5));
    }
    picture_free(&shown);
    png_destroy_read_struct(&image.png, &image.info, NULL);
    fclose(file);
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
