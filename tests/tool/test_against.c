/* The exact bounds of what `check --against` takes for a picture's pixels. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include <math.h>

#define MAX_CODE 63

struct bounds {
    int lowest, highest;
};

/* A flat field uses the codes on either side of its mean, and docs/dither.md gives each mode's. */
static struct bounds codes_of_any_dither(int value) {
    const double means[] = {
        63.0 * value / 255,              /* fine and spatial */
        fmin(value, 252) / 4,            /* frc */
        round(504.0 * value / 255) / 8,  /* hifrc */
        (double)((unsigned)value >> 2U), /* truncate */
    };

    struct bounds bounds = {MAX_CODE, 0};
    for (size_t i = 0; i < COUNT(means); i++) {
        bounds.lowest = (int)fmin(bounds.lowest, floor(means[i]));
        bounds.highest = (int)fmax(bounds.highest, ceil(means[i]));
    }
    return bounds;
}

static struct bounds the_value_itself(int value) {
    return (struct bounds){value, value};
}

/* Pixel i is the grey i mod 256, and tries one channel, so each value meets each channel. */
static int grey_of(size_t pixel) {
    return (int)(pixel % 256);
}

static size_t channel_of(size_t pixel) {
    return pixel / 256 % 3;
}

static size_t pixel_count(const pf_config *config) {
    return (size_t)config->timing.hactive * config->timing.vactive;
}

static void write_greys(const pf_config *config) {
    struct picture picture;
    assert_true(pixel_count(config) >= (size_t)3 * 256);
    assert_true(picture_create(&picture, "greys", config->timing.hactive, config->timing.vactive,
                               PF_BYTES_RGB));

    for (size_t pixel = 0; pixel < pixel_count(config); pixel++) {
        memset(picture.pixels + 3 * pixel, grey_of(pixel), 3);
    }
    assert_true(write_png("greys.png", &picture));
    picture_free(&picture);
}

enum side {
    LOW_SIDE = -1,
    HIGH_SIDE = 1
};

/* Sends each pixel at one of its bounds, with one channel `excess` beyond it where the link has
 * such a code. Exactly those pixels must be counted as wrong. */
static void expect_verdict(const pf_config *config, struct bounds (*bounds_of)(int), enum side side,
                           int excess) {
    const int largest = (1 << config->source_bits) - 1;
    uint8_t *pixels = allocate(3 * pixel_count(config));
    size_t wrong = 0;

    for (size_t pixel = 0; pixel < pixel_count(config); pixel++) {
        const struct bounds bounds = bounds_of(grey_of(pixel));
        const int bound = side == LOW_SIDE ? bounds.lowest : bounds.highest;
        memset(pixels + 3 * pixel, bound, 3);

        const int beyond = bound + side * excess;
        if (beyond != bound && beyond >= 0 && beyond <= largest) {
            pixels[3 * pixel + channel_of(pixel)] = (uint8_t)beyond;
            wrong++;
        }
    }
    assert_int_equal(wrong > 0, excess > 0);

    const struct stream stream = pack_frames(config, pixels, 1);
    write_whole_file("sent.raw", stream.bytes, stream.size);
    free(stream.bytes);
    free(pixels);

    char counts[64];
    snprintf(counts, sizeof counts, "\"compared\":%zu,\"wrong\":%zu,", pixel_count(config), wrong);
    expect_exit(wrong > 0,
                "packframe check sent.raw --link lvds --mapping %s --against greys.png --json | "
                "tr -d ' \\t\\n'",
                pf_lvds_mapping_name(config->lvds_mapping));
    assert_contains(last_stdout(), counts);
}

static void expect_exact_bounds(const pf_config *config, struct bounds (*bounds_of)(int)) {
    write_greys(config);
    for (int excess = 0; excess <= 1; excess++) {
        expect_verdict(config, bounds_of, LOW_SIDE, excess);
        expect_verdict(config, bounds_of, HIGH_SIDE, excess);
    }
}

static void six_bits_may_be_any_dithers_code_and_no_other(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.source_bits = 6;
    expect_exact_bounds(&config, codes_of_any_dither);
}

static void eight_bits_must_be_the_value_itself(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.lvds_mapping = PF_LVDS_VESA_24;
    expect_exact_bounds(&config, the_value_itself);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(six_bits_may_be_any_dithers_code_and_no_other),
        shell_test(eight_bits_must_be_the_value_itself),
    };
    return RUN_TESTS(tests);
}
