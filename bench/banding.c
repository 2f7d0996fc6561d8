/* What a LUT ahead of the dither buys. Prints docs/dither.md's table of levels, and writes its
 * picture to the file that is named. */
#include "io/staging.h"
#include "picture/lut.h"
#include "picture/png_file.h"

#include <math.h>
#include <packframe/packframe.h>
#include <string.h>

#define GAMMA 2.2
#define DARK_GREYS 48U
#define LINK_BITS 6U
#define TOP_CODE 63

#define TILE 16U /* the side of `fine`'s tile, and the width of one grey in the picture */
#define BAND_HEIGHT 64U

/* The mean code of a flat grey over one tile and one cycle, as a fraction of white. */
static double mean_of_grey(const pf_lut *lut, uint8_t grey) {
    const pf_dither_table *table = pf_dither_mode_table(PF_DITHER_FINE);
    pf_ditherer ditherer;
    (void)pf_ditherer_init_deep(&ditherer, table, PF_BYTES_RGB, lut, LINK_BITS, PF_ISA_AUTO);

    uint8_t pixels[3 * TILE * TILE];
    memset(pixels, grey, sizeof pixels);
    const ptrdiff_t stride = (ptrdiff_t)3 * TILE;

    double sum = 0;
    for (uint32_t frame = 0; frame < table->cycle; frame++) {
        uint8_t codes[sizeof pixels];
        (void)pf_dither(&ditherer, (pf_rect){0, 0, TILE, TILE}, frame, pixels, stride, codes,
                        stride);
        for (size_t i = 0; i < sizeof codes; i++) {
            sum += codes[i];
        }
    }
    return sum / table->cycle / sizeof pixels / TOP_CODE;
}

static unsigned count_levels(const pf_lut *lut, unsigned greys) {
    unsigned count = 1;
    for (unsigned grey = 1; grey < greys; grey++) {
        count += mean_of_grey(lut, (uint8_t)grey) != mean_of_grey(lut, (uint8_t)(grey - 1));
    }
    return count;
}

/* What is left of a LUT whose output has to pass through an 8-bit framebuffer. */
static pf_lut rounded_to_bytes(pf_lut lut) {
    for (size_t channel = 0; channel < 3; channel++) {
        for (size_t value = 0; value <= UINT8_MAX; value++) {
            uint16_t *level = &lut.levels[channel][value];
            *level =
                (uint16_t)level_of_byte((uint8_t)lround(*level * (double)UINT8_MAX / UINT16_MAX));
        }
    }
    return lut;
}

/* The real levels are all but black, so they are shown with the gamma undone and the ramp's end as
 * white. A perfect path would then give an even ramp. */
static void draw_band(const pf_lut *lut, uint32_t top, struct picture *picture) {
    for (uint32_t grey = 0; grey < DARK_GREYS; grey++) {
        const double input = UINT8_MAX * pow(mean_of_grey(lut, (uint8_t)grey), 1 / GAMMA);
        const long shown = lround(fmin(input / (DARK_GREYS - 1), 1) * UINT8_MAX);

        for (uint32_t y = top; y < top + BAND_HEIGHT; y++) {
            memset(picture_row(picture, y) + (size_t)3 * TILE * grey, (int)shown, (size_t)3 * TILE);
        }
    }
}

static bool write_picture(const char *path, const pf_lut *rounded, const pf_lut *fused) {
    struct picture picture;
    if (!picture_create(&picture, path, TILE * DARK_GREYS, 2 * BAND_HEIGHT, PF_BYTES_RGB)) {
        return false;
    }

    draw_band(rounded, 0, &picture);
    draw_band(fused, BAND_HEIGHT, &picture);
    const bool written = write_png(path, &picture);
    picture_free(&picture);
    if (!written) {
        return false;
    }
    return staging_commit();
}

static void print_row(const char *name, const pf_lut *lut) {
    printf("| %s | %u | %u |\n", name, count_levels(lut, DARK_GREYS),
           count_levels(lut, UINT8_MAX + 1));
}

int main(int count, char **arguments) {
    pf_lut fused;
    lut_from_gamma(GAMMA, &fused);
    const pf_lut rounded = rounded_to_bytes(fused);

    print_row("rounded to 8 bits, then dithered", &rounded);
    print_row("fused with the dither", &fused);

    if (count > 1 && !write_picture(arguments[1], &rounded, &fused)) {
        return 1;
    }
    return 0;
}
