/* pfs format 2: its fixtures open, and it is written only where format 1 will not do. */
#include "support/pictures.h"
#include "support/streams.h"
#include "support/verdicts.h"

#include "stream/pfs_layout.h"

#define FIXTURES "\"$SOURCE/tests/fixtures/\""

/* Bars of 8x2 pixels on dual LVDS, through a LUT and a custom dither table, in 32-bit words with
 * the first bit highest and with clock lanes. */
static void the_lvds_fixture_opens(void **state) {
    (void)state;
    run_ok("packframe check " FIXTURES "format-2-lvds.pfs --against bars");
    assert_contains(last_stdout(), "2 whole frames, and the pixels match");

    static const uint32_t bars[8] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                     0xFF00FF, 0xFF0000, 0x0000FF, 0};
    run_ok("packframe decode " FIXTURES "format-2-lvds.pfs -o out.png");
    for (uint32_t pixel = 0; pixel < 16; pixel++) {
        assert_int_equal(png_pixel("out.png", pixel % 8, pixel / 8), bars[pixel % 8]);
    }
}

/* One pixel for each of 30 bits, on four lanes of HBR3 in reverse order, with one inverted. */
static void the_edp_fixture_opens(void **state) {
    (void)state;
    run_ok("packframe check " FIXTURES "format-2-edp.pfs");
    assert_contains(last_stderr(), "HBR3");
    run_ok("packframe decode " FIXTURES "format-2-edp.pfs -o out.png");

    struct picture picture;
    assert_true(read_png_as("out.png", (uint8_t[3]){0}, PF_RGB48_LE, &picture));
    for (size_t i = 0; i < (size_t)3 * 30; i++) {
        const size_t x = i / 3;
        const uint32_t expected = i % 3 == x / 10 ? 0x200U >> x % 10 : 0;
        assert_int_equal(get_level(picture_row(&picture, 1), i) >> 6, expected);
    }
    picture_free(&picture);
}

static uint8_t version_of(const char *options) {
    run_ok("packframe %s --frames 1 -o out.pfs && packframe check out.pfs", options);
    uint8_t *bytes = read_whole_file("out.pfs", NULL);
    const uint8_t version = bytes[VERSION_AT];
    free(bytes);
    return version;
}

static void whatever_fits_format_1_is_written_in_it(void **state) {
    (void)state;
    write_noise_png("in.png", 96, 12, 1);
    run_ok("head -c %d /dev/zero > black", 4 * 96 * 12);

    static const char *const older[] = {
        "in.png " SMALL_LVDS " --invert 1 --dither hifrc",
        "in.png " SMALL_24 " --source-bits 8",
        "black --input bgr0 " SMALL_LVDS,
        "in.png " SMALL_EDP " --bpc 8 --link-rate hbr2 --training-pattern tps2 --idle-periods 0",
        "in.png " SMALL_EDP " --lane-order 0,1",
    };
    for (size_t i = 0; i < COUNT(older); i++) {
        assert_int_equal(version_of(older[i]), 1);
    }

    static const char *const newer[] = {
        "in.png " SMALL_LVDS " --gamma 2",
        "in.png " SMALL_LVDS " --source-bits 16",
        "black --input x2rgb10le " SMALL_24,
        "in.png " SMALL_LVDS " --word-bits 8",
        "in.png " SMALL_EDP " --bpc 10 --source-bits 8",
        "in.png " SMALL_EDP " --link-rate hbr3",
        "in.png " SMALL_EDP " --training-pattern tps3 --idle-periods 0",
        "in.png " SMALL_EDP " --invert 1",
    };
    for (size_t i = 0; i < COUNT(newer); i++) {
        assert_int_equal(version_of(newer[i]), 2);
    }
}

/* Changes one byte of a fixture's header, and puts the header's checksum right. */
static void write_changed_fixture(size_t at, uint8_t value) {
    size_t size = 0;
    uint8_t *bytes = read_whole_file(SOURCE_DIR "/tests/fixtures/format-2-edp.pfs", &size);
    const size_t covered =
        (size_t)get_little_endian(bytes + HEADER_SIZE_AT, FIELD_SIZE) - CHECKSUM_SIZE;

    bytes[at] = value;
    put_little_endian(bytes + covered, pfs_checksum(0, bytes, covered), CHECKSUM_SIZE);
    write_whole_file("changed.pfs", bytes, size);
    free(bytes);
}

static void later_fields_that_make_no_sense_are_refused(void **state) {
    (void)state;
    write_changed_fixture(FIXED_SIZE, MAX_LATER_FIELDS);
    expect_refusal(1, "too short for its fields", "packframe check changed.pfs");

    write_changed_fixture(FIXED_SIZE + FIELD_SIZE, 99); /* the pixel format */
    expect_refusal(1, "does not know", "packframe check changed.pfs");

    write_changed_fixture(FIXED_SIZE + 2 * FIELD_SIZE, 1); /* that there is a LUT */
    expect_refusal(1, "its LUT is not 256 levels", "packframe check changed.pfs");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_lvds_fixture_opens),
        shell_test(the_edp_fixture_opens),
        shell_test(whatever_fits_format_1_is_written_in_it),
        shell_test(later_fields_that_make_no_sense_are_refused),
    };
    return RUN_TESTS(tests);
}
