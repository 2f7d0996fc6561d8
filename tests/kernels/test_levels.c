/* The fast deep kernels have a formula of their own (deep_terms.h). Random trials would miss a
 * fault at one level and one threshold, so this tries every pair. */
#include "dither/row_template.h"
#include "kernels/deep.h"
#include "kernels/tiers.h"
#include "support/testing.h"

#define LEVELS ((size_t)65536)
#define WIDTH ((LEVELS + 2) / 3) /* the three channels share the levels out */

static uint8_t pixels[6 * WIDTH];

/* Every value of each channel, given that RGB48's are alike. */
static size_t fill_with_every_value(pf_pixel_format format) {
    if (format == PF_RGB48_LE) {
        for (size_t i = 0; i < 3 * WIDTH; i++) {
            pixels[2 * i] = (uint8_t)i;
            pixels[2 * i + 1] = (uint8_t)(i >> 8);
        }
        return WIDTH;
    }

    const size_t width = 1024;
    const size_t size = pf_pixel_size(format);
    for (size_t x = 0; x < width; x++) {
        uint32_t word = 0;
        for (uint32_t channel = 0; channel < 3; channel++) {
            const uint32_t bits = pf_pixel_bits(format, channel);
            word = word << bits | (uint32_t)(x % (1U << bits));
        }
        for (size_t byte = 0; byte < size; byte++) {
            pixels[x * size + byte] = (uint8_t)(word >> 8 * byte);
        }
    }
    return width;
}

static void compare_tiers(const struct pf_row *row) {
    static uint8_t expected[4 * WIDTH];
    static uint8_t found[4 * WIDTH];
    const size_t size = row->width * pf_pixel_size(pf_deep_code_format(row->deep.bits));

    struct pf_kernels kernels;
    assert_ok(pf_kernels_init(&kernels, PF_ISA_SCALAR));
    kernels.deep(row, expected);

    for (size_t rank = 1; pf_tier_at(rank) != PF_ISA_AUTO; rank++) {
        if (pf_kernels_init(&kernels, pf_tier_at(rank)) != PF_OK) {
            continue;
        }

        memset(found, 0xFF, size);
        kernels.deep(row, found);
        if (memcmp(found, expected, size) != 0) {
            fail_msg("%s: format %u to %u bits, threshold %u of %u bits", pf_isa_name(kernels.isa),
                     row->deep.format, row->deep.bits, row->thresholds[0][0],
                     row->deep.fraction_bits);
        }
    }
}

static void compare_at_every_threshold(pf_pixel_format format, uint32_t fraction_bits) {
    uint8_t threshold = 0;
    const pf_dither_table table = {sizeof table, 1, 1, 1, 1, fraction_bits, &threshold};
    struct pf_row_template rows = {.table = &table, .format = format};
    rows.width = (uint32_t)fill_with_every_value(format);

    for (rows.deep_bits = 6; rows.deep_bits <= PF_DEEPEST_BITS; rows.deep_bits += 2) {
        for (uint32_t next = 0; next < 1U << fraction_bits; next++) {
            threshold = (uint8_t)next;

            struct pf_row row;
            pf_row_from_template(&rows, pixels, 0, 0, &row);
            compare_tiers(&row);
        }
    }
}

static void every_tier_equals_the_reference_at_every_level_and_threshold(void **state) {
    (void)state;
    static const pf_pixel_format formats[] = {PF_RGB48_LE, PF_XRGB2101010_LE, PF_RGB565_LE,
                                              PF_BYTES_RGB};

    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        compare_at_every_threshold(formats[i], 2);
        compare_at_every_threshold(formats[i], 3);
        compare_at_every_threshold(formats[i], 8);
    }
}

/* A tier may work the formula out for a LUT's entries, by yet another route. */
static void compare_through_luts(uint32_t bits, uint32_t fraction_bits, uint32_t threshold_step) {
    static pf_lut lut;
    const size_t entries = sizeof lut / sizeof lut.levels[0][0];

    uint8_t threshold = 0;
    const pf_dither_table table = {sizeof table, 1, 1, 1, 1, fraction_bits, &threshold};
    const struct pf_row_template rows = {
        .table = &table, .format = PF_BYTES_RGB, .width = 256, .deep_bits = bits, .lut = &lut};
    fill_with_every_value(PF_BYTES_RGB);

    for (size_t first = 0; first < LEVELS; first += entries) {
        for (size_t i = 0; i < entries; i++) {
            lut.levels[i % 3][i / 3] = (uint16_t)(first + i);
        }

        for (uint32_t next = 0; next < 1U << fraction_bits; next += threshold_step) {
            threshold = (uint8_t)next;

            struct pf_row row;
            pf_row_from_template(&rows, pixels, 0, 0, &row);
            compare_tiers(&row);
        }
    }
}

static void every_tier_equals_the_reference_at_every_level_of_a_lut(void **state) {
    (void)state;
    for (uint32_t bits = 6; bits <= PF_DEEPEST_BITS; bits += 2) {
        compare_through_luts(bits, 2, 1);
        compare_through_luts(bits, 3, 1);
        compare_through_luts(bits, 8, 17); /* from 0 to 255, in 16 steps */
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tier_equals_the_reference_at_every_level_and_threshold),
        cmocka_unit_test(every_tier_equals_the_reference_at_every_level_of_a_lut),
    };
    return RUN_TESTS(tests);
}
