/* Mistakes on deep streams. Those in the pixels are made in the picture that is packed. */
#include "support/deep_pictures.h"
#include "support/verdicts.h"

#define CHECK "packframe check --against in.png --source-bits 16 "

enum change {
    SWAP_RED_BLUE,
    MIRROR,
    MOVE_RIGHT,
    REVERSE_BITS,
    STICK_LOW_BIT,
    CHANGE_COUNT
};

static uint32_t reversed(uint32_t code, uint32_t bits) {
    uint32_t result = 0;
    for (uint32_t bit = 0; bit < bits; bit++) {
        result |= (code >> bit & 1) << (bits - 1 - bit);
    }
    return result;
}

static uint32_t changed_code(const struct picture *picture, size_t index, enum change change,
                             uint32_t bits) {
    const uint8_t *row = picture_row(picture, (uint32_t)(index / 3 / SMALL_WIDTH));
    size_t x = index / 3 % SMALL_WIDTH;
    const size_t colour = change == SWAP_RED_BLUE ? 2 - index % 3 : index % 3;
    if (change == MIRROR) {
        x = SMALL_WIDTH - 1 - x;
    } else if (change == MOVE_RIGHT) {
        x = (x + SMALL_WIDTH - 3) % SMALL_WIDTH;
    }

    const uint32_t code = get_level(row, 3 * x + colour) >> (16 - bits);
    if (change == REVERSE_BITS) {
        return reversed(code, bits);
    }
    return change == STICK_LOW_BIT && colour == 1 ? code & ~1U : code;
}

static void mistakes_in_the_pixels_are_named(void **state) {
    (void)state;
    static const char *const causes[CHANGE_COUNT] = {
        "cause: red and blue are swapped\n", "cause: the picture is mirrored",
        "cause: the picture is moved 3 pixels to the right",
        "cause: each colour has its bits reversed", "cause: bit 0 of green is stuck at 0\n"};
    save_png("in.png", deep_noise());
    struct picture picture = deep_noise();

    for (uint32_t bits = 8; bits <= 10; bits += 2) {
        for (enum change change = 0; change < CHANGE_COUNT; change++) {
            const struct picture sent = deep_noise();
            for (size_t i = 0; i < SMALL_VALUES; i++) {
                put_level(sent.pixels, i, changed_code(&picture, i, change, bits) << (16 - bits));
            }
            save_png("sent.png", sent);

            run_ok("packframe sent.png %s --source-bits 16 --dither truncate --frames 2 -o a.hex",
                   bits == 8 ? SMALL_24 : SMALL_30);
            expect_exit(1, CHECK "a.hex");
            assert_contains(last_stdout(), causes[change]);
        }
    }
    picture_free(&picture);
}

static void mistakes_on_the_wires_are_named_at_30_bpp(void **state) {
    (void)state;
    save_png("in.png", deep_noise());
    run_ok("packframe in.png " SMALL_30 " --frames 2 -o a.hex");
    expect_exit(1, "awk '{ print $2, $1 }' a.hex | " CHECK "- --dither fine --json");
    assert_json("diagnosis.0.kind", "\"lane-order\"");
    assert_json("diagnosis.1", "absent");

    expect_exit(1, "awk '{ print $2 }' a.hex | " CHECK "-");
    assert_contains(last_stdout(), "cause: one lane of 2: only lane 1");
    expect_exit(1, CHECK "a.hex --bpc 8");
    assert_contains(last_stdout(), "cause: another depth: the pixels are 30 bpp, not 24");

    run_ok("packframe in.png " SMALL_EDP " --bpc 8 --frames 2 -o a.hex");
    expect_exit(1, CHECK "a.hex --bpc 10");
    assert_contains(last_stdout(), "cause: another depth: the pixels are 24 bpp, not 30");
}

static void mistakes_are_named_through_a_lut(void **state) {
    (void)state;
    write_noise_png("in.png", SMALL_WIDTH, SMALL_HEIGHT, 1);
    run_ok("printf '0 0 0\\n0.2 0.5 0.7\\n1 0.9 0.8\\n' > lut.txt");
    run_ok("packframe in.png " SMALL_LVDS " --lut lut.txt --swap-red-blue --invert lane1 -o a.hex");
    expect_exit(1, "packframe check a.hex --against in.png --lut lut.txt --dither fine --json");
    assert_json("diagnosis.0.kind", "\"inverted\"");
    assert_json("diagnosis.1.kind", "\"colour-order\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(mistakes_in_the_pixels_are_named),
        shell_test(mistakes_on_the_wires_are_named_at_30_bpp),
        shell_test(mistakes_are_named_through_a_lut),
    };
    return RUN_TESTS(tests);
}
